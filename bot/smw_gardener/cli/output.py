"""Printing the result of a pass, and the exit code that goes with it."""

from rich.console import Console

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.result import Result
from smw_gardener.report import terminal
from smw_gardener.report.as_json import print_result_json


def present(result: Result, settings: Settings, *, is_dry: bool) -> None:
    """Prints the result, and then raises what made the pass fail, if anything did."""
    out = terminal.console(stderr=settings.as_json)
    if settings.as_json:
        print_result_json(result)
    elif not settings.quiet:
        terminal.show_result(out, result, diffs=is_dry)
    if not settings.quiet:
        tally = terminal.tally(result, is_dry=is_dry)
        terminal.say(out, (f"Dry run: {tally}" if is_dry else tally, "bold"))
        point_to_suggest(out, result)
    if result.failure:
        raise result.failure


def point_to_suggest(out: Console, result: Result) -> None:
    if result.has_no_rules:
        terminal.say(out, 'There are no rules yet. "smw-gardener suggest" proposes some from what the wiki says.')
