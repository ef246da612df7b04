"""What may still be written when the wiki was not read in full."""

from collections.abc import Iterator

from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.errors import Problem
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted

HELD_BACK = "it waits until the whole wiki has been read"
_EXAMPLES = 5


class PartialRead:
    """On a partial read nothing is retracted and no warning changes. A fact is added only if it is sure."""

    def __init__(self, closure: Closure, unsettled: dict[Page, str] | None = None) -> None:
        self._closure = closure
        self.outdated = closure.pages.unread()
        self.causes = closure.pages.gaps() | self.outdated | (unsettled or {})
        self._sure: set[Row] = set()

    def __bool__(self) -> bool:
        return bool(self.causes)

    def is_sure(self, row: Row) -> bool:
        """Whether the row holds whatever was missed: it rests on no absence, and on no outdated page."""
        if self._closure.may_rest_on_absence(row):
            return False
        rows, seen = [row] if self.outdated else [], {row}
        for premise in rows:
            step = next(self._closure.derivations(premise, recorded=True), None)
            source = premise.values[1] if premise.relation == FACT else premise.values[0]
            if not step and isinstance(source, Page) and source.base in self.outdated:
                return False
            new = set(step.premises) - seen - self._sure if step else set()
            rows += new
            seen |= new
        self._sure |= seen
        return True

    def problems(self) -> Iterator[Problem]:
        title = self._closure.site.title
        for page, cause in list(self.causes.items())[:_EXAMPLES]:
            yield Problem(title(page), f"It was not read in full: {cause.rstrip('.')}.")
        if self.causes:
            effect = "Until that is mended, nothing is retracted, no warning changes, and violations may be wrong."
            yield Problem(
                self._closure.site.name, f"{counted(len(self.causes), 'page')} could not be read in full. {effect}"
            )
