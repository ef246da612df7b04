"""A made-up wiki, and its rules in the notation of each reasoner."""

import random
import re
from collections.abc import Iterator
from typing import TypeAlias

Triple: TypeAlias = tuple[str, str, str]
"""Subject, property and value. A value that is all digits is a number; any other names a page."""

FACTS_PER_PAGE = 10
CATEGORIES = 341  # a tree of five levels, with four children each

# Each rule is `head :- body`, with variables in capitals; `In` is membership of a category.
RULES = """
Sub(C, E) :- Sub(C, D), Sub(D, E).
In(X, D) :- In(X, C), Sub(C, D).
Part_of(X, Z) :- Part_of(X, Y), Part_of(Y, Z).
Knows(Y, X) :- Knows(X, Y).
Written_by(Y, X) :- Author_of(X, Y).
Author_of(Y, X) :- Written_by(X, Y).
Links_to(X, Y) :- Cites(X, Y).
Near(X, Z) :- Part_of(X, Y), Located_in(Y, Z).
Owned(X, X) :- Owner(X, Y).
Warning(X, unowned) :- In(X, c1), not Owned(X, X).
Warning(X, two_owners) :- Owner(X, Y), Owner(X, Z), Y != Z.
Warning(X, disjoint) :- In(X, c2), In(X, c3).
Warning(X, bad_owner) :- Owner(X, Y), not In(Y, c4).
Warning(X, too_large) :- Size(X, N), N > 990.
""".strip().splitlines()
PROPERTIES = sorted({*re.findall(r"(\w+)\(", " ".join(RULES)), "Year"})


def pages(facts: int) -> Iterator[list[Triple]]:
    """Generates what each page states: about `facts` in all, and the same every time."""
    count = facts // FACTS_PER_PAGE
    for number in range(1, CATEGORIES):
        yield [(f"c{number}", "Sub", f"c{(number - 1) // 4}")]
    rng = random.Random(1)
    for number in range(count):
        yield page(number, count, rng)


def page(number: int, count: int, rng: random.Random) -> list[Triple]:
    """Generates one of `count` pages. Each hundred pages form a tree of parts, up to four deep."""
    properties = ["Knows", "Author_of", "Cites", "Cites", "Links_to", *["Owner"] * rng.choice([0, 1, 1, 1, 1, 2])]
    values = [(name, f"p{rng.randrange(count)}") for name in properties]
    values += [("In", f"c{rng.randrange(CATEGORIES)}") for _ in range(rng.choice([1] * 9 + [2]))]
    values += [("Size", str(rng.randrange(1000))), ("Year", str(rng.randrange(1900, 2025)))]
    root, place = number - number % 100, number % 100
    values.append(("Part_of", f"p{root + (place - 1) // 3}") if place else ("Located_in", f"p{rng.randrange(count)}"))
    return [(f"p{number}", name, value) for name, value in dict.fromkeys(values)]
