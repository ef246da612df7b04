"""The inconsistencies of a graph with their proofs, for the terminal and as JSON."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console

from smw_gardener.rdf.closure import Closure
from smw_gardener.rdf.findings import Finding, Step, proof
from smw_gardener.report.terminal import say

MAX_SHOWN = 20
MAX_PROVED = 1_000


def show_findings(out: Console, closure: Closure, findings: Sequence[Finding]) -> None:
    """Shows the first ones of each rule."""
    for rule in dict.fromkeys(finding.rule for finding in findings):
        own = [finding for finding in findings if finding.rule == rule]
        for finding in own[:MAX_SHOWN]:
            say(out, (rule, "bold red"), f": {finding.message}")
            _show_steps(out, proof(closure, finding).premises, 1)
        if len(own) > MAX_SHOWN:
            say(out, f"… and {len(own) - MAX_SHOWN:,} more by {rule}; --json lists them all.")


def _show_steps(out: Console, steps: Sequence[Step], depth: int) -> None:
    for step in steps:
        source = step.rule or "asserted"
        say(out, "    " * depth + step.fact, (f"  [{source}, …]" if step.cut else f"  [{source}]", "dim"))
        _show_steps(out, step.premises, depth + 1)


def findings_json(closure: Closure, findings: Sequence[Finding]) -> list[dict[str, Any]]:
    return [
        {"title": finding.subject, "constraint": finding.rule, "severity": "error", "message": finding.message}
        | {"proofs": _step_json(proof(closure, finding))["proofs"] if position < MAX_PROVED else []}
        for position, finding in enumerate(findings)
    ]


def _step_json(step: Step) -> dict[str, Any]:
    proofs = [{"rule": step.rule, "premises": list(map(_step_json, step.premises)), "cut": step.cut}]
    return {"fact": step.fact, "status": "inferred" if step.rule else "asserted", "proofs": proofs if step.rule else []}
