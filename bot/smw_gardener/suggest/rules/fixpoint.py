"""What a set of rules concludes when they feed each other."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from smw_gardener.suggest import pairs
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.pairs import Pairs, TooMany
from smw_gardener.suggest.rules.counting import path_limit
from smw_gardener.suggest.rules.shapes import Shape

_MAX_ROUNDS = 50


@dataclass(frozen=True)
class Fixpoint:
    graph: Graph
    """The known facts, and all that the rules add."""
    rules: tuple[Shape, ...] = ()
    news: Mapping[int, Pairs] = field(default_factory=dict)
    """All that was concluded because of the rules that came last, whether or not it was known."""

    def plus(self, *shapes: Shape) -> "Fixpoint":
        """Applies more rules, and then all rules to what is new, until nothing is. Raises TooMany if they run away."""
        rules, graph, fresh = (*self.rules, *shapes), self.graph, None
        news: dict[int, list[Pairs]] = defaultdict(list)
        for _ in range(_MAX_ROUNDS):
            concluded = defaultdict(list)
            for rule in rules if fresh else shapes:
                if not fresh or any(step.predicate in fresh.by_property for step in rule.body):
                    most = path_limit(len(self.graph.of(rule.head)))
                    concluded[rule.head].append(rule.conclusions(graph, 4 * most, fresh))
            added = {}
            for head, parts in concluded.items():
                news[head].append(pairs.union(*parts))
                if len(unknown := pairs.without(news[head][-1], graph.of(head))):
                    added[head] = unknown
            if not added:
                return Fixpoint(graph, rules, {head: pairs.union(*parts) for head, parts in news.items()})
            graph, fresh = graph.plus(added), Graph(added)
            if any(len(graph.of(head)) > path_limit(len(self.graph.of(head))) for head in added):
                break
        raise TooMany
