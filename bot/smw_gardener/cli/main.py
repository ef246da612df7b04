"""The command line: its commands, and how failures become exit codes."""

import errno
import gc
import io
import os
import signal
import sqlite3
import sys
from collections.abc import Sequence
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from smw_gardener.cli.options import Command
from smw_gardener.model.errors import GardenerError
from smw_gardener.version import __version__

COMMANDS = (
    "init", "suggest", "doctor", "run", "watch", "check", "undo", "status",
    "explain", "ask", "models", "contains", "export", "reason", "entails",
)  # fmt: skip
_INTERRUPTED = 130
_OBJECTS_PER_COLLECTION = 200_000
"""A pass makes millions of small objects and hardly a cycle. Python's default would search them again and again."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # it would search all installed packages for them
    named = [name for name in sys.argv[1:2] if name in COMMANDS]  # setting up the others takes time too
    try:
        application(named or COMMANDS)(prog_name="smw-gardener")
    finally:
        gc.freeze()  # spares Python a last search of all objects


def application(commands: Sequence[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_about)
    for name in commands:
        app.command(name)(_with_exit_code(getattr(import_module(f"smw_gardener.cli.commands.{name}"), name)))
    return app


def _show_version(is_wanted: bool) -> None:
    if is_wanted:
        print(f"smw-gardener {__version__}")
        raise typer.Exit


def _about(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Applies rules and constraints to a Semantic MediaWiki, and writes what follows onto its pages.

    Start with "smw-gardener init URL". The login comes from SMW_GARDENER_USER and SMW_GARDENER_PASSWORD.
    """


def _with_exit_code(command: Command) -> Command:
    @wraps(command)
    def run(**arguments: Any) -> None:
        try:
            code = command(**arguments)
            sys.stdout.flush()
        except KeyboardInterrupt:
            code = _fail("Stopped. Nothing is lost: the next pass goes on from here.", _INTERRUPTED)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            code = 0
        except GardenerError as error:
            code = _fail(str(error), error.exit_code)
        except (OSError, sqlite3.Error, MemoryError) as error:
            code = _fail(_system_failure(error), GardenerError.exit_code)
        raise typer.Exit(code or 0)

    return run


def _system_failure(error: OSError | sqlite3.Error | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "Out of memory. Give the bot more, or lower max_facts in the config."
    if isinstance(error, OSError):
        remedy = "Free some space" if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) else "Check the path"
        return f"{error.filename or 'A file'}: {error.strerror or error}. {remedy}, and run again."
    if getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
        return f"The state could not be written: {error}. Free some disk space there and in TMPDIR, and run again."
    return f"The state cannot be used: {error}. Check its folder's permissions, or delete it: it is only a cache."


def _fail(message: str, code: int) -> int:
    from smw_gardener.report.terminal import console, say

    say(console(stderr=True), (message, "red"))
    return code
