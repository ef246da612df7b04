"""Keeps the texts and proofs of a very large plan on disk, so that a pass over a large wiki fits in memory."""

import io
import os
import pickle
import tempfile
import weakref
import zlib
from functools import lru_cache
from typing import Any

from smw_gardener.garden.result import Edit
from smw_gardener.model.messages.catalogue import Phrase
from smw_gardener.model.values import Page

IN_MEMORY = 5_000
"""How many edits of a plan stay as they are."""
_SHELVED = ("old", "text", "added", "removed", "warned", "cleared")


class ShelvedEdit(Edit):
    """An edit that reads its large fields from a shelf whenever they are asked for."""

    _shelf: "EditShelf"
    _place: tuple[int, int]
    _page: Page

    def __getattr__(self, name: str) -> Any:
        if name == "_page":  # a copy that dataclasses.replace made has all its fields
            return self.old.page
        if name not in _SHELVED:
            raise AttributeError(name)
        return self._shelf.read(self._place)[name]

    @property
    def page(self) -> Page:
        return self._page


class EditShelf:
    """A temporary file with no name, which goes when the last of its edits does."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - it outlives the pass, as the result does
        weakref.finalize(self, self._file.close)
        self.read = lru_cache(maxsize=1)(self._read)
        """Gives the fields at a place. An edit's fields are mostly asked for one after the other."""

    def shelve(self, edit: Edit) -> Edit:
        buffer = io.BytesIO()
        _Pickler(buffer).dump({name: getattr(edit, name) for name in _SHELVED})
        start = self._file.seek(0, os.SEEK_END)
        size = self._file.write(zlib.compress(buffer.getvalue(), 1))
        shelved = ShelvedEdit.__new__(ShelvedEdit)
        vars(shelved).update({name: value for name, value in vars(edit).items() if name not in _SHELVED})
        shelved._shelf, shelved._place, shelved._page = self, (start, size), edit.page
        return shelved

    def _read(self, place: tuple[int, int]) -> dict[str, Any]:
        start, size = place
        self._file.seek(start)
        fields: dict[str, Any] = pickle.loads(zlib.decompress(self._file.read(size)))
        return fields


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        """All has been put into the wiki's language by now, so a phrase is only its text."""
        return (str, ("".join(value),)) if isinstance(value, Phrase) else NotImplemented
