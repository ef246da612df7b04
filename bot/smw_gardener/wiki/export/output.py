"""Writing the gardened wiki as an export."""

import bz2
import gzip
import os
from collections.abc import Collection, Iterator
from contextlib import ExitStack
from io import BufferedIOBase
from pathlib import Path

from smw_gardener.model.errors import InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import markup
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
            with ExitStack() as stack:
                stream: BufferedIOBase = file
                if output.suffix == ".gz":
                    stream = stack.enter_context(gzip.GzipFile("", "wb", fileobj=file))
                elif output.suffix == ".bz2":
                    stream = stack.enter_context(bz2.BZ2File(file, "wb"))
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
        return [markup.revision(document, spool.root) for document in spool.history(page, only_new=True)][::-1]

    pending = set(saved)
    yield markup.start_tag(spool.root) + "\n"
    for xml, closed in spool.markup():
        if closed in pending:
            pending.remove(closed)
            yield from new_revisions(closed)
        yield xml
    for page in sorted(pending):
        yield from (markup.page_start(spool.site.title(page), page.namespace), *new_revisions(page), "  </page>\n")
    yield "</mediawiki>\n"
