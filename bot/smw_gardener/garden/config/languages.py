"""From the config's `language`, `language_files` and `messages` to the library of messages."""

import re
from pathlib import Path

from smw_gardener.garden.config.settings import Settings
from smw_gardener.model.errors import InputError
from smw_gardener.model.messages.fallbacks import ENGLISH, normalised
from smw_gardener.model.messages.library import Library
from smw_gardener.model.messages.sources import Source, shipped
from smw_gardener.syntax.files import read_text

_CODE = re.compile(r"[a-z]{2,8}(?:-[a-z0-9]{1,12}){0,3}")


def library_for(settings: Settings) -> Library:
    """Raises InputError for an unknown language, and for a message that the bot could not use."""
    language = normalised(settings.language) if settings.language else ""
    overrides = "".join(_override(name, text) for name, text in settings.messages.items())
    library = Library(language, tuple(map(_file, settings.language_files)), overrides)
    # With messages of the admin's own, the language still gives them its plural forms.
    is_unknown = library.of(language).code == ENGLISH and language.partition("-")[0] not in ("", ENGLISH)
    if is_unknown and not (overrides and _CODE.fullmatch(language)):
        remedy = f"Use one of {', '.join(shipped())}, or name a file {language}.ftl under language_files."
        raise InputError(f'In the config, language: the bot has no messages in "{settings.language}". {remedy}')
    return library


def _file(path: Path) -> Source:
    from smw_gardener.garden.config.message_faults import faults  # Fluent is slow to import

    code = normalised(path.stem)
    if not _CODE.fullmatch(code) or path.suffix != ".ftl":
        raise InputError(f"In the config, language_files: name {path} after its language's code, as in it.ftl.")
    source = Source(code, read_text(path).replace("\r\n", "\n"))
    for line, fault in faults(source):
        raise InputError(f"{path}:{line}: {fault}")
    return source


def _override(name: str, text: str) -> str:
    """Makes an entry in Fluent's syntax."""
    from smw_gardener.garden.config.message_faults import faults, unknown_message

    entry = f"{name} = " + "\n    ".join(text.splitlines()) + "\n"
    found = [unknown_message(name)] if name not in shipped()[ENGLISH].entries else []
    for fault in found or [fault for _, fault in faults(Source(ENGLISH, entry))]:
        raise InputError(f"In the config, messages: {fault}")
    return entry
