from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from smw_gardener.cli.options import READING, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

_OUTPUT = "Write a rule file, with the sure suggestions in force and the likely ones as comments."
_REPORT = "Write a page on which to tick suggestions and save them as a rule file."


@with_settings(*READING)
def suggest(
    settings: "Settings",
    target: Annotated[Path | None, Option("--output", metavar="FILE.yaml", help=_OUTPUT, show_default=False)] = None,
    report: Annotated[Path | None, Option("--report", metavar="FILE.html", help=_REPORT, show_default=False)] = None,
    limit: Annotated[int, Option(metavar="N", min=0, help="How many suggestions to print.")] = 20,
) -> None:
    """Propose rules, constraints and mends from what the wiki already says, and save nothing."""
    from smw_gardener.model.wording import counted
    from smw_gardener.rdf.writing import replacing
    from smw_gardener.report import suggested_file, suggestions
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.html.choosing import choosing_page
    from smw_gardener.report.html.file import HtmlFile
    from smw_gardener.report.progress import progress_display
    from smw_gardener.report.terminal import console, say
    from smw_gardener.suggest.survey import survey

    if target:
        suggested_file.check_target(target, settings.rules)
    page = HtmlFile(report) if report else None
    with progress_display(quiet=settings.quiet) as progress:
        found = survey(settings, progress)
    if target:
        with replacing(target) as file:
            file.write(suggested_file.rule_file(found).encode())
    if page:
        page.write(choosing_page(found))
    out = console(stderr=settings.as_json)
    total = len(found.rules) + len(found.constraints) + len(found.findings)
    if settings.as_json:
        print_json(suggestions.suggestions_json(found))
    else:
        suggestions.show_suggestions(out, found, limit)
    say(out, (suggestions.tally(found), "bold"))
    if total > limit and not settings.as_json:
        say(out, f"These are the best {limit:,}. --limit, --report and --json show more.")
    if caveat := suggestions.caveat(found):
        say(out, caveat)
    if found.problems:
        say(out, f'"smw-gardener check" lists {counted(len(found.problems), "problem")} with the pages or the rules.')
    if report:
        say(out, f"Report: {report}")
    if target:
        say(out, f"Rule file: {target}. To see what it would do, add to a run: --what-if {target}")
    elif (found.rules or found.constraints) and not report:
        say(out, "To adopt some, add --report suggestions.html or --output suggested.yaml.")
