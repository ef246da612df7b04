"""The syntax trees of the rules in force, kept between runs. Making the parser alone takes longer than a small pass."""

from typing import Any

from smw_gardener.version import __version__


class TreeMemory:
    """Holds each tree as text. Those of people's rules are forgotten after a pass that does not use them."""

    def __init__(self, note: Any = None) -> None:
        """`note` is what `as_note` gave in an earlier run, if anything."""
        is_usable = note and note[0] == __version__
        self._builtin: dict[str, str] = note[1] if is_usable else {}
        self._earlier: dict[str, str] = note[2] if is_usable else {}
        self._used: dict[str, str] = {}

    def get(self, key: str) -> str | None:
        return self._builtin.get(key) or self._used.get(key) or self._earlier.get(key)

    def keep(self, key: str, tree: str, *, is_builtin: bool) -> None:
        (self._builtin if is_builtin else self._used)[key] = tree

    def as_note(self) -> object:
        return [__version__, self._builtin, self._used]
