# docker build -t diamondd .    How to run it is in docs/operations.md.
ARG BASE=debian:12-slim

FROM $BASE AS build
WORKDIR /source
COPY deploy/install-packages deploy/packages.txt deploy/
RUN apt-get update -qq && apt-get install -y -qq --no-install-recommends make \
    && deploy/install-packages build
COPY . .
RUN make build/diamondd CFLAGS=-O3 LDFLAGS=-s \
    && deploy/linked-packages build/diamondd >linked-packages.txt

FROM $BASE
COPY --from=build /source/linked-packages.txt /tmp/
# curl is for the health check.
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive xargs -a /tmp/linked-packages.txt \
        apt-get install -y -qq --no-install-recommends curl \
    && apt-get clean && rm -rf /var/lib/apt/lists/* /tmp/linked-packages.txt \
    && useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin diamondd \
    && install -d -o diamondd -g diamondd -m 700 /data
COPY --from=build /source/build/diamondd /usr/local/bin/

# This address is beyond loopback, so the daemon starts only with tokens or --no-auth.
ENV DIAMONDD_LISTEN=0.0.0.0:8080 \
    DIAMONDD_DATA_DIR=/data \
    OPENBLAS_NUM_THREADS=1 \
    GOMP_SPINCOUNT=2000
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD curl -fsS --noproxy '*' "http://127.0.0.1:${DIAMONDD_LISTEN##*:}/healthz"
# No shell stands between, so SIGTERM and SIGHUP reach the daemon.
ENTRYPOINT ["/usr/local/bin/diamondd"]
