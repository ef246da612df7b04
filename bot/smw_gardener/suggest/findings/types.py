"""Finds the values that SMW rejected, and the properties whose values look like another type."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress

from smw_gardener.model.literals import numbers, parse_date, show
from smw_gardener.model.rules import REJECTED
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page, Text
from smw_gardener.model.wording import as_sentence, counted, label, shortened
from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence, Rows
from smw_gardener.suggest.findings.nearness import nearest_in
from smw_gardener.suggest.suggestions import Finding

_MIN_VALUES = 3
_MIN_SHARE = 0.9
_SAMPLE = 200
_MAX_APART = 3
"""A property with more rejected texts than this gets one finding for all that have no likely right form."""


def rejected_values(evidence: Evidence, rows: Rows) -> Iterator[Finding]:
    site, schema = evidence.site, evidence.context.schema
    refused: dict[Page, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    blanks: dict[Page, set[str]] = defaultdict(set)
    for predicate, page, text in rows.dump(REJECTED, 3, lambda value: value):
        if isinstance(predicate, Page) and isinstance(page, Page) and isinstance(text, Text):
            is_blank = _is_blank(site, text.text)
            (blanks[predicate] if is_blank else refused[predicate][text.text]).add(site.title(page.base))
    if blanks:
        names = ", ".join(sorted(label(site, predicate) for predicate in blanks))
        said = f"SMW rejected values with nothing but a prefix or semicolons in them, for {shortened(names, 200)}."
        mend = "A template likely stores a field that was left empty. Put {{#if:…}} around its annotation."
        yield Finding("rejected value", said, sorted(set().union(*blanks.values())), "", None, mend, "empty values")
    for predicate, pages in sorted(refused.items()):
        name, kind = label(site, predicate), schema.type_of(predicate)
        meant = nearest_in(dict.fromkeys([*pages, *kind.allowed], 1), set(kind.allowed))
        meant = {wrong: right for wrong, right in meant.items() if right in kind.allowed}
        others = sorted(pages.keys() - meant.keys(), key=lambda text: (-len(pages[text]), text))
        batches = [[text] for text in sorted(pages.keys() & meant.keys())]
        batches += [others] if len(others) > _MAX_APART else [[text] for text in others]
        for batch in batches:
            typed, right = batch[0], meant.get(batch[0])
            more = f" and {counted(len(batch) - 1, 'other value')}" if len(batch) > 1 else ""
            reason = _why_rejected(evidence, predicate, typed)
            said = as_sentence(f'SMW rejected "{shortened(typed, 80)}"{more} for {name}{reason}')
            change = f"change what {site.title(predicate)} {'allows' if kind.allowed else 'has as its type'}"
            mend = f'Write "{right}" there.' if right else f"Correct the value, or {change}."
            titles = sorted({title for text in batch for title in pages[text]})
            key = f"rejected values of {name}" if more else f"rejected {name}::{shortened(typed, 80)}"
            yield Finding("rejected value", said, titles, typed, right, mend, key)


def _is_blank(site: Site, text: str) -> bool:
    parts = filter(None, (part.strip(" .,\n") for part in text.split(";")))
    return all(part.endswith(":") and site.namespace_number(part[:-1]) is not None for part in parts)


def _why_rejected(evidence: Evidence, predicate: Page, text: str) -> str:
    try:
        evidence.context.schema.parse(predicate, text)
    except BadValue as error:
        return f": {shortened(str(error), 200)}"
    return ""


def wrong_types(evidence: Evidence) -> Iterator[Finding]:
    for predicate in evidence.properties:
        page, kind = evidence.page(predicate), evidence.type_of(predicate)
        if kind.name not in ("Page", "Text") or kind.allowed or evidence.context.has_fixed_type(page):
            continue
        values = pairs.distinct(pairs.values(evidence.typed.of(predicate)))
        is_unsure = evidence.context.schema.why_unknown(page) or evidence.is_withheld(page)
        if len(values) < _MIN_VALUES or is_unsure or evidence.exists[values].mean() > 1 - _MIN_SHARE:
            continue
        texts = [show(evidence.site, evidence.terms[value]) for value in values[:: len(values) // _SAMPLE + 1]]
        for other, fits in _LOOKS.items():
            if other != kind.name and sum(fits(text, evidence.site) for text in texts) >= _MIN_SHARE * len(texts):
                # A text that is all digits and always as long is a code, such as a postcode.
                if (kind.name, other) != ("Text", "Number") or len(set(map(len, texts))) > 1:
                    name, title = evidence.label(predicate), evidence.title(predicate)
                    has = (
                        f"has the type {kind.name}"
                        if kind.declared
                        else f"has no type, and so is of the type {kind.name}"
                    )
                    text = (
                        f'{name} {has}, but its values look like the type {other}, as "{shortened(texts[0], 60)}" does.'
                    )
                    mend = f"Put [[Has type::{other}]] on {title}{', in place of its present type' * kind.declared}."
                    yield Finding("type", text, [title], name, None, mend, f"type of {name}")
                break


def _is_number(text: str, site: Site) -> bool:
    with suppress(BadValue):
        numbers.parse_number(text, site.words)
        return bool(re.fullmatch(r"[-−+]?(?!0\d)[\d., ]+", text))
    return False


def _is_date(text: str, site: Site) -> bool:
    with suppress(BadValue):
        return bool(re.search(r"\d{4}", text) and parse_date(text, site.language, lenient=False).month)
    return False


_LOOKS: dict[str, Callable[[str, Site], bool]] = {
    "Number": _is_number,
    "Date": _is_date,
    "URL": lambda text, _: bool(re.fullmatch(r"https?://\S+", text, re.I)),
    "Email": lambda text, _: bool(re.fullmatch(r"[^\s@]+@[^\s@]+\.\w+", text)),
    "Text": lambda text, _: len(text.split()) > 8,
}
