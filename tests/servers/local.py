"""Wikis on loopback, from an installed MediaWiki, with PHP's built-in server."""

import fcntl
import hashlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path

import requests

from servers.client import ADMIN, BOT, BOT_PASSWORD, EDITOR, WikiClient
from servers.databases import MariaDb, Sqlite

DEBIAN_PACKAGE = Path("/usr/share/mediawiki")
SMW = "SemanticMediaWiki"

_SETTINGS = """
$wgPingback = $wgUseInstantCommons = $wgEnableEmail = false;
$wgCacheDirectory = __DIR__ . '/cache';
$wgDBerrorLog = __DIR__ . '/error.log';
$wgDebugLogGroups = [ 'exception' => $wgDBerrorLog ];
$wgShowExceptionDetails = true;
$wgRateLimits = $wgPasswordAttemptThrottle = [];
$wgJobRunRate = 0;
$wgPasswordDefault = 'B';  // a cheap hash, for quick logins
$wgScribuntoDefaultEngine = 'luastandalone';
$wgMainCacheType = CACHE_NONE;
$smwgConfigFileDir = __DIR__;
"""
_APCU = """
$wgMainCacheType = CACHE_ACCEL;
if ( PHP_SAPI === 'cli-server' && @unlink( __DIR__ . '/clear-cache' ) ) apcu_clear_cache();
"""
_PRIVATE = "foreach ( [ 'read', 'edit', 'createaccount' ] as $right ) $wgGroupPermissions['*'][$right] = false;"


