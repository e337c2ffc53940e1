# Rowgate with MySQL 8.4. Set ROWGATE_TOKEN and MYSQL_PASSWORD first, in the environment or in .env.
# ROWGATE_TOKEN is an admin's. For named tokens: docker compose run --rm rowgate token create NAME
# For two servers and a worker, also set REDIS_URL=redis://redis and COMPOSE_PROFILES=cluster.
x-rowgate: &rowgate
  build: .
  restart: unless-stopped
  environment:
    REDIS_URL: ${REDIS_URL:-}
    DATABASE_URL: mysql://rowgate:${MYSQL_PASSWORD:?Set MYSQL_PASSWORD}@mysql:3306/rowgate?ssl-mode=REQUIRED
    ROWGATE_TOKEN: ${ROWGATE_TOKEN:?Set ROWGATE_TOKEN to a long random text}
  depends_on:
    mysql:
      condition: service_healthy

services:
  rowgate:
    <<: *rowgate
    ports:
      - 127.0.0.1:3000:3000

  rowgate-2:
    <<: *rowgate
    profiles: [cluster]
    ports:
      - 127.0.0.1:3001:3000

  worker:
    <<: *rowgate
    profiles: [cluster]
    command: [serve, --jobs, only]

  # Nothing in it needs keeping, and no server has to wait for it.
  redis:
    image: redis:7-alpine
    profiles: [cluster]
    restart: unless-stopped
    command: [redis-server, --save, '']

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    environment:
      MYSQL_DATABASE: rowgate
      MYSQL_USER: rowgate
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?Set MYSQL_PASSWORD}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    volumes:
      - mysql-data:/var/lib/mysql
    healthcheck:
      # Over TCP, because the server that initialises the volume listens on its socket only.
      test: [CMD, mysqladmin, ping, --host=127.0.0.1, --silent]
      interval: 5s
      timeout: 5s
      retries: 30

volumes:
  mysql-data:
