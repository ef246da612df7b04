# A throw-away Semantic MediaWiki on http://localhost:8080, and the bot. See docs/testing.md.
# Its passwords are public, so it listens on loopback only.
#
#   docker compose up --wait wiki           the wiki alone, also for the tests
#   docker compose run --rm bot init --install http://wiki/api.php
#   docker compose run --rm bot run --dry-run
#   docker compose up                       the wiki, with the bot watching it
name: smw-gardener

services:
  database:
    image: mariadb:11.4.8
    environment:
      MARIADB_DATABASE: wiki
      MARIADB_USER: wiki
      MARIADB_PASSWORD: wiki
      MARIADB_RANDOM_ROOT_PASSWORD: "yes"
    volumes:
      - database:/var/lib/mysql
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 3s
      retries: 40

  wiki:
    build: config/docker
    depends_on:
      database:
        condition: service_healthy
    environment:
      WIKI_DATABASE: database
      WIKI_SERVER: http://localhost:${WIKI_PORT:-8080}
    ports:
      - 127.0.0.1:${WIKI_PORT:-8080}:80
    volumes:
      - settings:/settings
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://localhost/api.php?action=query&meta=siteinfo&format=json"]
      interval: 5s
      retries: 60

  bot:
    build: .
    command: [watch, --interval, "10"]
    depends_on:
      wiki:
        condition: service_healthy
    environment:
      SMW_GARDENER_USER: Gardener
      SMW_GARDENER_PASSWORD: gardener-test-password
    working_dir: /config
    volumes:
      - ./config/docker:/config:ro
      - state:/state

volumes:
  database:
  settings:
  state:
