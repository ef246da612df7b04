from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from smw_gardener.cli.options import LIMITS, READING, SEARCH_LIMITS, with_settings
from smw_gardener.model.errors import InputError

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

_FORMATS = ("table", "csv", "json")


def _option(name: str, metavar: str, text: str) -> object:
    return Option(name, metavar=metavar, help=text, show_default=False)


@with_settings(*READING, *LIMITS, *SEARCH_LIMITS)
def ask(
    settings: "Settings",
    query: Annotated[str, Argument(metavar="QUERY", help='Such as "[[Category:City]] NOT [[Mayor::+]] |?Area".')],
    printouts: Annotated[list[str] | None, _option("--print", "PROPERTY", "Add a column. Repeatable.")] = None,
    sort: Annotated[str | None, _option("--sort", "PROPERTY,...", "Default: by title.")] = None,
    order: Annotated[str | None, _option("--order", "asc|desc|random,...", "For each sort key.")] = None,
    limit: Annotated[str | None, _option("--limit", "N", "Default: all results.")] = None,
    offset: Annotated[str | None, _option("--offset", "N", "Skip this many results.")] = None,
    form: Annotated[str | None, _option("--format", "table|csv|json", "Default: table.")] = None,
    program: Annotated[bool, Option("--program", help="Show the query's logic program too.")] = False,
    models: Annotated[
        str | None, _option("--models", "some|every", "Count what holds in some stable model, or in every one.")
    ] = None,
) -> None:
    """Answer an SMW query, with negation, over asserted and inferred facts."""
    from smw_gardener.answers import queries
    from smw_gardener.answers.stable_answers import quantifier_of
    from smw_gardener.garden.opening import consulted
    from smw_gardener.report import results, terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.progress import progress_display

    if form and (form.lower() not in _FORMATS or (settings.as_json and form.lower() != "json")):
        raise InputError(f'--format cannot be "{form}" here. Use table, csv or json, and only json with --json.')
    quantifier = None if models is None else quantifier_of(models)
    given = {"sort": sort, "order": order, "limit": limit, "offset": offset, "format": form}
    more = [f"?{name.removeprefix('?')}" for name in printouts or ()]
    more += [f"{name}={value}" for name, value in given.items() if value is not None]
    with progress_display(quiet=settings.quiet) as progress, consulted(settings, progress) as garden:
        answer = queries.ask(garden.reasoner, query, more, quantifier)
    out, aside = terminal.console(), terminal.console(stderr=True)
    chosen = "json" if settings.as_json else answer.request.format
    if chosen == "json":
        print_json(results.answer_json(garden.wiki.site, answer, with_program=program))
    else:
        if program:
            terminal.say(aside if chosen == "csv" else out, f"{answer.program}\n")
        if chosen == "csv":
            results.print_csv(garden.wiki.site, answer)
        else:
            results.show_table(out, garden.wiki.site, answer)
    results.show_in_doubt(aside, answer)
    terminal.show_problems(aside, answer.problems)
    terminal.say(aside, (results.tally(answer), "dim"))
