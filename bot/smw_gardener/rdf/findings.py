"""The inconsistencies of a graph, each with a proof."""

from dataclasses import dataclass, field
from typing import cast

from smw_gardener.explain.parts import Node
from smw_gardener.model.rules import VIOLATION, Row
from smw_gardener.model.values import Record, Text
from smw_gardener.model.wording import PLACEHOLDER
from smw_gardener.rdf.closure import Closure

MAX_DEPTH = 60
MAX_NODES = 500
MAX_PREMISES = 50


@dataclass(frozen=True, order=True)
class Finding:
    rule: str
    subject: str
    message: str
    row: Row = field(compare=False)


@dataclass
class Step:
    """A triple, and how it follows. One that is asserted has no rule, and one that is `cut` lacks premises."""

    fact: str
    rule: str = ""
    premises: list["Step"] = field(default_factory=list)
    cut: bool = False


def findings(closure: Closure) -> list[Finding]:
    """Lists the inconsistencies of a closure."""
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
    """Builds one proof as a tree, down to asserted triples. What occurs again, or would make it too large, is cut."""
    root, seen = Step(finding.message), set[Node]()
    pending = [(root, closure.prover.quick(finding.row), 0)]
    while pending:
        step, node, depth = pending.pop()
        if node.proofs:
            is_left_out = node in seen or depth > MAX_DEPTH or len(seen) > MAX_NODES
            seen.add(node)
            nodes = [] if is_left_out else node.proofs[0].premises[:MAX_PREMISES]
            step.rule, step.cut = node.proofs[0].step.rule.name, len(nodes) < len(node.proofs[0].premises)
            step.premises = [Step(" ".join(closure.label(n.row.values[i]) for i in (1, 0, 2))) for n in nodes]
            pending += reversed([(premise, n, depth + 1) for premise, n in zip(step.premises, nodes, strict=True)])
    return root
