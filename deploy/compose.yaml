# diamondd behind nginx. Write secrets/tokens first, as docs/operations.md shows, and then:
#     docker compose up --build --detach

x-confined: &confined
  restart: unless-stopped
  read_only: true
  tmpfs: ["/tmp:size=64m,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

services:
  diamondd:
    <<: *confined
    build: ..
    image: diamondd
    environment:
      DIAMONDD_TOKEN_FILE: /run/secrets/tokens
      DIAMONDD_GRACE: 20s
    # Longer than the grace period, or Docker kills the daemon as it drains.
    stop_grace_period: 30s
    secrets: [tokens]
    volumes: ["data:/data"]
    # --workers, --threads and --max-memory follow these two.
    cpus: 2
    mem_limit: 4g

  nginx:
    <<: *confined
    image: nginxinc/nginx-unprivileged:stable
    depends_on:
      diamondd: {condition: service_healthy}
    # Plain HTTP, so for this machine only. With TLS, publish "443:8443" and mount the keys.
    ports: ["127.0.0.1:8000:8000"]
    volumes:
      - ./nginx/diamondd.conf:/etc/nginx/conf.d/default.conf:ro
      - ./nginx/compose.servers:/etc/nginx/diamondd.servers:ro
      # - ./secrets/tls:/etc/nginx/tls:ro
    stop_grace_period: 30s
    cpus: 1
    mem_limit: 512m

secrets:
  tokens:
    file: secrets/tokens

volumes:
  data:
    name: diamondd-data
