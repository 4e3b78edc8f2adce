# PostgreSQL and the API. Set both passwords, for example in a file .env beside this one: see docs/access.md.
x-reldb: &reldb
  build: .
  environment:
    RELDB_DB: postgresql://reldb@db/reldb
    PGPASSWORD: ${RELDB_PASSWORD:?set RELDB_PASSWORD}
    RELDB_OIDC_AUTHORITY: ${RELDB_OIDC_AUTHORITY:-}
    RELDB_OIDC_AUDIENCE: ${RELDB_OIDC_AUDIENCE:-}
    RELDB_OIDC_ROLE_CLAIM: ${RELDB_OIDC_ROLE_CLAIM:-}

services:
  db:
    image: postgres:15
    restart: unless-stopped
    shm_size: 1gb
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
      POSTGRES_INITDB_ARGS: --auth-host=scram-sha-256 --data-checksums
      RELDB_PASSWORD: ${RELDB_PASSWORD:?set RELDB_PASSWORD}
    ports:
      - 127.0.0.1:${RELDB_DB_PORT:-5432}:5432
    volumes:
      - data:/var/lib/postgresql/data
      - ./deploy/create-owner.sql:/docker-entrypoint-initdb.d/create-owner.sql:ro
    healthcheck:
      # Over TCP, because the server that runs the first-time set-up listens only on its socket.
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      retries: 20

  migrate:
    <<: *reldb
    command: [db, migrate]
    depends_on:
      db:
        condition: service_healthy

  api:
    <<: *reldb
    restart: unless-stopped
    ports:
      - 127.0.0.1:${RELDB_PORT:-5709}:5709
    depends_on:
      migrate:
        condition: service_completed_successfully

volumes:
  data:
