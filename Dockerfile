# The bot. docker-compose.yml runs it beside a wiki to try it on.
FROM python:3.12.11-slim-bookworm

COPY pyproject.toml README.md LICENSE /src/
COPY bot /src/bot
RUN pip install --no-cache-dir /src \
    && rm -r /src \
    && useradd --create-home gardener \
    && install --directory --owner gardener /state

USER gardener
WORKDIR /home/gardener
ENTRYPOINT ["smw-gardener"]
CMD ["--help"]
