"""Whether a page also asserts a fact of its block, where the local evaluator cannot tell: through Lua, say."""

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, Fact
from smw_gardener.wiki.live.api import ApiError
from smw_gardener.wiki.live.context import Context
from smw_gardener.wiki.live.drafts import Draft

_EXPANSIONS = 10


class Doubts:
    """For one batch of pages. A doubt that stays costs a save if it comes to matter, so few are worth a request."""

    def __init__(self, context: Context) -> None:
        self._context, self._expansions = context, _EXPANSIONS

    def settle(self, draft: Draft, doubtful: list[Fact]) -> tuple[list[Fact], list[Fact]]:
        """Those facts that the page does assert, and those still in doubt."""
        if not doubtful:
            return [], []
        follow, old = self._context.schema.redirects.fact, draft.old
        if old and old.stamp == draft.reading.stamp and not draft.is_checked:
            # Only the block has changed, so the page asserts what it did before.
            asserted, open_before = set(map(follow, old.facts)), set(map(follow, old.doubtful))
            doubtful = [fact for fact in doubtful if follow(fact) in asserted or follow(fact) in open_before]
        elif (expanded := self._expanded(draft)) is not None:
            # Expansion shows inline annotations and all of a page's categories, but nothing of #set.
            asserted = set(map(follow, expanded))
            doubtful = [fact for fact in doubtful if follow(fact) in asserted or not _is_link(fact)]
        else:
            return [], doubtful
        confirmed = [fact for fact in doubtful if follow(fact) in asserted and not fact.subject.subobject]
        return confirmed, [fact for fact in doubtful if fact not in confirmed]

    def _expanded(self, draft: Draft) -> tuple[Fact, ...] | None:
        if not self._expansions:
            return None
        self._expansions -= 1
        try:
            return self._context.expand(draft).facts
        except ApiError:
            return None


def _is_link(fact: Fact) -> bool:
    return fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) and not fact.subject.subobject
