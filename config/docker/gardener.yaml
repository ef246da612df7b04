# The bot's config inside docker-compose.yml. List rule files of this folder under "rules".
wiki: http://wiki/api.php
state: /state
edit_delay: 0
