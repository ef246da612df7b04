"""The findings of `doctor` and `init`, for a terminal and as JSON."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from rich.console import Console

from smw_gardener.doctor.findings import Diagnosis, Finding
from smw_gardener.model.wording import counted
from smw_gardener.report.terminal import say

_STYLES = {"ok": "green", "warning": "yellow", "error": "bold red", "mismatch": "bold red"}
_WIDTH = 9


def diagnosis_json(diagnosis: Diagnosis) -> dict[str, Any]:
    return {
        "ok": diagnosis.is_sound,
        "findings": list(map(asdict, diagnosis.findings)),
        "properties": list(map(asdict, diagnosis.tallies)),
    }


def checks_json(findings: Iterable[Finding]) -> list[dict[str, str]]:
    """As `init` gives them: with the remedy in the message, and a mismatch as a warning, since it stops nothing."""
    return [
        {
            "outcome": "warning" if finding.outcome == "mismatch" else finding.outcome,
            "message": f"{finding.message} {finding.remedy}".strip(),
        }
        for finding in findings
    ]


def show_findings(out: Console, findings: Iterable[Finding]) -> None:
    indent = " " * _WIDTH
    for finding in findings:
        say(out, (finding.outcome.ljust(_WIDTH), _STYLES[finding.outcome]), finding.message)
        for example in finding.examples:
            say(out, (f"{indent}  {' '.join(example.splitlines())}", "dim"))
        if finding.remedy:
            say(out, indent, finding.remedy)


def show_diagnosis(out: Console, diagnosis: Diagnosis) -> None:
    show_findings(out, diagnosis.findings)
    say(out)
    warnings = counted(diagnosis.count("warning"), "warning")
    if diagnosis.count("mismatch"):
        say(out, ("Do not trust the bot on this wiki yet", "bold red"), ": mend each mismatch above.")
    elif diagnosis.count("error"):
        say(out, ("The bot cannot work on this wiki yet", "bold red"), ": mend each error above.")
    elif diagnosis.tallies:
        say(out, ("The bot reads this wiki as the wiki itself does", "bold green"), f": no mismatch, {warnings}.")
    else:
        say(out, ("There was nothing to compare", "bold"), f": no error, {warnings}.")