class Installation:
    """MediaWiki's code, with a scratch folder that the workers of one test run share.

    `mariadb` is the address of a server to use in place of SQLite.
    """

    def __init__(self, code, scratch, mariadb=""):
        self.code, self.scratch, self._mariadb = code, scratch, mariadb
        (scratch / "opcache").mkdir(parents=True, exist_ok=True)
        self._idle, self._servers = [], []

    def has(self, extension):
        can_run = extension != "Scribunto" or shutil.which("lua5.1")
        return bool(can_run and self._manifest(extension))

    @cached_property
    def has_apcu(self):
        return "apcu" in subprocess.run(["php", "-m"], capture_output=True, text=True).stdout.split()

    def _manifest(self, extension):
        paths = [self.code / folder / extension / "extension.json" for folder in ("extensions", "extensions-core")]
        return next((path for path in paths if path.is_file()), None)

    def new_wiki(self, language, extensions, private, settings, *, apcu=False):
        pristine = self._pristine(language, extensions)
        server = self._idle_server(apcu)
        shutil.rmtree(server.folder, ignore_errors=True)
        shutil.copytree(pristine, server.folder)
        server.database.restore((pristine / "backup").read_bytes())
        _name_database(server.folder, server.database.name)
        wiki = LocalWiki(self, server)
        wiki.configure(f"$wgServer = '{wiki.url}'; $wgCookiePrefix = 'wiki{server.port}';")
        if apcu:
            wiki.configure(_APCU)
            wiki.clear_cache()
        wiki.configure(f"{_PRIVATE if private else ''}\n{settings}")
        return wiki

    def _idle_server(self, apcu):
        for server in self._idle:
            if server.apcu == apcu:
                self._idle.remove(server)
                return server
        folder = self.scratch / f"wiki-{os.getpid()}-{len(self._servers)}"
        self._servers.append(_Server(self, folder, self._new_database(folder), apcu))
        return self._servers[-1]

    def _new_database(self, folder):
        return MariaDb(self._mariadb) if self._mariadb else Sqlite(folder)

    def release(self, server):
        """A server is used again, because its first request compiles all of MediaWiki."""
        self._idle.append(server)

    def close(self):
        for server in self._servers:
            server.process.terminate()
            server.process.wait()
            server.database.drop()

    def php(self, *, apcu=False):
        options = ["opcache.enable_cli=1", f"opcache.file_cache={self.scratch / 'opcache'}", "memory_limit=512M"]
        options += ["opcache.revalidate_freq=0", "display_errors=0", "upload_max_filesize=64M", "post_max_size=64M"]
        # MediaWiki uses APCu wherever it finds this function, whatever its main cache is.
        options += ["apc.enabled=1"] if apcu else ["disable_functions=apcu_fetch"]
        return ["php", *(part for option in options for part in ("-d", option))]

    def environment(self, folder):
        inherited = {k: v for k, v in os.environ.items() if k not in ("MW_INSTALL_PATH", "PHP_CLI_SERVER_WORKERS")}
        return inherited | {"MW_CONFIG_FILE": str(folder / "LocalSettings.php")}

    def maintain(self, folder, script, *arguments, stdin=""):
        runner = self.code / "maintenance" / "run.php"
        entry = [runner, script] if runner.exists() else [runner.with_name(f"{script}.php")]
        command = [*self.php(), "-d", "opcache.file_cache_only=1", *entry, *arguments]
        done = subprocess.run(command, env=self.environment(folder), input=stdin, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def run_jobs(self, folder, database):
        for _ in range(20):  # jobs queue further jobs
            # This one takes a PHP process to run, and changes nothing that a test looks at.
            database.job_sql("DELETE FROM job WHERE job_cmd = 'recentChangesUpdate'")
            if not database.job_sql("SELECT 1 FROM job WHERE job_token = ''"):
                return
            self.maintain(folder, "runJobs")
        raise AssertionError("the job queue does not empty")

    def _pristine(self, language, extensions):
        name = hashlib.sha256(repr(extensions).encode()).hexdigest()[:8]
        folder = self.scratch / f"pristine-{language}-{name}"
        with folder.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (folder / "ready").exists():
                database = self._new_database(folder)
                try:
                    self._install(folder, database, language, extensions)
                finally:
                    database.drop()
                (folder / "ready").touch()
        return folder

    def _install(self, folder, database, language, extensions):
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "cache").mkdir(parents=True)
        self.maintain(
            folder, "install", *database.install_options(),
            "--confpath", folder, "--lang", language, "--skins", "Vector", "--server", "http://127.0.0.1",
            "--scriptpath", "", "--pass", ADMIN[1], "TestWiki", ADMIN[0],
        )  # fmt: skip
        path = folder / "LocalSettings.php"
        text = path.read_text()
        for quote in "\"'":  # so that a copy uses its own database
            text = text.replace(f"{quote}{folder}/", f"__DIR__ . {quote}/")
        text += _SETTINGS + "".join(map(self._loading, extensions))
        if lua := shutil.which("lua5.1"):
            text += f"$wgScribuntoEngineConf['luastandalone']['luaPath'] = '{lua}';\n"
        path.write_text(text)
        self.maintain(folder, "update", "--quick")
        self.maintain(folder, "createAndPromote", "--bot", *BOT)
        self.maintain(folder, "createAndPromote", *EDITOR)
        grants = "basic,highvolume,editpage,createeditmovepage"
        self.maintain(folder, "createBotPassword", "--appid", "bot", "--grants", grants, BOT[0], BOT_PASSWORD[1])
        self.run_jobs(folder, database)
        (folder / "backup").write_bytes(database.backup())

    def _loading(self, extension):
        """The PHP that loads an extension."""
        manifest = self._manifest(extension)
        php = f"wfLoadExtension( '{extension}', '{manifest}' );\n"
        if extension != SMW:
            return php
        if (libraries := manifest.parent / "vendor" / "autoload.php").is_file():
            php = f"require_once '{libraries}';\n{php}"
        if int(json.loads(manifest.read_text())["version"].split(".")[0]) < 7:
            php += "enableSemantics( '127.0.0.1' );\n"
        return php


def _name_database(folder, name):
    """Points a copy of a wiki at its own database. Before version 7, SMW notes its set-up in a file, by that name."""
    with (folder / "LocalSettings.php").open("a") as settings:
        settings.write(f"$wgDBname = '{name}';\n")
    if (notes := folder / ".smw.json").is_file():
        (state,) = json.loads(notes.read_text()).values()
        notes.write_text(json.dumps({name: state}))


