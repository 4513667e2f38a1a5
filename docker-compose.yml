# Wayside on PostgreSQL + PostGIS, for this machine alone. See docs/deployment.md.
services:
  database:
    image: postgis/postgis:17-3.5
    restart: unless-stopped
    environment:
      POSTGRES_USER: wayside
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, in the environment or in .env}
    ports:
      - 127.0.0.1:${POSTGRES_PORT:-54310}:5432
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image's temporary server does not answer during the first start.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, wayside]
      interval: 3s
      retries: 40

  wayside:
    build: .
    restart: unless-stopped
    init: true
    # Without accounts Wayside listens only on loopback, which a published port cannot reach.
    network_mode: host
    command: [serve, --port, '${WAYSIDE_PORT:-4310}']
    environment:
      DATABASE_URL: postgres://wayside@127.0.0.1:${POSTGRES_PORT:-54310}/wayside
      PGPASSWORD: ${POSTGRES_PASSWORD}
      WAYSIDE_LOG_LEVEL: info
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:${WAYSIDE_PORT:-4310}/api/ready').then((r) => process.exit(r.ok ? 0 : 1))",
        ]
      start_period: 60s
    depends_on:
      database:
        condition: service_healthy

  # For more of them: docker compose up --scale worker=4
  worker:
    build: .
    restart: unless-stopped
    init: true
    command: [worker]
    environment:
      DATABASE_URL: postgres://wayside@database/wayside
      PGPASSWORD: ${POSTGRES_PASSWORD}
      WAYSIDE_LOG_LEVEL: info
      WAYSIDE_THREADS: 1
    depends_on:
      database:
        condition: service_healthy
volumes:
  database:
