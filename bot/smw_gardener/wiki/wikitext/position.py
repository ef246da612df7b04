"""Tells whether the call that is being expanded stands in the value of an annotation."""

import re

from smw_gardener.wiki.wikitext.tree import Call, Nodes

_ASSIGNS = re.compile(r"\s*#(?:set|subobject)\s*:", re.I)
_OPEN_ANNOTATION = re.compile(r"\[\[[^\[\]|:\n]+::[^\[\]|\n]*\Z")
_LONGEST_START = 1_000


class Position:
    """The texts that are being expanded, from the page's own to the innermost."""

    def __init__(self) -> None:
        self._texts: list[tuple[Nodes, list[str]]] = []
        self._calls: list[tuple[Call, int]] = []

    @property
    def depth(self) -> int:
        return len(self._texts)

    def enter_text(self, nodes: Nodes, pieces: list[str]) -> None:
        """`pieces` grows by what each of the nodes expands to."""
        self._texts.append((nodes, pieces))

    def leave_text(self) -> None:
        self._texts.pop()

    def enter_call(self, call: Call) -> None:
        self._calls.append((call, self.depth))

    def leave_call(self) -> None:
        self._calls.pop()

    def is_in_value(self) -> bool:
        """Looks for `[[P::…]]` around the place, and for `P=…` as an argument of #set or #subobject."""
        arguments = (self._texts[depth] for call, depth in self._calls if _assigns(call) and depth < self.depth)
        if any("=" in piece for _, pieces in arguments for piece in pieces):
            return True
        return any(_is_in_annotation(nodes, pieces) for nodes, pieces in self._texts)


def _assigns(call: Call) -> bool:
    return bool(call.head and isinstance(call.head[0], str) and _ASSIGNS.match(call.head[0]))


def _is_in_annotation(nodes: Nodes, pieces: list[str]) -> bool:
    before = "".join(piece[-_LONGEST_START:] for piece in pieces[-20:])
    if not _OPEN_ANNOTATION.search(before):
        return False
    after = "".join(node for node in nodes[len(pieces) :][:20] if isinstance(node, str))
    rest, closed, _ = after.partition("]]")
    return bool(closed) and not re.search(r"[\[\n]", rest)
