"""The state folder: one SQLite file, a cache of what was read and what follows. Deleting it loses nothing."""

import json
import logging
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from smw_gardener.model.errors import GuardError, InputError

FORMAT = 1
_FILE = "state.sqlite"
FOR_DRY_RUNS = "for dry runs"
"""The name of a note, which a stored state has until the first pass that saves."""
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)

log = logging.getLogger(__name__)


class Busy(GuardError):
    """Another pass is writing."""


class Damaged(Exception):
    """The state holds something that this program did not write."""


class State:
    def __init__(self, db: sqlite3.Connection, folder: Path | None, *, is_kept: bool) -> None:
        self.db, self._folder, self.is_kept = db, folder, is_kept
        self.has_failed = False
        """Whether a transaction was rolled back. What caches parts of the state must then not be used again."""
        version = db.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            raise InputError(f"{folder}: a newer smw-gardener wrote this state. Upgrade, or delete the folder.")
        if not version:
            db.execute("CREATE TABLE IF NOT EXISTS notes (name TEXT PRIMARY KEY, json TEXT NOT NULL)")
            db.execute(f"PRAGMA user_version = {FORMAT}")

    def claim(self, identity: str, name: str) -> None:
        """Makes sure that the state is this wiki's."""
        owner = self.note("wiki")
        if owner is None:
            self.set_note("wiki", [identity, name])
        elif owner[0] != identity:
            fault = f"this state belongs to {owner[1]}, not to {name}"
            raise InputError(f"{self._folder}: {fault}. Name another folder with --state, or delete this one.")

    def note(self, name: str, default: Any = None) -> Any:
        """Gives a JSON value that an earlier pass left."""
        row = self.db.execute("SELECT json FROM notes WHERE name = ?", (name,)).fetchone()
        return loaded(row[0]) if row else default

    def set_note(self, name: str, value: object) -> bool:
        """Returns whether that changed it."""
        upsert = "INSERT INTO notes VALUES (?1, ?2) ON CONFLICT (name) DO UPDATE SET json = ?2 WHERE json != ?2"
        return self.db.execute(upsert, (name, json.dumps(value, sort_keys=True))).rowcount > 0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield
        except BaseException:
            self.has_failed = True
            self.db.rollback()
            raise
        self.db.commit()

    @property
    def is_for_dry_runs(self) -> bool:
        """Whether this is a throw-away copy of a stored state that no pass has saved with."""
        return bool(self._folder and not self.is_kept and self.note(FOR_DRY_RUNS))

    def seed(self) -> None:
        """Lets a throw-away state become the folder's first, so that the wiki need not be read twice."""
        if not self._folder or (self._folder / _FILE).exists():
            return
        draft = self._folder / f"{_FILE}.new"
        with suppress(Busy, InputError, OSError, sqlite3.OperationalError), locked(self._folder):
            draft.unlink(missing_ok=True)
            if not (self._folder / _FILE).exists():
                self.set_note(FOR_DRY_RUNS, True)
                with closing(sqlite3.connect(draft)) as target:
                    self.db.backup(target)
                _remove(self._folder)
                draft.replace(self._folder / _FILE)

    def keep_for_dry_runs(self, afterwards: Callable[["State"], None]) -> None:
        """Stores a dry run's copy, so that the next dry run goes on from it. `afterwards` gets the stored state.

        Once a pass has saved with the stored state, it stays as it is: rules that are only tried have no place there.
        """
        if not (self._folder and self.is_for_dry_runs and (path := self._folder / _FILE).is_file()):
            return
        failures = (Busy, InputError, Damaged, OSError, sqlite3.DatabaseError)
        with suppress(*failures), locked(self._folder), closing(_connect(path)) as target:
            stored = State(target, self._folder, is_kept=True)
            if stored.note(FOR_DRY_RUNS):
                self.db.backup(target)
                afterwards(stored)


def loaded(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, TypeError) as error:
        raise Damaged(error) from None


@contextmanager
def locked(folder: Path | None) -> Iterator[None]:
    """Holds the lock for saving pages and writing the state. The system releases it when the process dies."""
    if not folder:
        yield
        return
    lock = FileLock(folder / "lock", timeout=2)
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)  # it holds the facts of a wiki that may be private
        lock.acquire()
    except Timeout:
        raise Busy(f"Another pass is running with the state in {folder}. Try again when it has ended.") from None
    except (PermissionError, FileExistsError, NotADirectoryError) as error:
        raise InputError(f"{folder}: cannot keep the state here: {error.strerror}. Name another --state.") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def stored_state(folder: Path | None) -> Iterator[State]:
    """Opens the state itself, for a pass that holds the lock."""
    with closing(_connect(folder / _FILE if folder else "")) as db:
        db.execute("PRAGMA journal_mode = WAL")
        db.execute("PRAGMA synchronous = NORMAL")
        yield State(db, folder, is_kept=bool(folder))


@contextmanager
def copied_state(folder: Path | None) -> Iterator[State]:
    """Opens a throw-away copy, so that nothing waits for a reading command and nothing is changed by it."""
    with closing(_connect("")) as db:
        if folder and (folder / _FILE).is_file():
            with closing(_connect(folder / _FILE)) as stored:
                stored.backup(db)
        yield State(db, folder, is_kept=False)


def is_damage(error: BaseException) -> bool:
    return isinstance(error, Damaged) or getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE


def discard(folder: Path) -> None:
    """Deletes a damaged state. The caller holds the lock."""
    log.warning("The state in %s is damaged. It is only a cache, so the wiki is read anew.", folder)
    _remove(folder)


def _connect(path: Path | str) -> sqlite3.Connection:
    """Opens the file. With no path, SQLite makes a temporary file that goes when it is closed."""
    return sqlite3.connect(path, isolation_level=None, timeout=60, cached_statements=1024)


def _remove(folder: Path) -> None:
    for suffix in ("", "-wal", "-shm"):
        (folder / f"{_FILE}{suffix}").unlink(missing_ok=True)
