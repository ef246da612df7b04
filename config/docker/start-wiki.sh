#!/usr/bin/env bash
# Installs the wiki at its first start, and then serves it. Runs in MediaWiki's folder.
set -euo pipefail

settings=$(dirname "$MW_CONFIG_FILE")

maintain() {
  runuser --user www-data -- php maintenance/run.php "$@"
}

if [[ ! -f $MW_CONFIG_FILE ]]; then
  maintain install --dbtype mysql --dbserver "$WIKI_DATABASE" --dbname wiki --dbuser wiki --dbpass wiki \
    --confpath "$settings" --server "$WIKI_SERVER" --scriptpath "" --skins Vector \
    --pass admin-test-password TestWiki Admin
  echo "require '$(dirname "$(realpath "$0")")/Settings.php';" >>"$MW_CONFIG_FILE"
fi
maintain update --quick
if [[ ! -f $settings/accounts-made ]]; then
  maintain createAndPromote --force --bot Gardener gardener-test-password
  touch "$settings/accounts-made"
fi
# Some of SMW's jobs run only on the command line.
while sleep 1; do maintain runJobs --quiet || true; done &
exec apache2-foreground
