"""A scanning error is read as it was meant only where it cannot be an author's slip."""

import pytest

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl.program import compile_kwrl


def compiled(text):
    return compile_kwrl(text, Origin("rules.kwrl", 1), Context.plain())


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("stag:'size'(7km) -> tag:+'a'", "7km is neither a number nor a variable"),
        ("stag:'size'(7km) and stag:'depth'(7km) -> tag:+'a'", "as in '7km'"),
        ("stag:'size'(?km) WHERE ?km > 7km -> tag:+'a'", "write ?km"),
        ("stag:'size'(?m) -> stag:'depth'(7m)", "7m is neither"),
        ("stag:'size'(?n) WHERE ?n > 5km -> tag:+'a'", "5km is neither a number nor a variable"),
        ("tag:+7up -> tag:+'a'", "7up is neither"),
        ("(tag:+'a', ci:7zip) -> (tag:+'b', ci:7zip)", "7zip is neither"),
        ("(tag:+'a', ci:?d) -> (tag:+'b', ci:?d)\nstag:'term'(7d) -> tag:+'a'", "rules.kwrl:2"),
        ("tag:+'a' -> inconsistency(term:7d)", "7d is neither"),
        ("stag:'a'(?d) and stag:'b'(?7d) -> tag:+'a'", "?7d may be a variable of its own"),
        ("stag:'share'(’10%) -> tag:+'a'", "the quote of ’10% is not closed"),
        ("stag:'size'(’12\") -> tag:+'a'", "is not closed"),
    ],
)
def test_what_could_be_a_slip_is_refused(rule, words):
    with pytest.raises(RuleError) as refusal:
        compiled(rule)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("scanned", "meant"),
    [
        ("(tag:+’a’, ci:?p) —-> (tag:+’b’, ci:7p)", "(tag:+'a', ci:?p) -> (tag:+'b', ci:?p)"),
        ("(tag:+’a’, ci:?p) —> (’B’ ’has’ 7p)", "(tag:+'a', ci:?p) -> ('B' 'has' ?p)"),
        ("stag:’a’(7?x) — > stag:’b’(?x)", "stag:'a'(?x) -> stag:'b'(?x)"),
        ("(stag:’a’(?7c), ci’B’) -> (?7c ’is’ ’C’)", "(stag:'a'(?c), ci:'B') -> (?c 'is' 'C')"),
        (
            '(tag:+’a’, date:’2009-01-01", agreements:(*kiwiusr:bob’:’1%)) -> tag:+’b’',
            "(tag:+'a', date:'2009-01-01', agreements:('kiwiusr:bob':'1')) -> tag:+'b'",
        ),
    ],
)
def test_what_can_mean_nothing_else_is_read_and_reported(scanned, meant):
    program = compiled(scanned)
    assert [(r.head, r.body) for r in program.rules] == [(r.head, r.body) for r in compiled(meant).rules]
    assert ["scanning errors" in problem.message for problem in program.problems] == [True]
