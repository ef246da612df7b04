"""Imports pywikibot, and leaves it as a script that shares the process would expect to find it."""

import atexit
import logging
import os
import sys
import tempfile
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from smw_gardener.model.errors import InputError

LOCK = threading.RLock()
"""Held while anything global is borrowed."""

_CONFIG_FILE = "user-config.py"


def load_pywikibot(*, needs_setup: bool) -> Any:
    """The module `pywikibot`. Its first import runs the user-config.py of the admin's set-up, if there is one.

    A set-up that cannot be run is an error if it is needed, and otherwise a warning.
    """
    with LOCK:
        if "pywikibot" not in sys.modules:
            _first_import(needs_setup)
            atexit.register(_pending_log_setup().clear)  # or pywikibot's last words at exit would set up its log
        import pywikibot.comms.http
        import pywikibot.login
        import pywikibot.throttle

        return pywikibot


@contextmanager
def quietly() -> Iterator[None]:
    """For calls into pywikibot that would log, warn or import a family file.

    Its warning about a faulty line in a password file quotes the password.
    """
    with LOCK, warnings.catch_warnings(action="ignore"):
        pending = _pending_log_setup()
        postponed = list(pending)
        pending.clear()
        no_bytecode = sys.dont_write_bytecode
        sys.dont_write_bytecode = True
        try:
            yield
        finally:
            sys.dont_write_bytecode = no_bytecode
            pending[:0] = postponed


def _pending_log_setup() -> list[Any]:
    """What pywikibot will run before its first log message. This is the only private name of pywikibot that we use.

    It takes over Python's warnings, and may start a log file with the command line, where a wiki's address can hold a
    password. pywikibot has a public way to add to this list, but none to hold it back.
    """
    routines: list[Any] = sys.modules["pywikibot.logging"]._init_routines
    return routines


def _first_import(needs_setup: bool) -> None:
    folder = _setup_folder()
    if folder is None:
        _import_without_setup().config.base_dir = str(Path.cwd())  # as pywikibot would have chosen
        return
    try:
        _import_from(folder)
    except (Exception, SystemExit) as error:  # it is the admin's own code, which may raise anything
        _forget_partial_import()
        fault = f"{folder / _CONFIG_FILE} cannot be run ({type(error).__name__})."  # the message may quote a password
        if needs_setup:
            raise InputError(f"{fault} Mend it, or set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD.") from None
        logging.getLogger(__name__).warning("%s It is left out until you mend it.", fault)
        _import_without_setup()


def _setup_folder() -> Path | None:
    """Looks where pywikibot does. Left to look by itself, it would make a folder in the user's home."""
    for place in (os.environ.get("PYWIKIBOT_DIR"), ".", os.environ.get("PYWIKIBOT_DIR_PWB"), "~/.pywikibot"):
        if not place:
            continue
        try:
            folder = Path(place).expanduser()
            if (folder / _CONFIG_FILE).is_file():
                return folder.absolute()
        except (PermissionError, RuntimeError):  # a folder of another user, or a user with no home
            continue
    return None


def _import_without_setup() -> Any:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, _CONFIG_FILE).touch(0o600)
        return _import_from(Path(folder))


def _import_from(folder: Path) -> Any:
    variables = {"PYWIKIBOT_DIR": str(folder), "PYWIKIBOT_NO_USER_CONFIG": "2"}  # 2: no notes about missing settings
    with _environment(variables), warnings.catch_warnings(action="ignore"):
        import pywikibot
    return pywikibot


def _forget_partial_import() -> None:
    for name in list(sys.modules):
        if name.partition(".")[0] == "pywikibot":
            del sys.modules[name]


@contextmanager
def _environment(variables: Mapping[str, str]) -> Iterator[None]:
    """Sets these variables for a while. Others stay as the block leaves them: a user-config.py may name a proxy."""
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value
