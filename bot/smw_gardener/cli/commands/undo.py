from typing import TYPE_CHECKING

from smw_gardener.cli.options import READING, SAVING, DryRun, Titles, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings(*READING, *SAVING)
def undo(settings: "Settings", titles: Titles = None, dry_run: DryRun = False) -> None:
    """Remove the bot's blocks, and with no page named empty its reports. Needs no state and no rules."""
    from smw_gardener.cli.output import present
    from smw_gardener.garden.undo import undo as remove_blocks
    from smw_gardener.report.progress import progress_display

    with progress_display(quiet=settings.quiet) as progress:
        result = remove_blocks(settings, titles or (), dry_run=dry_run, progress=progress)
    present(result, settings, is_dry=dry_run)
