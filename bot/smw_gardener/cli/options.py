"""The options that commands share. Each stands for the config key of the same name."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, TypeAlias

from typer import Argument, Option

Command: TypeAlias = Callable[..., int | None]
"""Returns the exit code, or None for 0."""

Titles = Annotated[list[str] | None, Argument(metavar="PAGE", help="Only these pages.", show_default=False)]
DryRun = Annotated[bool, Option("--dry-run", help="Save nothing, and show the diffs.")]

LIMITS = ("max_rounds", "max_computations", "max_facts", "max_matches")
SEARCH_LIMITS = ("max_instances", "max_conflicts")
_OPTIONS: dict[str, tuple[Any, str, str]] = {
    "wiki": (
        list[str],
        "URL|FILE",
        "A live wiki, or a MediaWiki XML export, also packed. Repeat it for several exports.",
    ),
    "config": (Path, "FILE", "The config. Default: gardener.yaml, if it is there."),
    "rules": (list[Path], "FILE", "Rules beside the config's: .yaml, .skwrl, .kwrl or OWL. Repeatable."),
    "state": (Path, "DIR", "Where the state lives."),
    "entailment": (str, "weak|strong", "Strong also lifts categories that are used as values. Default: weak."),
    "today": (str, "DATE", "Reason as if this were the date."),
    "materialise": (str, "needed|all", "Needed leaves out what SMW answers by itself. Default: needed."),
    "output": (Path, "FILE.xml", "For an export: where the gardened wiki goes."),
    "edit_delay": (str, "SECONDS", "Between saves. Default: 1."),
    "max_edits": (str, "N", "A pass that would make more saves on a live wiki makes none. Default: 500."),
    "max_reverts": (str, "N", "Leave a page where the bot was reverted this often. Default: 3."),
    "rewrite": (bool, "", "Also save the blocks that only have an older format, another language or other looks."),
    "interval": (str, "SECONDS", "Between looks at the wiki. Default: 60."),
    "max_lag": (str, "SECONDS", "Fail if the last good pass is older. Default: a day."),
    **dict.fromkeys(LIMITS, (str, "N", "A limit for rules that run away.")),
    **dict.fromkeys(SEARCH_LIMITS, (str, "N", "A limit for the search for stable models.")),
    "json": (bool, "", "Print one JSON document, and all else on standard error."),
    "quiet": (bool, "", "Print only what went wrong."),
}
READING = ("wiki", "config", "rules", "state", "entailment", "today", "json")
SAVING = ("output", "edit_delay", "max_edits", "quiet")


def with_settings(*names: str) -> Callable[[Command], Command]:
    """Adds these options to a command. Its parameter `settings` gets them, merged with the config.

    A parameter `load_settings` gets a function that reads the config anew instead. A parameter `given` gets the
    options as they were typed.
    """

    def decorate(command: Command) -> Command:
        own = inspect.signature(command).parameters

        @wraps(command)
        def with_options(**arguments: Any) -> int | None:
            from smw_gardener.garden.config.file import load_settings

            given = {name: value for name in names if (value := arguments.pop(name)) not in (None, False, [])}
            if "given" in own:
                arguments["given"] = dict(given)
            config = given.pop("config", None)
            if "load_settings" in own:
                return command(load_settings=lambda: load_settings(config, given), **arguments)
            return command(settings=load_settings(config, given), **arguments)

        kept = [parameter for name, parameter in own.items() if name not in ("settings", "load_settings", "given")]
        parameters = [*kept, *map(_parameter, names)]
        with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return with_options

    return decorate


def shared_option(name: str) -> Any:
    _, metavar, text = _OPTIONS[name]
    return Option(f"--{name.replace('_', '-')}", metavar=metavar or None, help=text, show_default=False)


def _parameter(name: str) -> inspect.Parameter:
    kind, option = _OPTIONS[name][0], shared_option(name)
    annotation, default = (Annotated[bool, option], False) if kind is bool else (Annotated[kind | None, option], None)
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)
