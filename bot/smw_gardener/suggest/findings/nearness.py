"""Tells which names are nearly the same, and which of two is likely the right one."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Set

from rapidfuzz import process
from rapidfuzz.distance import OSA

_NUMBER = re.compile(r"(?:(?<!\w)[-−+<>~])?[.,]?\d+(?:[.,:/ -]\d+)*")
_SEPARATORS = re.compile(r"[\s._,;:!?'’\"“”()/–—-]+")
_ACCENTS = re.compile("(?<=[a-zе])[\u0300-\u036f]+")
_MIN_WORD = 5
"""Shorter words that differ in one letter are mostly different words, as with "Type A", "Mars" and "Mary"."""
_LONG, _LONG_WORD = 12, 8
"""Names so long, with a slip in a word so long, are hardly ever both meant, however often each is used."""
_MAX_LENGTH = 100


def nearest_in(uses: Mapping[str, int], established: Set[str] = frozenset(), ratio: int = 3) -> dict[str, str]:
    """Maps each suspect name to the one that was likely meant. `uses` tells how often each name occurs.

    Case, accents, spaces and punctuation never tell names apart, and numbers always do. A name that differs in one
    letter is suspect only if the other is `ratio` times as common, or alone is `established`, as by a page,
    or if both are long.
    """
    by_numbers: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name in uses:
        if len(name) <= _MAX_LENGTH:
            by_numbers[tuple(_NUMBER.findall(name))].append(name)
    found: dict[str, str] = {}
    for names in by_numbers.values():
        if len(names) > 1:
            names.sort(key=lambda name: (name not in established, -uses[name], name))
            found.update(_slips(names, uses, established, ratio))
    return {wrong: found.get(right, right) for wrong, right in found.items()}


def _slips(names: list[str], uses: Mapping[str, int], established: Set[str], ratio: int) -> Iterator[tuple[str, str]]:
    """`names` start with the most trusted."""
    best: dict[str, str] = {}
    for name in names:
        key = "".join(_words(name))
        if key not in best:
            best[key] = name
        elif len(key) > 2:
            yield name, best[key]
    rank = {name: place for place, name in enumerate(names)}
    # One slip leaves the start or the end as it was, so only names that share one of those need to be compared.
    blocks: dict[tuple[str, str], list[str]] = defaultdict(list)
    for key, name in best.items():
        if name in established or uses[name] >= ratio or len(key) >= _LONG:
            for end in _ends(key):
                blocks[end].append(key)
    for key, name in best.items():
        if len(key) < _MIN_WORD or (name in established and len(key) < _LONG):
            continue
        rivals = (blocks.get(end, []) for end in _ends(key))
        near = {
            best[hit[0]] for keys in rivals for hit in process.extract(key, keys, scorer=OSA.distance, score_cutoff=1)
        }
        for other in sorted((other for other in near if rank[other] < rank[name]), key=rank.__getitem__):
            is_stronger = name not in established and (other in established or uses[other] >= ratio * uses[name])
            length = _differing_length(name, other)
            if (is_stronger and length >= _MIN_WORD) or (len(key) >= _LONG and length >= _LONG_WORD):
                yield name, other
                break


def _ends(key: str) -> list[tuple[str, str]]:
    """Gives the starts and ends under which a name is filed. Near _LONG letters, its rivals may be of either class."""
    sizes = [2] * (len(key) <= _LONG) + [4] * (len(key) >= _LONG - 1)
    return [end for size in sizes for end in ((key[:size], ""), ("", key[-size:]))]


def _words(name: str) -> list[str]:
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", name).casefold())
    return [word for word in _SEPARATORS.split(unicodedata.normalize("NFC", bare)) if word]


def _differing_length(one: str, other: str) -> int:
    """Measures the word in which two names differ. Gives 0 in a script where each sign is a word."""
    differing = set(_words(one)) ^ set(_words(other))
    is_spelled = all(word.isalpha() and unicodedata.east_asian_width(word[0]) != "W" for word in differing)
    return max(map(len, differing)) if is_spelled and len(differing) > 1 else 0


def mixes_alphabets(name: str) -> bool:
    """Tells whether a word has both Latin letters and Cyrillic or Greek ones, many of which look the same."""
    return any(re.search("[a-z]", word) and re.search("[\u0370-\u052f]", word) for word in _words(name))
