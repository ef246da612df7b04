"""The state folder: one SQLite file, a cache of what was read and what follows. Deleting it loses nothing."""

import json
import logging
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from smw_gardener.model.errors import GuardError, InputError

FORMAT = 1
_FILE = "state.sqlite"
FOR_DRY_RUNS = "for dry runs"
"""The name of a note, which a stored state has until the first pass that saves."""
_PATIENCE = 2
"""The seconds that a pass waits for another pass, or for a question that has borrowed the state."""
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)

log = logging.getLogger(__name__)


class Busy(GuardError):
    """Another pass is writing."""


class Damaged(Exception):
    """The state holds something that this program did not write."""


class State:
    def __init__(self, db: sqlite3.Connection, folder: Path | None, *, is_kept: bool) -> None:
        self.db, self._folder, self.is_kept = db, folder, is_kept
        self._is_borrowed = db.in_transaction
        """If so, all work is inside one transaction, which is never committed."""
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
        if self._is_borrowed and not self.db.in_transaction:  # SQLite ends it by itself when the disk is full
            raise sqlite3.OperationalError("an earlier error has ended the work")
        self.db.execute("SAVEPOINT step" if self._is_borrowed else "BEGIN IMMEDIATE")
        try:
            yield
        except BaseException:
            self.has_failed = True
            if not self._is_borrowed:
                self.db.rollback()
            elif self.db.in_transaction:
                self.db.execute("ROLLBACK TO step")
                self.db.execute("RELEASE step")
            raise
        if self._is_borrowed:
            self.db.execute("RELEASE step")
        else:
            self.db.commit()

    @property
    def is_for_dry_runs(self) -> bool:
        """Whether this is a throw-away copy of a stored state that no pass has saved with."""
        return bool(self._folder and not (self.is_kept or self._is_borrowed) and self.note(FOR_DRY_RUNS))

    @property
    def may_seed(self) -> bool:
        return bool(self._folder and not self._is_borrowed and not (self._folder / _FILE).exists())

    def seed(self) -> None:
        """Lets a throw-away state become the folder's first, so that the wiki need not be read twice."""
        if not (self._folder and self.may_seed):
            return
        with suppress(Busy, InputError, OSError, sqlite3.OperationalError), locked(self._folder):
            if self.may_seed:
                self.set_note(FOR_DRY_RUNS, True)
                _store_copy(self.db, self._folder)

    def keep_for_dry_runs(self, afterwards: Callable[["State"], None]) -> None:
        """Stores a dry run's copy, so that the next dry run goes on from it. `afterwards` gets the stored state.

        Once a pass has saved with the stored state, it stays as it is: rules that are only tried have no place there.
        """
        if not (self._folder and self.is_for_dry_runs and (self._folder / _FILE).is_file()):
            return
        failures = (Busy, InputError, Damaged, OSError, sqlite3.DatabaseError)
        with suppress(*failures), locked(self._folder), closing(_connect_to_write(self._folder)) as target:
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
def locked(folder: Path | None, patience: float = _PATIENCE) -> Iterator[None]:
    """Holds the lock for saving pages and writing the state. The system releases it when the process dies."""
    if not folder:
        yield
        return
    lock = FileLock(folder / "lock", timeout=patience)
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
    with closing(_connect_to_write(folder) if folder else _connect("")) as db:
        db.execute("PRAGMA journal_mode = WAL")
        db.execute("PRAGMA synchronous = NORMAL")
        yield State(db, folder, is_kept=bool(folder))


@contextmanager
def copied_state(folder: Path | None) -> Iterator[State]:
    """Opens a throw-away copy, so that nothing waits for a reading command and nothing is changed by it."""
    with closing(_connect("")) as db:
        if folder and (folder / _FILE).is_file():
            with closing(_connect_to_read(folder)) as stored:
                stored.backup(db)
        yield State(db, folder, is_kept=False)


@contextmanager
def borrowed_state(folder: Path | None) -> Iterator[State]:
    """Opens the state itself, in a transaction that is never committed. While it is in use, this gives a copy."""
    if folder and (db := _borrow(folder)):
        with closing(db):
            yield State(db, folder, is_kept=False)
    else:
        with copied_state(folder) as state:
            yield state


def stored_note(folder: Path | None, name: str) -> Any:
    """Gives one note without opening the state for work. None if there is none, or it cannot be read."""
    if folder and (folder / _FILE).is_file():
        with suppress(sqlite3.Error, Damaged), closing(_connect_to_read(folder)) as db:
            row = db.execute("SELECT json FROM notes WHERE name = ?", (name,)).fetchone()
            return row and loaded(row[0])
    return None


def is_damage(error: BaseException) -> bool:
    return isinstance(error, Damaged) or getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE


def discard(folder: Path) -> None:
    """Deletes a damaged state. The caller holds the lock."""
    log.warning("The state in %s is damaged. It is only a cache, so the wiki is read anew.", folder)
    _remove(folder / _FILE)


def _borrow(folder: Path) -> sqlite3.Connection | None:
    """Begins a transaction, unless that would mean waiting or could harm a pass."""
    path = folder / _FILE
    # Windows cannot replace an open file, as a pass may have to. Another user would leave files that shut the bot out.
    if os.name != "posix" or not (path.is_file() and path.stat().st_uid == os.geteuid() and os.access(path, os.W_OK)):
        return None
    with suppress(Busy, InputError, OSError, sqlite3.OperationalError), ExitStack() as on_failure:
        with locked(folder, patience=0):  # only for a moment, so that no pass is turned away
            db = on_failure.enter_context(closing(_connect(path, patience=0)))
            if db.execute("PRAGMA journal_mode = WAL").fetchone() != ("wal",):  # or no one could read meanwhile
                return None
            db.execute("BEGIN IMMEDIATE")
        on_failure.pop_all()
        return db
    return None


def _connect_to_write(folder: Path) -> sqlite3.Connection:
    """Opens the state for the holder of the lock.

    A question that has borrowed it may go on for any time, piped into a pager say. It is then left with its open file,
    and a copy takes that file's place.
    """
    with closing(_connect(folder / _FILE, _PATIENCE)) as db:
        try:
            db.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                raise
            _store_copy(db, folder)
    return _connect(folder / _FILE)


def _connect_to_read(folder: Path) -> sqlite3.Connection:
    path = folder / _FILE
    if os.access(folder, os.W_OK) or (folder / f"{_FILE}-wal").exists():
        return _connect(path)
    return sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True)  # SQLite could not make its log there


def _connect(path: Path | str, patience: float = 60) -> sqlite3.Connection:
    """Opens the file. With no path, SQLite makes a temporary file that goes when it is closed."""
    return sqlite3.connect(path, isolation_level=None, timeout=patience, cached_statements=1024)


def _store_copy(db: sqlite3.Connection, folder: Path) -> None:
    """Makes a copy of the database the folder's state. The caller holds the lock."""
    draft = folder / f"{_FILE}.new"
    _remove(draft)
    with closing(sqlite3.connect(draft)) as target:
        db.backup(target)
        target.execute("PRAGMA journal_mode = WAL")
    _remove(folder / _FILE)
    draft.replace(folder / _FILE)


def _remove(path: Path) -> None:
    for suffix in ("", "-wal", "-shm"):
        path.with_name(f"{path.name}{suffix}").unlink(missing_ok=True)
