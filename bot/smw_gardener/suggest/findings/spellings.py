"""Finds values, titles, categories and properties that stand under two spellings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set

import numpy as np

from smw_gardener.model.values import CATEGORY, FILE, PROPERTY, Page, Text
from smw_gardener.suggest import pairs
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.findings.nearness import mixes_alphabets, nearest_in
from smw_gardener.suggest.pairs import NONE, Numbers
from smw_gardener.suggest.suggestions import Finding


def property_spellings(evidence: Evidence, existing: Set[Page]) -> Iterator[Finding]:
    """`existing` are the pages of properties, used or not."""
    numbers = {evidence.page(predicate).name: predicate for predicate in evidence.properties}
    declared = {page.name for page in existing if page.namespace == PROPERTY}
    uses = dict.fromkeys(declared, 0) | {name: len(evidence.typed.of(p)) for name, p in numbers.items()}
    for wrong, right in nearest_in(uses, declared).items():
        if wrong not in numbers:
            continue
        pages = evidence.typed.having(numbers[wrong])
        if right not in numbers or _stands_in_for(evidence, pages, evidence.typed.having(numbers[right])):
            text = f"The property {_compared(wrong, right, uses)}"
            mend = f"Correct the name there, or {_redirect(evidence, PROPERTY, wrong, right)}"
            yield Finding("property name", text, evidence.pages_to_mend(pages), wrong, right, mend, f"property {wrong}")


def _stands_in_for(evidence: Evidence, pages: Numbers, others: Numbers) -> bool:
    """Tells whether a property is on the same kind of pages as another, and in its place rather than beside it."""
    memberships = evidence.stated.of(evidence.in_category)
    own, usual = (pairs.distinct(pairs.values(pairs.of_subjects(memberships, each))) for each in (pages, others))
    is_same_kind = not (len(own) and len(usual)) or pairs.among(own, usual).any()
    return bool(is_same_kind and (len(pages) < 3 or pairs.among(pages, others).mean() < 0.5))


def value_spellings(evidence: Evidence) -> Iterator[Finding]:
    for predicate in evidence.properties:
        if evidence.type_of(predicate).name not in ("Text", "Keyword"):
            continue
        found, counts = pairs.counted(pairs.values(evidence.typed.of(predicate)))
        numbers = {value.text: n for n in found.tolist() if isinstance(value := evidence.terms[n], Text)}
        uses, name = dict(zip(numbers, counts.tolist(), strict=False)), evidence.label(predicate)
        allowed = set(evidence.type_of(predicate).allowed)
        # Among many rare values, as in a list of words, two that differ in a letter are mostly both meant.
        ratio = 10 if len(found) > 0.25 * counts.sum() and len(found) > 20 else 3
        for wrong, right in nearest_in(uses, allowed, ratio).items():
            # In free text, nothing depends on two pages agreeing.
            if uses[right] > 1 and wrong not in allowed and wrong.rstrip("/") != right.rstrip("/"):
                titles = evidence.pages_to_mend(evidence.typed.having(predicate, numbers[wrong]))
                text, mend = f"In {name}, {_compared(wrong, right, uses)}", f'Write "{right}" there.'
                yield Finding("value", text, titles, wrong, right, mend, f"value {name}::{wrong}")


def title_spellings(evidence: Evidence) -> Iterator[Finding]:
    """Compares the pages of each namespace, those that exist and those that facts only name."""
    named = np.concatenate([NONE, *evidence.typed.by_property.values()])
    counts = np.bincount(pairs.values(named), minlength=len(evidence.terms))
    is_title = evidence.is_page & ~evidence.is_subobject & ~evidence.is_hidden & (evidence.exists | (counts > 0))
    spaces: dict[int, dict[str, int]] = defaultdict(dict)
    for number in np.flatnonzero(is_title).tolist():
        spaces[evidence.page(number).namespace][evidence.page(number).name] = number
    naming = NONE
    for namespace, numbers in spaces.items():
        if namespace in (PROPERTY, FILE) or namespace < 0:
            continue
        uses = {name: int(counts[number]) for name, number in numbers.items()}
        for wrong, right in nearest_in(uses, {name for name, n in numbers.items() if evidence.exists[n]}).items():
            naming = naming if len(naming) else pairs.transposed(named)
            pages = pairs.distinct(pairs.values(pairs.of_subjects(naming, np.array([numbers[wrong]]))))
            title, target = evidence.title(numbers[wrong]), evidence.title(numbers[right])
            redirect = _redirect(evidence, namespace, wrong, right)
            if evidence.exists[numbers[wrong]]:
                text, titles = f'The pages "{title}" and "{target}" have nearly the same title.', [title]
                mend = f"If they are about one thing, merge them, and {redirect}"
            else:
                has_page = " The first has no page, and the second has one." * bool(evidence.exists[numbers[right]])
                text = _compared(title, target, {title: uses[wrong], target: uses[right]}) + has_page
                titles, mend = evidence.pages_to_mend(pages), f"Correct the name there, or {redirect}"
            kind = "category name" if namespace == CATEGORY else "title"
            yield Finding(kind, text, titles, title, target, mend, f"title {title}")


def _compared(wrong: str, right: str, uses: Mapping[str, int]) -> str:
    hint = " It mixes the letters of two alphabets." if mixes_alphabets(wrong) else ""
    return f'"{wrong}" (used {uses[wrong]:,}×) is nearly "{right}" (used {uses[right]:,}×).{hint}'


def _redirect(evidence: Evidence, namespace: int, wrong: str, right: str) -> str:
    old, new = (evidence.site.title(Page(namespace, name)) for name in (wrong, right))
    target = f"[[:{new}]]" if namespace == CATEGORY else f"[[{new}]]"
    return f"make {old} a redirect: #REDIRECT {target}"
