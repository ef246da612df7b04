from typing import TYPE_CHECKING

from smw_gardener.cli.options import READING, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings(*READING, "max_lag")
def status(settings: "Settings") -> int:
    """Tell how the last pass went, without asking the wiki. Exits with 1 if the bot needs attention."""
    from smw_gardener.garden.state.status import read_status
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.health import show_status, status_json
    from smw_gardener.report.terminal import console

    found = read_status(settings.state_folder)
    faults = found.faults(settings.max_lag)
    if settings.as_json:
        print_json(status_json(found, faults))
    else:
        show_status(console(), found, faults)
    return 1 if faults else 0
