"""All the languages that the bot can write on one wiki."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.messages.fallbacks import ENGLISH, fallback_chain
from smw_gardener.model.messages.sources import Source, shipped


@dataclass(frozen=True)
class Library:
    """The shipped languages, and what the config adds to them."""

    language: str = ""
    """The one to write. Empty for the wiki's content language."""
    files: tuple[Source, ...] = ()
    overrides: str = ""
    """Messages in Fluent's syntax, which hold in the language that is written and in no other."""

    @cached_property
    def overridden(self) -> frozenset[str]:
        """The names of the messages that the config overrides."""
        return frozenset(Source(ENGLISH, self.overrides).entries)

    @property
    def codes(self) -> list[str]:
        """The languages that have a file."""
        return list(dict.fromkeys([*shipped(), *(file.code for file in self.files)]))

    def written(self, content_language: str) -> Catalogue:
        """Gives the catalogue to write with. Its code is that of the first language in the chain that has a file."""
        code = self.language or content_language
        found = self.of(code)
        return Catalogue(found.code, (Source(code, self.overrides), *found.sources)) if self.overrides else found

    def of(self, code: str) -> Catalogue:
        """Gives the catalogue of any language, without the overrides."""
        return _catalogue(code, self.files)

    def translations(self, name: str) -> list[str]:
        """Says a message without parameters in each language that has it, and as it is overridden."""
        return [source.pieces(name)[0] for source in self._sources if name in source.entries]

    @cached_property
    def _sources(self) -> list[Source]:
        return [*shipped().values(), *self.files, Source(self.language or ENGLISH, self.overrides)]


@lru_cache(maxsize=64)
def _catalogue(code: str, files: tuple[Source, ...]) -> Catalogue:
    chain = fallback_chain(code)
    known = (*reversed(files), *shipped().values())
    sources = [source for each in chain[: chain.index(ENGLISH) + 1] for source in known if source.code == each]
    return Catalogue(sources[0].code, tuple(sources))
