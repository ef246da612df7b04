"""Sparse Boolean matrices, each kept as one sorted array of its (row, column) pairs.

SciPy's formats take room for every row, which is too much with a matrix for each of 2,000 properties.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Pairs: TypeAlias = Numbers
"""Each number holds a subject in its upper half, and a value in its lower."""

NONE: Numbers = np.zeros(0, np.int64)


class TooMany(Exception):
    """A product would have more pairs than the caller allows."""


def paired(left: Numbers | int, right: Numbers | int) -> Pairs:
    return np.asarray((left << 32) | right, np.int64)


def subjects(pairs: Pairs) -> Numbers:
    return pairs >> 32


def values(pairs: Pairs) -> Numbers:
    return pairs & 0xFFFFFFFF


def distinct(numbers: Numbers) -> Numbers:
    """Sorts the numbers, and drops repeats. `np.unique` hashes them first, which is several times slower."""
    ordered = np.sort(numbers)
    is_first = np.ones(len(ordered), bool)
    is_first[1:] = ordered[1:] != ordered[:-1]
    return ordered[is_first]


def union(*parts: Numbers) -> Numbers:
    return distinct(np.concatenate((NONE, *parts)))


def among(numbers: Numbers, ordered: Numbers) -> Mask:
    """Tells for each number whether the sorted array has it."""
    if not len(ordered):
        return np.zeros(len(numbers), bool)
    found: Mask = ordered.take(ordered.searchsorted(numbers), mode="clip") == numbers
    return found


def common(numbers: Numbers, ordered: Numbers) -> Numbers:
    return numbers[among(numbers, ordered)]


def without(numbers: Numbers, ordered: Numbers) -> Numbers:
    return numbers[~among(numbers, ordered)]


def transposed(pairs: Pairs) -> Pairs:
    return np.sort(paired(values(pairs), subjects(pairs)))


def rows(pairs: Pairs, wanted: Numbers) -> tuple[Numbers, Numbers]:
    """Finds where the pairs of each wanted subject start, and how many they are."""
    starts = pairs.searchsorted(wanted << 32)
    return starts, pairs.searchsorted((wanted + 1) << 32) - starts


def spread(starts: Numbers, sizes: Numbers) -> tuple[Numbers, Numbers]:
    """Lists every position in some ranges, each beside the number of its range."""
    owners = np.arange(len(sizes)).repeat(sizes)
    return owners, np.arange(len(owners)) + (starts - sizes.cumsum() + sizes)[owners]


def of_subjects(pairs: Pairs, wanted: Numbers) -> Pairs:
    return pairs[spread(*rows(pairs, wanted))[1]]


def product(left: Pairs, right: Pairs, most: int | None = None) -> Pairs:
    """Pairs x with z wherever left has (x, y) and right has (y, z). Raises TooMany past `most` such paths."""
    starts, sizes = rows(right, values(left))
    if most is not None and sizes.sum() > most:
        raise TooMany
    owners, places = spread(starts, sizes)
    return distinct(paired(subjects(left)[owners], values(right[places])))


def counted(numbers: Numbers) -> tuple[Numbers, Numbers]:
    """Gives the distinct numbers, and how often each occurs."""
    found, counts = np.unique(numbers, return_counts=True)
    return found, counts


def repeated(numbers: Numbers) -> Numbers:
    found, counts = counted(numbers)
    return found[counts > 1]


def grouped(keys: Numbers, numbers: Numbers) -> dict[int, Numbers]:
    """Files each number under the key beside it, sorted."""
    order = keys.argsort(kind="stable")
    names, starts = np.unique(keys[order], return_index=True)
    return dict(zip(names.tolist(), map(distinct, np.split(numbers[order], starts[1:])), strict=False))
