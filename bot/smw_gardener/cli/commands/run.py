from typing import TYPE_CHECKING, Annotated

from typer import Option

from smw_gardener.cli.options import READING, SAVING, DryRun, Titles, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.settings import Settings


@with_settings(*READING, "materialise", *SAVING, "max_reverts")
def run(
    settings: "Settings",
    titles: Titles = None,
    dry_run: DryRun = False,
    full: Annotated[bool, Option("--full", help="Read every page again, not only what has changed.")] = False,
) -> None:
    """Make one pass over the wiki, and save what follows."""
    from smw_gardener.cli.output import present
    from smw_gardener.garden import passes
    from smw_gardener.report.progress import progress_display

    with progress_display(quiet=settings.quiet) as progress:
        result = (passes.dry_run if dry_run else passes.run)(settings, titles or (), full=full, progress=progress)
    present(result, settings, is_dry=dry_run)
