# MediaWiki with Semantic MediaWiki, both from their published releases.
FROM composer:2.8.12 AS composer

FROM mediawiki:1.43.9
COPY --from=composer /usr/bin/composer /usr/local/bin/composer
ENV COMPOSER_ALLOW_SUPERUSER=1
RUN apt-get update \
    && apt-get install --yes --no-install-recommends unzip \
    && rm -r /var/lib/apt/lists/* \
    && COMPOSER=composer.local.json composer require --no-update mediawiki/semantic-media-wiki:7.2.1 \
    && composer update --no-dev --no-interaction \
    && install --directory --owner www-data /settings

COPY start-wiki.sh Settings.php /opt/
ENV MW_CONFIG_FILE=/settings/LocalSettings.php
CMD ["bash", "/opt/start-wiki.sh"]
