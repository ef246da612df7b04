"""What an export does not tell about the text that a query prints.

The order of a page's values depends on the wiki's database, and the markup of `format=list` on a setting. A page that
meets such a thing is read once in each variant, and only what all of them give is a fact.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

T = TypeVar("T")


@dataclass
class Variant:
    order: Literal["stated", "reversed", "rotated"] = "stated"
    wraps_lists: bool = False
    """Whether `format=list` puts <span> tags around all it prints, as it does by default since SMW 3."""
    has_guessed: bool = False
    """Set once a text was printed that differs with `order`."""
    has_list: bool = False
    """Set once a text was printed that differs with `wraps_lists`."""

    def arranged(self, items: Sequence[T]) -> list[T]:
        """Puts items whose order is not known in one of their orders. Rotating leaves none in its place."""
        self.has_guessed |= len(items) > 1
        if self.order == "reversed":
            return list(reversed(items))
        return [*items[1:], *items[:1]] if self.order == "rotated" else list(items)

    def some_text(self, likely: str) -> str:
        """Stands for a text of which it is only known that it is not empty."""
        self.has_guessed = True
        return likely if self.order == "stated" else f"{self.order} {likely}"
