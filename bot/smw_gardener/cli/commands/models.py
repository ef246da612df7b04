from typing import TYPE_CHECKING, Annotated

from typer import Option

from smw_gardener.cli.options import READING, SEARCH_LIMITS, Titles, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings(*READING, *SEARCH_LIMITS)
def models(
    settings: "Settings",
    titles: Titles = None,
    limit: Annotated[int, Option("--limit", metavar="N", help="The most models to list for each part.")] = 10,
) -> int:
    """List the stable models: the ways to settle what circles of negation leave in doubt.

    Saves nothing. Exits with 1 if a part has no model.
    """
    from smw_gardener.answers import stable_models
    from smw_gardener.garden.opening import consulted
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.models import models_json, show_models, tally
    from smw_gardener.report.progress import progress_display

    with progress_display(quiet=settings.quiet) as progress, consulted(settings, progress) as garden:
        found = stable_models.models(garden, titles or (), limit)
    if settings.as_json:
        print_json(models_json(found))
    else:
        show_models(terminal.console(), found)
    aside = terminal.console(stderr=True)
    terminal.show_problems(aside, found.problems)
    terminal.say(aside, (tally(found), "dim"))
    return 1 if any(part.has_no_model for part in found.parts) else 0
