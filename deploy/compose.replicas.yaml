# Turns compose.yaml's one daemon into replicas on PostgreSQL. Write secrets/password first, as
# docs/operations.md shows, and then:
#     docker compose -f compose.yaml -f compose.replicas.yaml up --build --detach

services:
  diamondd:
    deploy: {replicas: 2}
    depends_on:
      postgres: {condition: service_healthy}
    environment:
      DIAMONDD_DATABASE: postgresql://diamondd@postgres/diamondd
    # libpq ignores a password file that others may read, as they may a secret of compose.
    entrypoint:
      - sh
      - -c
      - PGPASSWORD=$$(cat /run/secrets/password) exec diamondd "$$@"
      - diamondd
    secrets: [password]
    # With no name, so that each replica has its own, for scratch files.
    volumes: [/data]

  postgres:
    image: postgres:15
    user: postgres
    command: [postgres, -c, max_connections=200, -c, shared_buffers=512MB]
    environment:
      POSTGRES_USER: diamondd
      POSTGRES_PASSWORD_FILE: /run/secrets/password
    secrets: [password]
    volumes: ["database:/var/lib/postgresql/data"]
    # Over TCP: while it makes a new database, the image already answers on its socket.
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=diamondd]
      interval: 5s
      start_period: 60s
    restart: unless-stopped
    read_only: true
    tmpfs: ["/tmp:size=64m,mode=1777", "/run/postgresql:size=1m,mode=1777"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      driver: json-file
      options: {max-size: 20m, max-file: "5"}
    stop_grace_period: 60s
    cpus: 2
    mem_limit: 2g

secrets:
  password:
    file: secrets/password

volumes:
  database:
    name: diamondd-database