class _Server:
    """It has one worker, so a request starts only when the deferred updates of the one before are done."""

    def __init__(self, installation, folder, database, apcu):
        self.folder, self.database, self.apcu = folder, database, apcu
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.process = subprocess.Popen(
            [*installation.php(apcu=apcu), "-S", f"127.0.0.1:{self.port}", "-t", installation.code],
            env=installation.environment(folder),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        while True:
            assert self.process.poll() is None, "PHP's server did not start"
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return
            time.sleep(0.02)

    def wait_until_idle(self):
        with requests.Session() as session:
            session.trust_env = False
            session.get(f"http://127.0.0.1:{self.port}/composer.json", timeout=300)


class LocalWiki(WikiClient):
    def __init__(self, installation, server):
        super().__init__(f"http://127.0.0.1:{server.port}/api.php")
        self._installation, self._server = installation, server
        self.server_pid = server.process.pid

    @property
    def database(self):
        """The file of a wiki on SQLite."""
        return self._server.database.file

    def configure(self, php):
        """Appends to LocalSettings.php, which the next request reads."""
        with (self._server.folder / "LocalSettings.php").open("a") as settings:
            settings.write(php + "\n")

    def clear_cache(self):
        """Empties APCu before the next request, as a restart of the web server does. The logins go with it."""
        if self._server.apcu:
            (self._server.folder / "clear-cache").touch()
            super().close()

    def count_jobs_afresh(self):
        """APCu keeps the length of the job queue for up to a minute. This is for a test that cannot wait so long."""
        if self._server.apcu:
            self.configure(
                "if ( PHP_SAPI === 'cli-server' ) apcu_delete( new APCUIterator( '/jobqueue|jobscount/' ) );"
            )

    def fill_soundly(self, pages):
        self.fill({title: text for title, text in pages.items() if title.startswith("Property:")})
        self.clear_cache()
        self.fill({title: text for title, text in pages.items() if not title.startswith("Property:")})

    def run_jobs(self):
        """On the command line, as cron does. So the jobs cannot reach what the web server has in APCu."""
        self._server.wait_until_idle()
        self._installation.run_jobs(self._server.folder, self._server.database)

    def lose_jobs(self):
        """Empties the job queue without running it."""
        self._server.wait_until_idle()
        self._server.database.job_sql("DELETE FROM job")

    def maintain(self, script, *arguments, stdin=""):
        """Runs one of MediaWiki's maintenance scripts, such as "importDump"."""
        self._server.wait_until_idle()
        return self._installation.maintain(self._server.folder, script, *arguments, stdin=stdin)

    def suppress(self, title):
        """Deletes a page as an oversighter does, so that no open log tells of it. The API has no way to."""
        statements = (
            "$services = MediaWiki\\MediaWikiServices::getInstance();",
            f"$title = $services->getTitleFactory()->newFromText( {json.dumps(title, ensure_ascii=False)} );",
            "$page = $services->getWikiPageFactory()->newFromTitle( $title );",
            f"$admin = $services->getUserFactory()->newFromName( '{ADMIN[0]}' );",
            "$deletion = $services->getDeletePageFactory()->newDeletePage( $page, $admin );",
            "$deletion->setSuppress( true )->deleteUnsafe( '' );",
        )
        self._server.wait_until_idle()
        self._installation.maintain(self._server.folder, "eval", stdin=" ".join(statements) + "\n")
        assert self.text(title) is None

    def sql(self, statement, *values):
        self._server.wait_until_idle()
        return self._server.database.sql(statement, *values)

    @contextmanager
    def undone_afterwards(self):
        """Takes a backup of the database, and puts it back."""
        self._server.wait_until_idle()
        backup = self._server.database.backup()
        yield
        self._server.wait_until_idle()
        self._server.database.restore(backup)
        self.clear_cache()

    def expire_logins(self):
        """Ends the bot's sessions."""
        self.sql("UPDATE user SET user_token = ? WHERE user_name = ?", secrets.token_hex(16), BOT[0])
        self.sql("UPDATE bot_passwords SET bp_token = ?", secrets.token_hex(16))
        self.clear_cache()

    def add_abuse_filter(self, pattern):
        """Disallows the edits that match. Needs the extension AbuseFilter."""
        row = {"af_id": 1, "af_pattern": pattern, "af_timestamp": "20200101000000", "af_actions": "disallow"}
        row |= {"af_public_comments": "Test filter", "af_user": 1, "af_user_text": ADMIN[0], "af_actor": 1}
        names = [name for name in self._server.database.columns("abuse_filter") if name in row]
        self.sql(
            f"INSERT INTO abuse_filter ({','.join(names)}) VALUES ({','.join('?' * len(names))})", *map(row.get, names)
        )
        self.sql("INSERT INTO abuse_filter_action VALUES (1, 'disallow', '')")
        self.clear_cache()

    def close(self):
        super().close()
        self._server.wait_until_idle()
        self._installation.release(self._server)
