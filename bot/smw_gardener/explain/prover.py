"""Proofs of what holds, from the present closure."""

from collections.abc import Callable, Iterator, Mapping
from heapq import heapify, heappop, heappush
from itertools import count
from typing import NamedTuple

from smw_gardener.engine.engine import Engine
from smw_gardener.explain.parts import Node, Proof, Step, rule_key
from smw_gardener.explain.steps import Steps
from smw_gardener.model.rules import Atom, Row

MAX_ROWS = 4_000
"""Once a search knows this many rows, it looks at no more alternatives."""
MAX_SEARCHES = 400
"""For how many rows a search asks for all derivations."""
MAX_PROOFS = 12
"""Of one row, beside the first of each rule."""
_MAX_ALTERNATIVES = 300  # in all


class Prover:
    """Finds proofs of rows that hold."""

    def __init__(self, engine: Engine, width: int = 20) -> None:
        self.steps = Steps(engine, width)
        self.work = 0
        """How many rows it has looked at so far."""
        self._quick: dict[Row, Node] = {}

    def quick(self, row: Row) -> Node:
        """One proof. All that this method returns share their nodes, so that each row costs one look-up."""
        known = len(self._quick)
        node = _built(row, self._quick, lambda row: [step] if (step := self.steps.recorded(row)) else [])
        self.work += len(self._quick) - known
        return node

    def last_step(self, row: Row) -> Node:
        """For when there is no time for more: the premises that are inferred have no proofs, and are marked as cut."""

        def bare(row: Row) -> Node:
            is_given = self.steps.recorded(row) is None
            return Node(row, is_given, is_cut=not is_given)

        node = bare(row)
        if step := self.steps.recorded(row):
            node.proofs.append(Proof(step, tuple(bare(p) if isinstance(p, Row) else p for p in step.parts)))
        return node

    def thorough(self, row: Row) -> Node:
        """A proof by each rule that has one, and any other that rests on other facts. A given row may have some too."""
        search = _Search(self.steps, row)
        chosen, nodes = search.chosen(), dict[Row, Node]()
        root = _built(row, nodes, chosen.__getitem__)
        root.is_given = self.steps.recorded(row) is None
        for cut in search.cut & nodes.keys():
            nodes[cut].is_cut = True
        self.work += len(search.graph)
        return root


def _built(root: Row, nodes: dict[Row, Node], steps_of: Callable[[Row], list[Step]]) -> Node:
    pending: list[Node] = []

    def node_of(row: Row) -> Node:
        if row not in nodes:
            nodes[row] = Node(row, True)
            pending.append(nodes[row])
        return nodes[row]

    node_of(root)
    while pending:
        node = pending.pop()
        for step in steps_of(node.row):
            node.proofs.append(Proof(step, tuple(node_of(p) if isinstance(p, Row) else p for p in step.parts)))
        node.is_given = not node.proofs
    return nodes[root]


class _Cost(NamedTuple):
    steps: int
    depth: int
    leaves: int
    """The given rows that it rests on, one bit each."""


