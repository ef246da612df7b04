from contextlib import closing
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from smw_gardener.cli.options import shared_option
from smw_gardener.model.errors import InputError, WikiError

_MARKS = {"ok": ("ok      ", "green"), "warning": ("warning ", "yellow"), "error": ("error   ", "bold red")}


def init(
    url: Annotated[str, Argument(metavar="URL", help="The address of the wiki, of its api.php, or of any page.")],
    install: Annotated[bool, Option("--install", help="Create the bot's templates and property pages.")] = False,
    config: Annotated[Path | None, shared_option("config")] = None,
    edit_delay: Annotated[str | None, shared_option("edit_delay")] = None,
    as_json: Annotated[bool, shared_option("json")] = False,
) -> None:
    """Write a config, and check the login, the rights and SMW."""
    from smw_gardener.garden import setup
    from smw_gardener.garden.config.file import DEFAULT_PATH, load_settings
    from smw_gardener.garden.config.settings import Settings, is_url
    from smw_gardener.garden.connection import connect_live
    from smw_gardener.garden.result import Result
    from smw_gardener.model.wording import counted
    from smw_gardener.report.as_json import print_json, result_json
    from smw_gardener.report.progress import progress_display
    from smw_gardener.report.terminal import console, say

    if not is_url(url):
        raise InputError(
            "init takes the address of a live wiki, starting with https://. For an export, use run --wiki."
        )
    path, out, result = config or DEFAULT_PATH, console(stderr=as_json), Result()
    kept = load_settings(path, {}) if path.exists() else None
    options = {"wiki": url} | ({"edit_delay": edit_delay} if edit_delay else {})
    settings = load_settings(path, options) if kept else load_settings(None, options, use_default=False)
    with closing(connect_live(settings)) as wiki:
        if kept and Settings(wiki=kept.wiki).state_folder not in (
            Settings(wiki=a).state_folder for a in (url, wiki.api_url)
        ):
            raise InputError(f"{path} is there already, and names another wiki. Give another file with --config.")
        found = list(setup.checks(wiki))
        if not kept:
            setup.write_config(path, wiki.api_url)
        found.append(setup.Check("ok", f"{'Kept' if kept else 'Wrote'} {path}."))
        for check in found:
            say(out, _MARKS[check.outcome], check.message)
        if any(check.outcome == "error" for check in found):
            result.stopped = WikiError(
                "The bot cannot work on this wiki yet. Mend the error above, and run init again."
            )
        elif install:
            with progress_display() as progress:
                result = setup.install(wiki, settings, progress)
            said = f"Created {counted(result.count('saved'), 'page')}; {result.stats['pages_read']} were there already."
            say(out, _MARKS["ok"], said)
    if as_json:
        print_json({"config": str(path), "checks": [check._asdict() for check in found]} | result_json(result))
    if result.failure:
        raise result.failure
    say(out, f"Next: smw-gardener run --dry-run{f' --config {config}' * bool(config)}")
