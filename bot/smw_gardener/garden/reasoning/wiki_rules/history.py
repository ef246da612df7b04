"""The rules that each revision of a page holds, and which revisions are to be trusted with them."""

import json
from collections.abc import Iterator, MutableMapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from typing import Literal, NamedTuple

from smw_gardener.garden.reading.revisions import peoples_text
from smw_gardener.garden.state.database import loaded
from smw_gardener.garden.state.reading_codec import dump_directives, load_directives
from smw_gardener.model.codec import encode
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page
from smw_gardener.syntax.compiler.scope import rule_key
from smw_gardener.syntax.entry import key_name
from smw_gardener.wiki.protocol import SUMMARY_MARK, Directive, Document, Known, Wiki
from smw_gardener.wiki.wikitext import read_page

MAX_REVISIONS = 200
"""How far back a page's history is searched."""


@dataclass(frozen=True)
class Trust:
    mode: Literal["trusted", "all", "off"] = "trusted"
    groups: Sequence[str] = ("sysop",)
    users: Sequence[str] = ()


class Version(NamedTuple):
    editor: str
    timestamp: str
    is_passive: bool
    """Whether it approves nothing: it is the bot's, or the copy that a move or a change of protection makes.

    Anyone can type the bot's mark, but gains nothing by it: rules are taken from a trusted revision's own text.
    """
    directives: tuple[Directive, ...]


class History:
    """What was fetched is kept in `memory` until the page changes."""

    def __init__(
        self, wiki: Wiki, known: Known, schema: Schema, trust: Trust, memory: MutableMapping[str, str]
    ) -> None:
        self._wiki, self._known, self._schema, self._trust, self._memory = wiki, known, schema, trust, memory
        self._trusted = {_user(name): True for name in trust.users}

    def versions(self, page: Page) -> Iterator[Version]:
        """Newest first."""
        reading, note = self._known.reading(page), f"history {encode(page)}"
        stamp = reading and f"{reading.revision.id} {reading.stamp}"
        kept = loaded(self._memory.get(note, "{}"))
        if not stamp or kept.get("stamp") != stamp:
            kept = {"stamp": stamp, "versions": [], "is_whole": False}
        for editor, timestamp, is_passive, directives in kept["versions"]:
            yield Version(editor, timestamp, is_passive, load_directives(directives) if directives else ())
        if kept["is_whole"]:
            return
        with_parents = pairwise(chain(self._wiki.history(page), [None]))
        for document, parent in islice(with_parents, len(kept["versions"]), MAX_REVISIONS):
            assert document
            revision, written = document.revision, self._written(document)
            is_passive = revision.summary.endswith(SUMMARY_MARK) or bool(parent and parent.text == document.text)
            version = Version(revision.editor, revision.timestamp, is_passive, written)
            kept["versions"].append([*version[:3], dump_directives(written)])
            self._memory[note] = json.dumps(kept)
            yield version
        self._memory[note] = json.dumps(kept | {"is_whole": True})

    def trusted_versions(self, page: Page) -> Iterator[Version]:
        """Protection vouches for the present text. On an export, which names no groups, it does for the earlier too."""
        reading = self._known.reading(page)
        is_protected = reading and (reading.protected or page.namespace in self._wiki.protected_namespaces)
        for age, version in enumerate(self.versions(page)):
            is_vouched = is_protected and (age == 0 or not self._wiki.is_live)
            if self._trust.mode == "all" or is_vouched or (not version.is_passive and self._is_trusted(version.editor)):
                yield version

    def author_of(self, call: Directive) -> str:
        """Who last brought in the call in this form."""
        author = None
        for version in self.versions(call.written_on):
            if content(call) in map(content, version.directives):
                author = version.editor
            elif author is not None:
                break
        return author or ""

    def _is_trusted(self, editor: str) -> bool:
        if editor and _user(editor) not in self._trusted:
            groups = self._wiki.groups([editor]).get(editor, frozenset())
            self._trusted[_user(editor)] = not groups.isdisjoint(self._trust.groups)
        return self._trusted.get(_user(editor), False)

    def _written(self, document: Document) -> tuple[Directive, ...]:
        """The calls in this very text, as the page shows it and as others include it. No other page is consulted."""
        page, site = document.page, self._schema.site
        text = peoples_text(document.text, site) if document.content_model == "wikitext" else ""
        views = [text]
        if "includeonly" in text.lower():
            views.append("{{:" + site.title(page) + "}}")
        found = [d for view in views for d in read_page(page, view, self._schema, {page: text}.get).directives]
        return tuple({content(directive): directive for directive in reversed(found)}.values())[::-1]


def content(directive: Directive) -> tuple[str, ...]:
    """What a call says, wherever it stands."""
    return directive.name, *sorted(f"{key_name(key)}={value}" for key, value in directive.arguments.items() if value)


def argument(directive: Directive, key: str) -> str:
    return next((value for typed, value in directive.arguments.items() if key_name(typed) == key), "")


def earlier_forms(directive: Directive, versions: Iterator[Version]) -> Iterator[Directive]:
    """What a call of the first of these versions was in the others, back to the edit that added it."""
    later = next(versions, None)
    for version in versions:
        if not (later and (found := _predecessor(directive, later.directives, version.directives))):
            return
        if content(found) != content(directive):
            yield found
        directive, later = found, version


def _predecessor(directive: Directive, later: Sequence[Directive], earlier: Sequence[Directive]) -> Directive | None:
    """The same call, or the one of its name, or the one in its place among those that the edit changed."""
    new, old = ({content(d): d for d in calls if d.name == directive.name} for calls in (later, earlier))
    if content(directive) not in new or content(directive) in old:
        return old.get(content(directive))
    added, removed = [key for key in new if key not in old], [d for key, d in old.items() if key not in new]
    if name := rule_key(argument(directive, "name")).text:
        for namesake in (d for d in removed if rule_key(argument(d, "name")).text == name):
            return namesake
    return removed[added.index(content(directive))] if len(added) == len(removed) else None


def _user(name: str) -> str:
    name = " ".join(name.replace("_", " ").split())
    return name[:1].upper() + name[1:]
