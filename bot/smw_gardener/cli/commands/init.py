from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from smw_gardener.cli.options import shared_option
from smw_gardener.model.errors import InputError, WikiError

if TYPE_CHECKING:
    from smw_gardener.doctor.findings import Finding
    from smw_gardener.garden.config.settings import Settings
    from smw_gardener.garden.result import Result
    from smw_gardener.wiki.live import LiveWiki

_RETYPE = "With --install: also give a type to properties that are in use with another."


def init(
    url: Annotated[str, Argument(metavar="URL", help="The address of the wiki, of its api.php, or of any page.")],
    install: Annotated[bool, Option("--install", help="Create the bot's templates and property pages.")] = False,
    retype: Annotated[bool, Option("--retype", help=_RETYPE)] = False,
    config: Annotated[Path | None, shared_option("config")] = None,
    edit_delay: Annotated[str | None, shared_option("edit_delay")] = None,
    as_json: Annotated[bool, shared_option("json")] = False,
) -> None:
    """Write a config, and check the login, the rights and SMW."""
    from smw_gardener.doctor import server
    from smw_gardener.doctor.findings import Finding
    from smw_gardener.garden import setup
    from smw_gardener.garden.config.file import DEFAULT_PATH, load_settings
    from smw_gardener.garden.config.settings import is_url
    from smw_gardener.garden.connection import connect_live
    from smw_gardener.garden.result import Result
    from smw_gardener.report.as_json import print_json, result_json
    from smw_gardener.report.diagnosis import checks_json
    from smw_gardener.report.terminal import say

    if not is_url(url):
        raise InputError(
            "init takes the address of a live wiki, starting with https://. For an export, use run --wiki."
        )
    if retype and not install:
        raise InputError("--retype has an effect only together with --install. Give both.")
    path = config or DEFAULT_PATH
    kept = load_settings(path, {}) if path.exists() else None
    options = {"wiki": url}
    if edit_delay:
        options["edit_delay"] = edit_delay
    settings = load_settings(path, options) if kept else load_settings(None, options, use_default=False)
    report, result = _Report(as_json), Result()
    with closing(connect_live(settings)) as wiki:
        if kept and not _names_wiki(kept, (url, wiki.api_url)):
            raise InputError(f"{path} is there already, and names another wiki. Give another file with --config.")
        report.add(server.check(wiki, settings.edit_delay))
        if not kept:
            setup.write_config(path, wiki.api_url)
        report.add([Finding("config", "ok", f"{'Kept' if kept else 'Wrote'} {path}.")])
        if any(finding.outcome == "error" for finding in report.findings):
            result.stopped = WikiError(
                "The bot cannot work on this wiki yet. Mend the error above, and run init again."
            )
        elif install:
            result = _install(wiki, settings, report, retype=retype)
    if as_json:
        print_json({"config": str(path), "checks": checks_json(report.findings)} | result_json(result))
    if result.failure:
        raise result.failure
    option = f" --config {config}" if config else ""
    say(report.out, f"Next: smw-gardener doctor{option}, and then smw-gardener run --dry-run{option}")
    say(report.out, f"With no rules yet, smw-gardener suggest{option} proposes some from what the wiki says.")


class _Report:
    """Shows each finding at once, so that a warning comes before the save that it is about."""

    def __init__(self, as_json: bool) -> None:
        from smw_gardener.report.terminal import console

        self.out = console(stderr=as_json)
        self.findings: list[Finding] = []

    def add(self, findings: Iterable["Finding"]) -> None:
        from smw_gardener.report.diagnosis import show_findings

        for finding in findings:
            self.findings.append(finding)
            show_findings(self.out, [finding])


def _names_wiki(kept: "Settings", addresses: Iterable[str]) -> bool:
    """Two addresses are of one wiki if they lead to the same default folder for the state."""
    from smw_gardener.garden.config.settings import Settings

    return Settings(wiki=kept.wiki).state_folder in [Settings(wiki=address).state_folder for address in addresses]


def _install(wiki: "LiveWiki", settings: "Settings", report: _Report, *, retype: bool) -> "Result":
    from smw_gardener.doctor import own_pages
    from smw_gardener.doctor.findings import Finding
    from smw_gardener.garden import setup
    from smw_gardener.model.wording import counted
    from smw_gardener.report.progress import progress_display
    from smw_gardener.wiki.live.api import ApiError

    if any((finding.check, finding.outcome) == ("caches", "mismatch") for finding in report.findings):
        report.add([own_pages.of_purging(setup.purge_stale_types(wiki), wiki.site)])
    try:
        used = setup.used_properties(wiki, settings)
    except ApiError as error:
        if not retype:
            fault = f"SMW does not tell whether the bot's properties are in use. {error}"
            raise WikiError(f"{fault} Add --retype to create their pages all the same.") from None
        used = []
    left_out = [each.page for each in used if each.would_be_retyped and not retype]
    report.add(own_pages.of_used_property(each, wiki.site, is_left_out=each.page in left_out) for each in used)
    with progress_display() as progress:
        result = setup.install(wiki, settings, progress, leave_out=left_out)
    remedy = 'Use the English name, or choose another local one under "messages" in the config.'
    report.add(Finding("install", "warning", f"{each.source}: {each.message}", remedy) for each in result.problems)
    done = f"Created {counted(result.count('saved'), 'page')}; {result.stats['pages_read']} were there already."
    advice = ""
    if result.count("saved") and wiki.site.smw_version:
        advice = "The new properties get their types when the wiki's job queue has run. Use them after that."
    report.add([Finding("install", "ok", done, advice)])
    return result
