"""What a pass found and did."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import unified_diff
from typing import Literal, Protocol, TypeAlias

from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import GardenerError, Problem, WikiError
from smw_gardener.model.rules import Row, Severity
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.content import Line, Notice
from smw_gardener.wiki.protocol import Document

Status: TypeAlias = Literal["planned", "saved", "failed"]


@dataclass(frozen=True, slots=True)
class Inference:
    """A line that an edit adds, with the fact behind it and the last step of its proof."""

    line: Line
    row: Row
    rule: str
    reason: str
    local_reason: str = field(default="", compare=False)
    """The reason in the wiki's language, if that is not English."""


@dataclass(eq=False)
class Edit:
    title: str
    old: Document
    text: str
    summary: str
    added: list[Inference] = field(default_factory=list)
    removed: list[Line] = field(default_factory=list)
    warned: list[Notice] = field(default_factory=list)
    cleared: list[Notice] = field(default_factory=list)
    status: Status = "planned"
    error: str = ""
    about: str = ""
    """The title of the page that the lines are about. It differs from `title` for a data page."""

    def __post_init__(self) -> None:
        self.about = self.about or self.title

    @property
    def page(self) -> Page:
        return self.old.page

    @property
    def diff(self) -> str:
        before, after = (text.split("\n") if text else [] for text in (self.old.text, self.text))
        return "\n".join(unified_diff(before, after, self.title, self.title, n=2, lineterm=""))


def count_lines(edits: Iterable[Edit]) -> tuple[int, int]:
    """Counts the lines that the edits add, and those that they remove."""
    added = removed = 0
    for edit in edits:
        added, removed = added + len(edit.added), removed + len(edit.removed)
    return added, removed


@dataclass(frozen=True, slots=True)
class Violation:
    title: str
    """Of the page that shows the warning. `row` starts with the subject, which may be one of its subobjects."""
    constraint: str
    severity: Severity
    message: str
    row: Row


@dataclass(frozen=True, order=True, slots=True)
class Unwritten:
    title: str
    fact: str
    reason: str


@dataclass(frozen=True, order=True, slots=True)
class InDoubt:
    """A fact or a warning that is neither true nor false, and so is left as it is."""

    title: str
    fact: str
    """Empty for a warning."""
    constraint: str
    message: str
    is_on_page: bool
    """Whether an earlier pass wrote it. If not, it is held back."""
    causes: tuple[Cause, ...]

    def __str__(self) -> str:
        what = self.fact or f"Warning: {self.message}"
        return f"{what} ({'stays on the page' if self.is_on_page else 'not written'})"


class HasCauses(Protocol):
    @property
    def causes(self) -> tuple[Cause, ...]: ...


def ranked_causes(in_doubt: Iterable[HasCauses]) -> list[tuple[Cause, int]]:
    """Counts how many items each cause leaves in doubt. Those with most come first."""
    counts = Counter(cause for item in in_doubt for cause in item.causes)
    return sorted(counts.items(), key=lambda entry: (-entry[1], entry[0]))


def by_main_cause(in_doubt: Sequence[InDoubt]) -> list[tuple[Cause, list[InDoubt]]]:
    """Files each item under that one of its causes which holds most back. Those causes come first."""
    groups: dict[Cause, list[InDoubt]] = {cause: [] for cause, _ in ranked_causes(in_doubt)}
    rank = {cause: place for place, cause in enumerate(groups)}
    for item in in_doubt:
        groups[min(item.causes, key=rank.__getitem__)].append(item)
    return [(cause, items) for cause, items in groups.items() if items]


@dataclass
class Result:
    edits: list[Edit] = field(default_factory=list)
    violations: list[Violation] = field(default_factory=list)
    unwritten: list[Unwritten] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    stats: dict[str, float] = field(default_factory=dict)
    named: list[str] = field(default_factory=list)
    """The titles that the pass was limited to, if any."""
    stopped: GardenerError | None = None
    """What ended the saving early. The edits that were left are still planned."""
    in_doubt: list[InDoubt] = field(default_factory=list)
    """What is neither among the edits nor among the violations, because it cannot be decided."""
    has_no_rules: bool = False
    """Whether nobody has given the bot a rule or a constraint, in a file or on the wiki."""

    def count(self, status: Status) -> int:
        return sum(edit.status == status for edit in self.edits)

    def refusals(self) -> list[Problem]:
        return [Problem(edit.title, f"Not saved: {edit.error}") for edit in self.edits if edit.status == "failed"]

    @property
    def failure(self) -> GardenerError | None:
        """Why the pass does not count as done."""
        if not self.stopped and (failed := self.count("failed")):
            return WikiError(f"{counted(failed, 'page')} could not be saved. The next pass tries again.")
        return self.stopped
