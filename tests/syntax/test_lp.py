"""What LP notation means."""

import re
from dataclasses import replace

import pytest

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.rules import FACT, Aggregate, Var
from smw_gardener.syntax.compiler.entries import compile_entry
from smw_gardener.syntax.compiler.rule_file import builtin_program, compile_yaml
from smw_gardener.syntax.entry import Entry
from syntax.typed import CONTEXT, inferred, warnings


def compiled(text, kind="rule", **keys):
    return compile_entry(Entry(kind, {"name": "test", "rule": text, **keys}, Origin("rules.yaml", 1)), CONTEXT)


PARTS = "Car(A). Car(B). Car(C). Part(A, P). Part(A, Q). Part(B, R). Weight(P, 2). Weight(Q, 2). Weight(R, 5)."
CASES = {
    "the default rule as printed": (
        "RightHanded(x):-Person(x), not LeftHanded(x).", "Person(A). Person(B). LeftHanded(B).", "RightHanded(A)"),
    "names in lower case, quoted and linked": (
        "'Size (m²)'(x, [[New York|NY]]) :- born_in(x, 'new York')", "Born_in(A, New_York).", "Size_(m²)(A,New York)"),
    "symbols pasted from a paper": (
        "Old(x) ← Age(x, a), a ≥ 2 × 3 − 1, ¬Child(x).", "Age(A, 5). Age(B, 5). Not_Child(A).", "Old(A)"),
    "comments, facts and several heads": (
        "# all\nA(x), B(x) :- C(x). // and\nC(K).", "", "A(K) B(K) C(K)"),
    "for no value": ("Free(x) :- Car(x), not Part(x, y).", PARTS, "Free(C)"),
    "each negation has its own variable": ("Free(x) :- Car(x), not Part(x, y), not Part(y, x).", PARTS, "Free(C)"),
    "not all of": ("Light(x) :- Car(x), not (Part(x, p), Weight(p, w), w > 3).", PARTS, "Light(A) Light(C)"),
    "not without a space": ("Light(x) :- Weight(x, w), not(w > 3).", PARTS, "Light(P) Light(Q)"),
    "a negated comparison in a recursive rule": (
        "Up(x, y) :- Next(x, y). Up(x, z) :- Up(x, y), Next(y, z), not z < x.", "Next(B, C). Next(C, A).",
        "Up(B,C) Up(C,A)"),
    "types never mix": ("Big(x) :- Age(x, a), a > 1.", 'Age(A, "7"). Age(B, [[7]]). Age(C, 7).', "Big(C)"),
    "precedence": ("Area(x, 1 + w * (w - -1) / 4 % 2) :- Width(x, w).", "Width(A, 3).", "Area(A,2)"),
    "division by zero gives nothing": ("Area(x, 1 / w) :- Width(x, w).", "Width(A, 0). Width(B, 4).", "Area(B,0.25)"),
    "count": ("Age(x, n) :- Car(x), n = count{p : Part(x, p)}.", PARTS, "Age(A,2) Age(B,1) Age(C,0)"),
    "equal amounts both count in a sum": (
        "Area(x, s) :- Car(x), s = sum{w : Part(x, p), Weight(p, w)}.", PARTS, "Area(A,4) Area(B,5) Area(C,0)"),
    "the maximum of nothing is nothing": (
        "Area(x, m) :- Car(x), m = max{w : Part(x, p), Weight(p, w)}.", PARTS, "Area(A,2) Area(B,5)"),
    "an aggregate is compared": ("Full(x) :- Car(x), 1 < count{p : Part(x, p)}.", PARTS, "Full(A)"),
    "an aggregate over the whole wiki": ("Top(x) :- Weight(x, w), w = max{v : Weight(y, v)}.", PARTS, "Top(R)"),
    "a negation does not capture the variable of an aggregate": (
        "Fit(x) :- Part(x, _), n = count{p : Part(x, p)}, not (Part(x, p), Weight(p, w), w = n, w >= n), "
        "not (Part(x, p), Weight(p, w), w <= n).", PARTS, "Fit(B)"),
    "today": (
        "Late(x) :- Due(x, d), d < today - 1.", 'Due(A, date("2024-06-13")). Due(B, date("2024-06-14")).', "Late(A)"),
    "today under another name": (
        "Fine(x) :- Car(x), now = today(), not (Due(x, d), d < now).",
        'Car(A). Car(B). Due(A, date("2020")).', "Fine(B)"),
    "records": (
        "Studied(x, RPI, y) :- Year(x, y). Early(x) :- Studied(x, _, y), y < 2000, not Studied(x, MIT, y).",
        "Year(A, 1999). Year(B, 2008).", "Studied(A,RPI;1999) Studied(B,RPI;2008) Early(A)"),
    "the hierarchy is read like any property": (
        "Kind(Zoo, c) :- Subcategory_of(c, Animal), Subcategory_of(Dog, c).",
        "Subcategory_of(Pet, Category:Animal). Subcategory_of(Dog, Pet).", "Kind(Zoo,Category:Pet)"),
    "a variable property, and a helper": (
        "@uses(x, p) :- ?p(x, _). Uses(x, p) :- @uses(x, p), p = Property:Age.", "Age(A, 1). Car(B).",
        "Uses(A,Property:Age)"),
}  # fmt: skip


