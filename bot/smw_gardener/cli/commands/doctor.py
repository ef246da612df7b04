from typing import TYPE_CHECKING

from smw_gardener.cli.options import with_settings
from smw_gardener.model.errors import WikiError

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings


@with_settings("wiki", "config", "state", "json")
def doctor(settings: "Settings") -> int:
    """Tell whether the bot can be trusted on this wiki. Saves nothing, and exits with 1 on a mismatch."""
    from smw_gardener.doctor.examination import examine
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.diagnosis import diagnosis_json, show_diagnosis
    from smw_gardener.report.progress import progress_display
    from smw_gardener.report.terminal import console

    with progress_display(quiet=settings.quiet) as progress:
        diagnosis = examine(settings, progress)
    if settings.as_json:
        print_json(diagnosis_json(diagnosis))
    else:
        show_diagnosis(console(), diagnosis)
    if diagnosis.count("mismatch"):
        return 1
    return WikiError.exit_code if diagnosis.count("error") else 0
