import logging
from collections.abc import Callable
from typing import TYPE_CHECKING

from smw_gardener.cli.options import READING, SAVING, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

log = logging.getLogger(__name__)


@with_settings(*READING, "materialise", *SAVING, "max_reverts", "interval")
def watch(load_settings: Callable[[], "Settings"]) -> None:
    """Keep running, and make a pass whenever the wiki has changed. Stops cleanly on SIGTERM."""
    from smw_gardener.garden.watch import Watch
    from smw_gardener.report.log import PassLog
    from smw_gardener.report.progress import progress_display

    settings = load_settings()
    with progress_display(quiet=settings.quiet):
        try:
            Watch(load_settings, PassLog(as_json=settings.as_json)).forever()
        except KeyboardInterrupt:
            log.info("Stopped.")
