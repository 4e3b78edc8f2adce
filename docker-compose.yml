# PostgreSQL and the API. Set the three passwords, for example in a file .env beside this one: see docs/access.md.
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

  # Only this service and the next know the owner's password, and both end at once.
  migrate:
    build: .
    command: [db, migrate]
    environment:
      RELDB_DB: postgresql://reldb@db/reldb
      PGPASSWORD: ${RELDB_PASSWORD:?set RELDB_PASSWORD}
    depends_on:
      db:
        condition: service_healthy

  grant:
    build: .
    command: [db, grant, reldb_api, --role, service, --password-variable, RELDB_API_PASSWORD]
    environment:
      RELDB_DB: postgresql://reldb@db/reldb
      PGPASSWORD: ${RELDB_PASSWORD:?set RELDB_PASSWORD}
      RELDB_API_PASSWORD: ${RELDB_API_PASSWORD:?set RELDB_API_PASSWORD}
    depends_on:
      migrate:
        condition: service_completed_successfully

  api:
    build: .
    restart: unless-stopped
    environment:
      RELDB_DB: postgresql://reldb_api@db/reldb
      PGPASSWORD: ${RELDB_API_PASSWORD:?set RELDB_API_PASSWORD}
      RELDB_TRUSTED_PROXIES: ${RELDB_TRUSTED_PROXIES:-}
      RELDB_OIDC_AUTHORITY: ${RELDB_OIDC_AUTHORITY:-}
      RELDB_OIDC_AUDIENCE: ${RELDB_OIDC_AUDIENCE:-}
      RELDB_OIDC_ROLE_CLAIM: ${RELDB_OIDC_ROLE_CLAIM:-}
    ports:
      - 127.0.0.1:${RELDB_PORT:-5709}:5709
    depends_on:
      grant:
        condition: service_completed_successfully

volumes:
  data:
