from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Context, Option

from smw_gardener.cli.options import READING, SAVING, DryRun, Titles, with_settings
from smw_gardener.cli.reporting import ReportPath, announced, planned_report

if TYPE_CHECKING:
    from smw_gardener.answers.what_if import Effect
    from smw_gardener.garden.config.settings import Settings
    from smw_gardener.garden.result import Result

_WHAT_IF = "A dry run with this rule file too, which tells what the file itself changes. Repeatable."


@with_settings(*READING, "materialise", *SAVING, "max_reverts", "rewrite")
def run(
    context: Context,
    settings: "Settings",
    titles: Titles = None,
    dry_run: DryRun = False,
    report: ReportPath = None,
    what_if: Annotated[
        list[Path] | None, Option("--what-if", metavar="FILE", help=_WHAT_IF, show_default=False)
    ] = None,
    full: Annotated[bool, Option("--full", help="Read every page again, not only what has changed.")] = False,
) -> None:
    """Make one pass over the wiki, and save what follows."""
    from smw_gardener.garden import passes
    from smw_gardener.report.progress import progress_display

    is_dry, effect = dry_run or bool(what_if), None
    writer = planned_report(report, "Dry run" if is_dry else "Run")
    inspect = writer.write if writer else None
    files = what_if or (_beside_the_config(context, settings) if dry_run else [])
    with progress_display(quiet=settings.quiet) as progress:
        if files:
            from smw_gardener.answers import what_if as trial

            result, effect = trial.dry_run(settings, files, titles or (), full=full, progress=progress, inspect=inspect)
        else:
            make_pass = passes.dry_run if is_dry else passes.run
            result = make_pass(settings, titles or (), full=full, progress=progress, inspect=inspect)
    with announced(writer, settings):
        _present(result, effect, settings, is_dry)


def _beside_the_config(context: Context, settings: "Settings") -> list[Path]:
    """Finds the files of --rules that the config does not name. With no config, there are none."""
    from smw_gardener.garden.config.file import DEFAULT_PATH, load_settings

    config = context.params["config"]
    if not (context.params["rules"] and (config or DEFAULT_PATH.exists())):
        return []
    usual = {path.resolve() for path in load_settings(config and Path(config), {}).rules}
    return [path for path in settings.rules if path.resolve() not in usual]


def _present(result: "Result", effect: "Effect | None", settings: "Settings", is_dry: bool) -> None:
    from smw_gardener.cli.output import present

    if not is_dry:
        present(result, settings, is_dry=False)
        return
    from smw_gardener.report import what_if
    from smw_gardener.report.as_json import print_result_json
    from smw_gardener.report.terminal import console

    if effect and settings.as_json:
        print_result_json(result, what_if=what_if.effect_json(effect))
        return
    present(result, settings, is_dry=True)
    if not (settings.as_json or settings.quiet):
        what_if.show_additions(console(), result)
        if effect:
            what_if.show_effect(console(), effect)
