"""How the steps of answering a query tell that they cannot be sure."""

from collections.abc import Iterable

from smw_gardener.model.values import Page


class Unsure(Exception):
    """It is not known what SMW prints for a query. The message says why, as a clause about the query."""

    def __init__(self, reason: str, pages: Iterable[Page] = ()) -> None:
        """`pages` are those of which more would have to be known."""
        super().__init__(reason)
        self.pages = frozenset(pages)


class Faulty(Unsure):
    """SMW would show an error for the query."""
