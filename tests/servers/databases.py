"""The databases under the test wikis: SQLite files, or a throw-away MariaDB server that is already running."""

import pickle
import secrets
import sqlite3
from contextlib import closing
from urllib.parse import unquote, urlsplit

import pymysql


class Sqlite:
    """The database of the wiki in `folder`. Its files are in that folder, so a copy of the folder is a copy of it."""

    name = "wiki"

    def __init__(self, folder):
        self._data = folder / "data"
        self.file = self._data / "wiki.sqlite"

    def install_options(self):
        return ["--dbtype", "sqlite", "--dbpath", self._data, "--dbname", self.name]

    def sql(self, statement, *values):
        return self._run(self.file, statement, values)

    def job_sql(self, statement):
        """Runs a statement where the job queue is."""
        return self._run(self._data / "wiki_jobqueue.sqlite", statement, ())

    def columns(self, table):
        return [name for _, name, *_ in self.sql(f"PRAGMA table_info({table})")]

    def backup(self):
        return self.file.read_bytes()

    def restore(self, backup):
        self.file.write_bytes(backup)

    def drop(self):
        """Nothing is kept outside the folder."""

    @staticmethod
    def _run(file, statement, values):
        with closing(sqlite3.connect(file)) as connection, connection:
            return connection.execute(statement, values).fetchall()


class MariaDb:
    """A database with a new name on the server at `[user[:password]@]host[:port]`. No other is touched."""

    def __init__(self, address):
        parts = urlsplit(f"//{address}")
        self._host, self._port = parts.hostname, parts.port or 3306
        self._user, self._password = unquote(parts.username or "root"), unquote(parts.password or "")
        self.name = f"gardener_test_{secrets.token_hex(6)}"
        self._connection = pymysql.connect(
            host=self._host, port=self._port, user=self._user, password=self._password, autocommit=True
        )
        self.sql(f"CREATE DATABASE {self.name}")
        self._connection.select_db(self.name)

    def install_options(self):
        server = ["--dbtype", "mysql", "--dbserver", f"{self._host}:{self._port}", "--dbname", self.name]
        return [*server, "--dbuser", self._user, f"--dbpass={self._password}"]

    def sql(self, statement, *values):
        """Takes `?` for a value, as SQLite does."""
        if values:
            statement = statement.replace("%", "%%").replace("?", "%s")
        with self._connection.cursor() as cursor:
            cursor.execute(statement, values or None)
            return list(cursor.fetchall())

    job_sql = sql

    def columns(self, table):
        return [name for name, *_ in self.sql(f"SHOW COLUMNS FROM {table}")]

    def backup(self):
        return pickle.dumps(self._tables())

    def restore(self, backup):
        """Makes only those tables again that differ, because making a table is slow."""
        wanted, present = pickle.loads(backup), self._tables()
        for table in present:
            if present[table] != wanted.get(table):
                self.sql(f"DROP TABLE `{table}`")
        for table, (definition, rows) in wanted.items():
            if present.get(table) != wanted[table]:
                self.sql(definition)
                self._insert(table, rows)

    def drop(self):
        self.sql(f"DROP DATABASE {self.name}")
        self._connection.close()

    def _tables(self):
        """The definition and the rows of each table."""
        return {
            table: (self.sql(f"SHOW CREATE TABLE `{table}`")[0][1], self.sql(f"SELECT * FROM `{table}`"))
            for (table,) in self.sql("SHOW TABLES")
        }

    def _insert(self, table, rows):
        if rows:
            marks = ", ".join(["%s"] * len(rows[0]))
            with self._connection.cursor() as cursor:
                cursor.executemany(f"INSERT INTO `{table}` VALUES ({marks})", rows)
