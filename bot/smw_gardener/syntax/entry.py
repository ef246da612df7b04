"""One named rule or constraint as its author wrote it, in a file or on the wiki: a set of keys."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Literal, TypeAlias, cast, get_args

from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context

Kind: TypeAlias = Literal["rule", "constraint"]

YES, NO = ("yes", "true", "on", "1"), ("no", "false", "off", "0", "")


def key_name(typed: str) -> str:
    """Normalises a key, so that `Min count`, `min-count` and `min_count` are the same."""
    return re.sub(r"[\s_-]+", "_", typed.strip().lower())


@dataclass(frozen=True)
class Entry:
    kind: Kind
    fields: Mapping[str, str | list[str]]
    origin: Origin
    lines: Mapping[str, int] = field(default_factory=dict)
    """The line of each key's value."""

    @property
    def name(self) -> str:
        """The rule's name, or else its file and line. Names are shown on the wiki, so folders are left out."""
        name, place = self.fields.get("name"), Origin(PurePath(self.origin.source).name, self.origin.line)
        return " ".join(name.split()) if name and isinstance(name, str) else f"{self.kind} at {place}"

    def origin_of(self, key: str) -> Origin:
        return Origin(self.origin.source, self.lines.get(key, self.origin.line))

    def error(self, key: str, fault: str, remedy: str) -> RuleError:
        return RuleError(self.origin_of(key), self.name, fault, remedy)

    @contextmanager
    def reading(self, key: str) -> Iterator[None]:
        """Turns a BadValue into a RuleError that names the key."""
        try:
            yield
        except BadValue as error:
            raise self.error(key, f"{str(error).rstrip('.')}.", f"Correct the key {key}.") from None

    def has(self, key: str) -> bool:
        value = self.fields.get(key, "")
        return bool(value.strip() if isinstance(value, str) else value)

    def text(self, key: str) -> str:
        value = self.fields.get(key, "")
        if not isinstance(value, str):
            raise self.error(key, f"{key} must be one text, not a list.", "Put it in quotes.")
        return value

    def items(self, key: str) -> list[str]:
        """Reads a list: a YAML list, a text with one item a line, or a text with semicolons between its items."""
        value = self.fields.get(key, "")
        if not isinstance(value, str):
            return value
        is_lines = "\n" in value.strip() or value.lstrip().startswith("*")
        parts = [line.strip().lstrip("*") for line in value.splitlines()] if is_lines else value.split(";")
        return [part.strip() for part in parts if part.strip()]

    def flag(self, key: str) -> bool:
        word = self.text(key).strip().lower()
        if word not in YES + NO:
            raise self.error(key, f'{key} is "{word}".', "Use yes or no.")
        return word in YES

    @property
    def severity(self) -> Severity:
        severity = self.text("severity").strip().lower() or "warning"
        if severity not in get_args(Severity):
            raise self.error("severity", f'"{severity}" is not a severity.', "Use error, warning or suggestion.")
        return cast("Severity", severity)

    def exceptions(self, context: Context) -> list[Page]:
        with self.reading("except"):
            return [context.page(title.removeprefix("[[").removesuffix("]]")) for title in self.items("except")]