@pytest.mark.parametrize(("text", "given", "expected"), CASES.values(), ids=CASES)
def test_a_rule_infers(text, given, expected):
    assert inferred(compiled(text), given) == set(re.split(r"(?<=\)) ", expected))


def test_the_integrity_constraint_as_printed():
    program = compiled(":- Person(x), not Child(x), not Has_SSN(x,y)", "constraint")
    reason = 'it is in Category:Person, it is not in Category:Child and it has no value for "Has SSN"'
    found = warnings(program, "Person(A). Person(B). Person(C). Child(B). Has_SSN(C, S).")
    assert found == {("A", f'A breaks "test": {reason}.')}


@pytest.mark.parametrize(
    ("text", "page"),
    [
        (":- owner(x, owner).", "A"),
        (":- not Car(y), Owner(x, y).", "B"),
        (":- ?p(x, B).", "A"),
        (":- Owner(A, B).", "A"),
    ],
)
def test_the_warning_goes_on_the_first_variable(text, page):
    assert warnings(compiled(text, "constraint", message="No."), "Owner(A, B).") == {(page, "No.")}


def test_holding_a_fact_and_its_classical_negation_is_a_violation():
    program = compiled("-Hobby(x, Golf) :- -Rich(x).")
    assert warnings(program, "Not_Rich(A). Hobby(A, Golf). Not_Rich(B). Rich(B). Not_Rich(C).") == {
        ("A", "A has both Hobby and Not Hobby with the value Golf."),
        ("B", "B is in both Category:Rich and Category:Not Rich."),
    }


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Uncle_of(X, Z) :- Brother_of(X, Y), Father_of(Y, Z).", "A variable starts in lower case"),
        ("Big(x) :- Size(x, s), s > 5.", "the value of Size is a page and 5 is a number"),
        ("Late(x) :- Age(x, a), a < today.", "today is a date"),
        ('Open(x) :- Status(x, "Open").', "needs the type Text"),
        ("Early(x) :- Age(x, a, b).", "not a record of 2 fields"),
    ],
)
def test_a_rule_that_can_never_fire_gets_a_notice(text, words):
    assert [words in problem.message for problem in compiled(text).problems] == [True]


def test_no_built_in_rule_reads_every_fact_of_the_wiki():
    for rule in builtin_program(CONTEXT).rules:
        atoms = [condition for condition in rule.body if hasattr(condition, "relation")]
        assert not all(atom.relation == FACT and isinstance(atom.args[0], Var) for atom in atoms), rule.name


def test_only_built_in_rules_may_count_without_waiting_for_doubt():
    text = 'rules: [{rule: "Parts(x, n) :- Kit(x), n = count_known{p : Part(x, p)}."}]'
    with pytest.raises(RuleError, match="count_known is no aggregate"):
        compile_yaml(text, "rules.yaml", CONTEXT)
    (rule,) = compile_yaml(text, "rules.yaml", replace(CONTEXT, is_builtin=True)).rules
    assert [(c.aggregator, c.of_true_rows) for c in rule.body if isinstance(c, Aggregate)] == [("count", True)]
