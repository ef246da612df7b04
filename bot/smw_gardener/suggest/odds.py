"""How far a count can be trusted."""

import math

_DEVIATIONS = 2.0
_FALSE_ALARMS = 0.01
"""The chance, at most, that luck gets any one of all the candidates through."""


def lower_bound(hits: int, trials: int) -> float:
    """Gives Wilson's lower bound on the true share of hits: 0.56 for 5 of 5, and 0.96 for 100 of 100."""
    if not trials:
        return 0.0
    square = _DEVIATIONS**2
    margin = _DEVIATIONS * math.sqrt(hits * (trials - hits) / trials + square / 4)
    return (hits + square / 2 - margin) / (trials + square)


def upper_bound(hits: int, trials: int) -> float:
    return 1 - lower_bound(trials - hits, trials)


def beats_chance(hits: int, trials: int, chance: float, tried: int) -> bool:
    """Tells whether so many hits are no luck, if each trial hits by `chance` and this is the best of `tried` tries.

    This is Chernoff's bound on the binomial tail, with Bonferroni's correction.
    """
    if hits <= chance * trials:
        return False
    surprise = hits * math.log(hits / trials / max(chance, 1e-12))
    if misses := trials - hits:
        surprise += misses * math.log(misses / trials / (1 - chance))
    return surprise >= math.log(max(tried, 1) / _FALSE_ALARMS)
