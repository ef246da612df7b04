"""What can go wrong, in the terms that a user acts on."""

from dataclasses import dataclass
from typing import NamedTuple

from smw_gardener.model.values import Record, Text, Value

_CONTEXT = 120  # characters shown on either side of a caret
_MAX_LINES = 12


class GardenerError(Exception):
    """A failure whose message names the place and the next step. Shown without a traceback."""

    exit_code = 3


class InputError(GardenerError):
    """Bad arguments, config, rule file or input file."""

    exit_code = 2


class WikiError(GardenerError):
    """The wiki failed or refused, and retrying did not help."""


class GuardError(GardenerError):
    """A guard stopped the pass."""


@dataclass(frozen=True, slots=True)
class Origin:
    """Where something was written: a file or a page title, and a line if one is known."""

    source: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.source}:{self.line}" if self.line else self.source


@dataclass(frozen=True, slots=True)
class Problem:
    """Something that a person should look at, but that does not stop the pass."""

    source: str
    message: str
    line: int | None = None


class Cause(NamedTuple):
    """Where some doubt starts."""

    source: str
    """The page or file to mend."""
    reason: str
    """Whole sentences: what is wrong there, and what to do."""

    def as_value(self) -> Value:
        return Record((Text(self.source), Text(self.reason)))

    @classmethod
    def from_value(cls, value: Value) -> "Cause":
        match value:
            case Record((Text(source), Text(reason))):
                return cls(source, reason)
        raise ValueError(f"{value} is not a cause of doubt")


class RuleError(InputError):
    """A rule that cannot be used. `column` is an offset into `text`, where the caret goes."""

    def __init__(
        self, origin: Origin, name: str, fault: str, remedy: str, text: str = "", column: int | None = None
    ) -> None:
        self.origin, self.name, self.fault, self.remedy = origin, name, fault, remedy
        self.text_at_caret = "" if column is None else text[column:].partition("\n")[0].replace("\t", " ").strip()
        heading = f'{origin}: rule "{name}": {fault}' if name else f"{origin}: {fault}"
        super().__init__("\n".join([heading, *_excerpt(text, column), remedy]))


def _excerpt(text: str, column: int | None) -> list[str]:
    if column is None:
        lines = text.strip().splitlines()
        shown = [_cut(line, 2 * _CONTEXT) for line in lines[:_MAX_LINES]]
        if len(lines) > _MAX_LINES:
            shown.append("…")
        return [f"    {line}" for line in shown]
    column = min(column, len(text.rstrip()))
    before = text[text.rfind("\n", 0, column) + 1 : column]
    after = text[column : column + _CONTEXT + 1].partition("\n")[0]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:]
    line = (before + _cut(after, _CONTEXT)).replace("\t", " ")
    return [f"    {line}", "    " + " " * len(before) + "^"] if line else []


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length] + "…"
