"""Readings as JSON, for the state. A change that older states do not fit is a change of `database.FORMAT`."""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, cast

from smw_gardener.garden.state.database import Damaged, loaded
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.facts import Fact
from smw_gardener.model.values import Page
from smw_gardener.wiki.content import Content, Line, Notice, Style
from smw_gardener.wiki.protocol import Directive, Gap, Lookup, Reading, Rejected, Revision

_MALFORMED = (ValueError, TypeError, KeyError, IndexError)


@lru_cache(maxsize=50_000)
def page_of(key: str) -> Page:
    try:
        return cast("Page", decode(key))
    except _MALFORMED as error:
        raise Damaged(error) from None


def dump(reading: Reading) -> str:
    revision = reading.revision
    parts = {
        "revision": [revision.id, revision.timestamp, revision.editor, revision.summary],
        "redirect": reading.redirect and encode(reading.redirect),
        "facts": _dump_facts(reading.facts),
        **_dump_block(reading.block),
        "approved_block": None if reading.approved_block is None else _dump_block(reading.approved_block),
        "data_block": _dump_block(reading.data_block) if reading.data_block else None,
        "doubtful": _dump_facts(reading.doubtful),
        "unstored": reading.unstored,
        "rejected": [[encode(r.subject), encode(r.predicate), r.text] for r in reading.rejected],
        "templates": list(map(encode, reading.templates)),
        "protected": reading.protected,
        "gap": reading.gap,
        "gaps": [[gap.cause, gap.predicate and encode(gap.predicate)] for gap in reading.gaps],
        "withheld": reading.withheld,
        "lookups": [_dump_lookup(lookup) for lookup in reading.lookups],
    }
    return json.dumps({name: part for name, part in parts.items() if part}, separators=(",", ":"))


@lru_cache(maxsize=8)  # each step asks for the page that it is working on several times
def load(page: Page, stamp: str, text: str, directives: str | None) -> Reading:
    parts = loaded(text)
    try:
        return Reading(
            page,
            stamp,
            Revision(*parts["revision"]),
            page_of(parts["redirect"]) if "redirect" in parts else None,
            _load_facts(parts.get("facts", {})),
            _load_block(parts),
            _load_facts(parts.get("doubtful", {})),
            tuple(parts.get("unstored", ())),
            tuple(Rejected(page_of(s), page_of(p), typed) for s, p, typed in parts.get("rejected", ())),
            load_directives(directives) if directives else (),
            tuple(map(page_of, parts.get("templates", ()))),
            "protected" in parts,
            parts.get("gap", ""),
            tuple(Gap(cause, page_of(key) if key else None) for cause, key in parts.get("gaps", ())),
            data_block=_load_block(parts.get("data_block", {})),
            withheld="withheld" in parts,
            lookups=tuple(_load_lookup(*lookup) for lookup in parts.get("lookups", ())),
            approved_block=_load_block(parts["approved_block"]) if "approved_block" in parts else None,
        )
    except _MALFORMED as error:
        raise Damaged(error) from None


def dump_directives(directives: Iterable[Directive]) -> str | None:
    items = [[d.name, dict(d.arguments), encode(d.written_on), d.line] for d in directives]
    return json.dumps(items) if items else None


@lru_cache(maxsize=1_000)  # the pages that include one template all have the same
def load_directives(text: str) -> tuple[Directive, ...]:
    return tuple(Directive(name, arguments, page_of(key), line) for name, arguments, key, line in loaded(text))


def _dump_lookup(lookup: Lookup) -> list[str | None]:
    return [encode(lookup.term), lookup.of and encode(lookup.of), *map(encode, lookup.through)]


def _load_lookup(term: str, of: str | None, *through: str) -> Lookup:
    return Lookup(page_of(term), page_of(of) if of else None, tuple(map(page_of, through)))


def _dump_block(block: Content) -> dict[str, Any]:
    return {
        "lines": [[line.subobject, line.property, line.value] for line in sorted(block.lines)],
        "notices": [[notice.severity, notice.constraint, notice.markup] for notice in sorted(block.notices)],
        "shows_reasons": block.shows_reasons,
        "untidy": block.untidy,
        "cited": sorted(block.cited),
        "style": block.style if block else None,
    }


def _load_block(parts: dict[str, Any]) -> Content:
    lines = frozenset(Line(*line) for line in parts.get("lines", ()))
    notices = frozenset(Notice(*notice) for notice in parts.get("notices", ()))
    cited, style = frozenset(parts.get("cited", ())), Style(*parts.get("style") or ())
    return Content(lines, notices, bool(parts.get("shows_reasons")), bool(parts.get("untidy")), cited, style)


def _dump_facts(facts: Iterable[Fact]) -> dict[str, list[str]]:
    """For each subject, its predicates and values in turn."""
    by_subject: dict[Page, list[str]] = {}
    for subject, predicate, value in facts:
        by_subject.setdefault(subject, []).extend((encode(predicate), encode(value)))
    return {encode(subject): items for subject, items in by_subject.items()}


def _load_facts(by_subject: dict[str, Any]) -> tuple[Fact, ...]:
    return tuple(
        Fact(page_of(subject), page_of(predicate), decode(value))
        for subject, items in by_subject.items()
        for predicate, value in zip(items[::2], items[1::2], strict=True)
    )
