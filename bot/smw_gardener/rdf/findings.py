"""The inconsistencies of a graph, each with a proof."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from smw_gardener.engine.engine import Engine
from smw_gardener.model.rules import FACT, VIOLATION, Row
from smw_gardener.model.values import Record, Text
from smw_gardener.model.wording import PLACEHOLDER
from smw_gardener.rdf.closure import Closure

MAX_DEPTH = 60
MAX_NODES = 500


@dataclass(frozen=True, order=True)
class Finding:
    rule: str
    subject: str
    message: str
    row: Row = field(compare=False)


@dataclass
class Step:
    """A triple, and how it follows. One that is asserted has no rule, and one that is `cut` is proved elsewhere."""

    fact: str
    rule: str = ""
    premises: list["Step"] = field(default_factory=list)
    cut: bool = False


def findings(closure: Closure) -> list[Finding]:
    constraints = {constraint.key: constraint for constraint in closure.program.constraints}
    found = set()
    for held in closure.engine.rows(VIOLATION, None, None, None):
        subject, key, details = held.values
        constraint = constraints[cast("Text", key).text]
        fields = zip(constraint.variables, cast("Record", details).fields, strict=True)
        labels = {name: closure.label(value) for name, value in fields if value}
        message = "".join(
            labels[part] if i % 2 else part for i, part in enumerate(PLACEHOLDER.split(constraint.message))
        )
        found.add(Finding(constraint.name, closure.label(subject), message, Row(VIOLATION, held.values)))
    return sorted(found)


def proof(closure: Closure, finding: Finding) -> Step:
    """One proof, down to asserted triples. A triple that occurs again, or very deep down, is cut."""
    root, seen = Step(finding.message), set[Row]()
    pending = [(root, finding.row, 0)]
    while pending:
        step, row, depth = pending.pop()
        derivation = next(closure.engine.derivations(row, recorded=True), None)
        if derivation:
            step.rule, step.cut = derivation.rule.name, row in seen or depth > MAX_DEPTH or len(seen) > MAX_NODES
            seen.add(row)
            rows = [] if step.cut else list(_triples(closure.engine, derivation.premises))
            step.premises = [Step(" ".join(closure.label(row.values[i]) for i in (1, 0, 2))) for row in rows]
            pending += reversed([(premise, row, depth + 1) for premise, row in zip(step.premises, rows, strict=True)])
    return root


def _triples(engine: Engine, premises: list[Row]) -> Iterator[Row]:
    """The rows of helper relations give way to the triples behind them."""
    pending, seen = premises[::-1], set[Row]()
    while pending:
        if (row := pending.pop()) not in seen:
            seen.add(row)
            if row.relation == FACT:
                yield row
            elif derivation := next(engine.derivations(row, recorded=True), None):
                pending += reversed(derivation.premises)
