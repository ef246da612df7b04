"""What the checks find."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from smw_gardener.model.errors import WikiError
from smw_gardener.wiki.live.failures import ConnectionFailure

Outcome: TypeAlias = Literal["ok", "warning", "error", "mismatch"]
"""With an error, the bot cannot work. With a mismatch, it would work from other facts than the wiki has."""

ALLOW_QUERIES = 'Let the bot use the API module "ask", which answers SMW\'s queries.'
_MAX_EXAMPLES = 5


@dataclass(frozen=True)
class Finding:
    check: str
    """The name of the check, for programs."""
    outcome: Outcome
    message: str
    remedy: str = ""
    examples: tuple[str, ...] = ()


@dataclass(frozen=True)
class Tally:
    """The counts of one property's values, or of memberships in categories. The bot's own blocks are left out."""

    name: str
    read: int
    answered: int
    only_read: int
    only_answered: int


@dataclass
class Diagnosis:
    findings: list[Finding] = field(default_factory=list)
    tallies: list[Tally] = field(default_factory=list)

    def count(self, outcome: Outcome) -> int:
        return len([finding for finding in self.findings if finding.outcome == outcome])

    @property
    def is_sound(self) -> bool:
        return not self.count("mismatch") and not self.count("error")


def examples(texts: Iterable[str]) -> tuple[str, ...]:
    """The first few, in a fixed order."""
    return tuple(sorted(texts)[:_MAX_EXAMPLES])


def of_failure(failure: WikiError) -> Finding:
    """The finding that the wiki could not be reached, or refused the bot."""
    if isinstance(failure, ConnectionFailure):
        return Finding("connection", "error", failure.fault, failure.remedy)
    return Finding("connection", "error", str(failure), "Mend that, and try again.")
