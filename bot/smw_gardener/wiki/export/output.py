"""Writing the gardened wiki as an export."""

import os
from collections.abc import Collection, Iterator
from pathlib import Path

from smw_gardener.model.errors import InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import markup, packing
from smw_gardener.wiki.export.spool import Spool


def check_output(path: Path, output: Path) -> None:
    if output.exists() and path.exists() and output.samefile(path):
        raise InputError(f"{output} is the input, which is never changed. Give --output another name.")
    if output.exists() and not output.is_file():
        raise InputError(f"{output} is not a plain file. Give --output the name of a file, such as gardened.xml.")
    if not output.parent.is_dir() or not os.access(output.parent, os.W_OK):
        raise InputError(f"{output} cannot be written: {output.parent} is no folder that you may write to.")


def write_export(spool: Spool, saved: Collection[Page], output: Path) -> None:
    """The file appears whole or not at all. It is compressed if its name says so."""
    target = output.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            with packing.packed(file, output) as stream:
                for piece in _pieces(spool, saved):
                    stream.write(piece.encode())
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{output} cannot be written: {error.strerror}. Choose another --output.") from None
    finally:
        draft.unlink(missing_ok=True)


def _pieces(spool: Spool, saved: Collection[Page]) -> Iterator[str]:
    def new_revisions(page: Page) -> list[str]:
        documents = spool.history(page, only_new=True) if page in saved else ()
        return [markup.revision(document, spool.info.root) for document in documents][::-1]

    assert spool.originals is not None
    yield markup.start_tag(spool.info.root) + "\n"
    if spool.info.element is not None:
        yield f"  {markup.serialised(spool.info.element)}\n"
    yield from spool.originals.pieces(lambda page: spool.heads[page].occurrence, new_revisions)
    for page in sorted(saved):
        if page not in spool.originals:
            yield markup.page_start(spool.site.title(page), spool.site.to_wiki_number(page.namespace))
            yield from new_revisions(page)
            yield "  </page>\n"
    yield "</mediawiki>\n"
