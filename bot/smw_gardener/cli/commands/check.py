from typing import TYPE_CHECKING

from smw_gardener.cli.options import READING, Titles, with_settings
from smw_gardener.cli.reporting import ReportPath, announced, planned_report

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings(*READING)
def check(settings: "Settings", titles: Titles = None, report: ReportPath = None) -> int:
    """List the violations, and save nothing. Exits with 1 if there are any."""
    from smw_gardener.cli.output import point_to_suggest
    from smw_gardener.garden import passes
    from smw_gardener.model.wording import counted
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_result_json
    from smw_gardener.report.progress import progress_display

    writer = planned_report(report, "Check")
    with progress_display(quiet=settings.quiet) as progress:
        result = passes.check(settings, titles or (), progress=progress, inspect=writer.write if writer else None)
    out = terminal.console(stderr=settings.as_json)
    if settings.as_json:
        print_result_json(result)
    else:
        terminal.show_result(out, result, diffs=False)
    pages = counted(len({violation.title for violation in result.violations}), "page")
    found = f"{counted(len(result.violations), 'violation')} on {pages}." if result.violations else "No violations."
    if result.in_doubt:
        known = found if result.violations else "No violation is certain."
        found = f"{known} {counted(len(result.in_doubt), 'possible violation')} in doubt."
    with announced(writer, settings):
        terminal.say(out, (found, "bold"))
        point_to_suggest(out, result)
    return 1 if result.violations else 0
