"""Opens the wiki that the settings name."""

import os
from typing import TYPE_CHECKING

from smw_gardener.garden.config.languages import library_for
from smw_gardener.garden.config.settings import Settings
from smw_gardener.model.errors import InputError
from smw_gardener.wiki.protocol import Wiki

if TYPE_CHECKING:
    from smw_gardener.garden.state.tables import Tables
    from smw_gardener.wiki.live import LiveWiki


def connect(settings: Settings, *, saving: bool = False, cursor: str = "") -> Wiki:
    """With a state's `cursor`, an export that the state has read is not parsed until it must be."""
    if not settings.wiki:
        raise InputError('No wiki is named. Give --wiki URL or --wiki EXPORT.xml, or run "smw-gardener init URL".')
    if not settings.is_live:
        if saving and not settings.output:
            raise InputError("An export is never changed. Name the gardened copy with --output, or add --dry-run.")
        from smw_gardener.wiki.export import ExportWiki

        return ExportWiki(
            settings.exports[0],
            settings.output if saving else None,
            more=settings.exports[1:],
            semantic_namespaces=settings.semantic_namespaces,
            harmless_functions=frozenset(settings.harmless_functions),
            library=library_for(settings),
            data_prefix=settings.data_pages.prefix,
            cursor=cursor,
        )
    if saving and settings.output:
        raise InputError("--output is for exports: a live wiki is edited in place. Leave it out.")
    return connect_live(settings)


def connect_live(settings: Settings) -> "LiveWiki":
    user, password = (os.environ.get(f"SMW_GARDENER_{name}") or None for name in ("USER", "PASSWORD"))
    if bool(user) != bool(password):
        raise InputError("Only one of SMW_GARDENER_USER and SMW_GARDENER_PASSWORD is set. Set both.")
    from smw_gardener.wiki.live import LiveWiki  # pywikibot is slow to import

    return LiveWiki(
        settings.wiki,
        user=user,
        password=password,
        edit_delay=settings.edit_delay,
        timeout=settings.timeout,
        retries=settings.retries,
        harmless_functions=frozenset(settings.harmless_functions),
        library=library_for(settings),
        data_prefix=settings.data_pages.prefix,
    )


def finish_saving(wiki: Wiki, tables: "Tables | None" = None) -> None:
    """An export's saves reach the disk only now. A state that is kept notes that it has read the new file."""
    if wiki.is_live:
        return
    from smw_gardener.wiki.export import ExportWiki

    if isinstance(wiki, ExportWiki):
        wiki.write_output()
        if tables and tables.state.is_kept and not tables.state.has_failed:
            tables.state.set_note("cursor", wiki.cursor_for_output(tables.pages))
