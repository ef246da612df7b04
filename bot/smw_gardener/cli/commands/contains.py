from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from smw_gardener.cli.options import READING, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings(*READING)
def contains(
    settings: "Settings",
    outer: Annotated[str, Argument(metavar="OUTER", help="Concept:Name, Category:Name or a query.")],
    inner: Annotated[str, Argument(metavar="INNER", help="Likewise.")],
    strict: Annotated[bool, Option("--strict", help="Exit with 1 unless the definitions prove it.")] = False,
) -> int:
    """Say whether OUTER holds every page of INNER: by the definitions, and by the present members.

    Exits with 1 if it does not, or if that is in doubt.
    """
    from smw_gardener.answers import containment
    from smw_gardener.garden.opening import consulted
    from smw_gardener.report import results, terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.progress import progress_display

    with progress_display(quiet=settings.quiet) as progress, consulted(settings, progress) as garden:
        found = containment.contains(garden.reasoner, settings, outer, inner)
    if settings.as_json:
        print_json(results.containment_json(garden.wiki.site, found))
    else:
        results.show_containment(terminal.console(), garden.wiki.site, found, outer, inner)
    terminal.show_problems(terminal.console(stderr=True), found.problems)
    answer = found.by_definitions if strict else found.by_members
    return 0 if answer == "yes" else 1