class _Search:
    """`graph` holds steps for each row that was met. It is closed under recorded steps, so each row has a proof."""

    def __init__(self, steps: Steps, root: Row) -> None:
        self._steps, self._root = steps, root
        self.graph: dict[Row, list[Step]] = {}
        self.cut: set[Row] = set()
        self._costs: dict[Row, _Cost] = {}
        self._best: dict[Row, Step] = {}
        self._checks = 0
        self._explore()
        self._find_shortest()

    def _explore(self) -> None:
        """Nearest rows first. Whatever the size, the root gets a few instances of each rule."""
        self._close(self._root)
        queue, queued, last = [self._root], {self._root}, self._steps.searches + MAX_SEARCHES
        most = len(self.graph) + MAX_ROWS
        for done, row in enumerate(queue):
            if done >= MAX_SEARCHES or self._steps.searches > last or len(self.graph) > most:
                self.cut |= {self._root, *queue[done:]}
                return
            found, has_more = self._steps.all(row)
            rules: list[tuple[str, str]] = []
            kept = []
            for step in found:
                is_owed = row == self._root and rules.count(rule_key(step.rule)) < 3
                if is_owed or len(self.graph) <= most or step == self._steps.recorded(row):
                    kept.append(step)
                    rules.append(rule_key(step.rule))
                    for premise in step.rows:
                        self._close(premise)
                        if premise not in queued and self.graph[premise]:
                            queue.append(premise)
                        queued.add(premise)
            self.graph[row] = kept
            if has_more or len(kept) < len(found):
                self.cut |= {self._root, row}

    def _close(self, start: Row) -> None:
        pending = [start]
        while pending:
            if (row := pending.pop()) not in self.graph:
                step = self._steps.recorded(row)
                self.graph[row] = [step] if step else []
                if step:
                    pending += step.rows

    def _find_shortest(self) -> None:
        """Dijkstra's algorithm, as Knuth widened it to rules. The root is never a premise."""
        rows, bits = [row for row in self.graph if row != self._root], count()
        users: dict[Row, list[tuple[int, int]]] = {}
        missing: dict[tuple[int, int], int] = {}
        heap = [(0, 0, 0, number) for number, row in enumerate(rows) if not self.graph[row]]
        for number, row in enumerate(rows):
            for place, step in enumerate(self.graph[row]):
                missing[number, place] = len(premises := step.rows)
                if not premises:
                    heap.append((1, 1, place, number))
                for premise in premises:
                    users.setdefault(premise, []).append((number, place))
        heapify(heap)
        while heap:
            size, _, place, number = heappop(heap)
            if (row := rows[number]) in self._costs:
                continue
            if size:
                self._best[row] = self.graph[row][place]
            cost = self._cost(self._best[row]) if size else _Cost(0, 0, 0)
            self._costs[row] = cost._replace(leaves=cost.leaves or 1 << next(bits))
            for user in users.get(row, ()):
                missing[user] -= 1
                if not missing[user] and rows[user[0]] not in self._costs:
                    cost = self._cost(self.graph[rows[user[0]]][user[1]])
                    heappush(heap, (cost.steps, cost.depth, user[1], user[0]))

    def _cost(self, step: Step) -> _Cost:
        steps = depth = leaves = 0
        for cost in map(self._costs.__getitem__, step.rows):
            steps, depth, leaves = steps + cost.steps, max(depth, cost.depth), leaves | cost.leaves
        return _Cost(steps + 1, depth + 1, leaves)

    def chosen(self) -> dict[Row, list[Step]]:
        """The steps to show for each row. No row is among its own premises, by any of them."""
        chosen = {row: [self._best[row]] if row in self._best else [] for row in (self._root, *self._costs)}
        queue, queued = [self._root], {self._root}
        for row in queue:
            for step in self._alternatives(row, chosen):
                chosen[row].append(step)
            new = dict.fromkeys(premise for step in chosen[row] for premise in step.rows if premise not in queued)
            queue += new
            queued.update(new)
        return chosen

    def _alternatives(self, row: Row, chosen: Mapping[Row, list[Step]]) -> Iterator[Step]:
        """A proof that needs all the facts of an earlier one, and has no new rule to show, is a detour."""
        usable = [step for step in self.graph[row] if all(premise in self._costs for premise in step.rows)]
        for step in sorted(usable, key=lambda step: self._cost(step)[:2]):
            is_new_rule = all(rule_key(step.rule) != rule_key(kept.rule) for kept in chosen[row])
            if is_new_rule and row == self._root:
                yield step
                continue
            leaves = self._cost(step).leaves
            is_detour = any(self._cost(kept).leaves | leaves == leaves for kept in chosen[row])
            if is_detour and not (is_new_rule and _topic(row) not in map(_topic, step.rows)):
                continue
            self._checks += 1
            if len(chosen[row]) >= MAX_PROOFS or self._checks > _MAX_ALTERNATIVES:
                self.cut |= {self._root, row}
            elif not _leads_to(step, row, chosen):
                yield step


def _topic(row: Row) -> list[object]:
    return [row.values[i] for i in Atom(*row).key_positions]


def _leads_to(step: Step, row: Row, chosen: Mapping[Row, list[Step]]) -> bool:
    pending, seen = step.rows, set[Row]()
    while pending and row not in seen:
        if (premise := pending.pop()) not in seen:
            seen.add(premise)
            pending += (below for other in chosen[premise] for below in other.rows)
    return row in seen
