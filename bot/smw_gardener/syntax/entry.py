"""One named rule or constraint as its author wrote it, in a file or on the wiki: a set of keys."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, cast, get_args

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context


@dataclass(frozen=True)
class Entry:
    kind: Literal["rule", "constraint"]
    fields: Mapping[str, str | list[str]]
    origin: Origin
    lines: Mapping[str, int] = field(default_factory=dict)
    """The line of each key's value."""

    @property
    def name(self) -> str:
        name = self.fields.get("name")
        return " ".join(name.split()) if name and isinstance(name, str) else f"{self.kind} at {self.origin}"

    def origin_of(self, key: str) -> Origin:
        return Origin(self.origin.source, self.lines.get(key, self.origin.line))

    def error(self, key: str, fault: str, remedy: str) -> RuleError:
        return RuleError(self.origin_of(key), self.name, fault, remedy)

    def text(self, key: str) -> str:
        value = self.fields.get(key, "")
        if not isinstance(value, str):
            raise self.error(key, f"{key} must be one text, not a list.", "Put it in quotes.")
        return value

    def items(self, key: str) -> list[str]:
        value = self.fields.get(key) or []
        return [value] if isinstance(value, str) else value

    @property
    def severity(self) -> Severity:
        severity = self.text("severity").strip().lower() or "warning"
        if severity not in get_args(Severity):
            raise self.error("severity", f'"{severity}" is not a severity.', "Use error, warning or suggestion.")
        return cast("Severity", severity)

    def exceptions(self, context: Context) -> list[Page]:
        try:
            return [context.page(title) for title in self.items("except")]
        except BadValue as error:
            raise self.error("except", f"{error}.", "List the titles of the pages to leave out.") from None
