"""Random facts, schemas and rules for a small wiki."""

from functools import cache

from reasoning import program
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, prop
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.values import CATEGORY, MAIN, Number, Page, Record, Text
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.vocabulary import CHARACTERISTICS

PAGES = [Page(MAIN, name) for name in "ABCDE"]
PROPERTIES = [prop(name) for name in "PQRST"]
CATEGORIES = [Page(CATEGORY, name) for name in "FGHIJK"]
RULES = [
    "{c}(x) :- {d}(x), not {e}(x).",
    "{c}(x) :- {p}(x, y), not {q}(y, _).",
    "{p}(x, y) :- {q}(x, y), not {c}(y).",
    "{p}(x, n) :- {c}(x), n = count{{y : {q}(x, y)}}.",
    "{p}(x, z) :- {q}(x, y), {r}(y, z).",
    "{p}(x, z) :- {p}(x, y), {p}(y, z).",
    "{p}(x, z) :- {p}(y, z), {p}(x, y), x != z.",
    "{p}(x, z) :- {p}(x, y), {p}(y, z), {c}(y).",
    "{p}(x, z) :- {p}(x, y), {p}(y, z), {c}(A).",
    "Subcategory_of([[Category:{c}]], [[Category:{d}]]) :- {p}(A, _), not {e}(B).",
    "Subproperty_of([[Property:{p}]], [[Property:{q}]]) :- {c}(A).",
    'Has_characteristic([[Property:{p}]], "Transitive") :- {c}(x), not {d}(x).',
    "@seen(x) :- {c}(x), not {p}(x, _).",
]


@cache
def builtin():
    return builtin_program(Context.plain(strong=True)).rules


def random_rules(rng):
    names = [page.name for page in (*rng.choices(CATEGORIES, k=3), *rng.choices(PROPERTIES, k=3))]
    return program(rng.choice(RULES).format(**dict(zip("cdepqr", names, strict=True)))).rules


def random_fact(rng):
    if rng.random() < 0.35:
        return Row(FACT, (IN_CATEGORY, rng.choice(PAGES), rng.choice(CATEGORIES)))
    return Row(FACT, (rng.choice(PROPERTIES), rng.choice(PAGES), rng.choice([*PAGES * 3, Number(1), CATEGORIES[0]])))


def random_schema(rng):
    (p, q, r), (c, d) = rng.choices(PROPERTIES, k=3), rng.choices(CATEGORIES, k=2)
    statements = [
        *[(SUBCATEGORY_OF, c, d)] * 4,
        *[(SUBPROPERTY_OF, p, q)] * 2,
        *[(prop("Has characteristic"), p, Text("Transitive"))] * 2,
        *[(prop("Has characteristic"), p, Text(rng.choice(CHARACTERISTICS)))] * 4,
        (prop("Inverse of"), p, q),
        (prop("Has property chain"), p, Record((q, r))),
        (prop(rng.choice(["Has domain", "Has range"])), p, c),
        (prop(rng.choice(["Expects subject in", "Expects value in"])), p, c),
        (prop("Equivalent to"), *rng.choice([(p, q), (c, d)])),
        (prop("Disjoint with"), *rng.choice([(p, q), (c, d)])),
        (prop("Has max cardinality"), p, Number(1)),
        (prop("Requires property"), c, p),
    ]
    return Row(FACT, rng.choice(statements))
