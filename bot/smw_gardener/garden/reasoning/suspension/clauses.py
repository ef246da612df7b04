"""Takes obstructed rules out of a program, and puts in doubt all that they may conclude."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from smw_gardener.engine.guards import filled
from smw_gardener.engine.join import guards, naming
from smw_gardener.model.doubt import ANY, Cause, any_instance, maybe
from smw_gardener.model.rules import (
    FACT,
    REJECTED,
    VIOLATION,
    Atom,
    Compare,
    Not,
    Obstacle,
    Program,
    Rule,
    RuleKey,
    Var,
    atoms,
    variables,
)
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Record, Text, Value
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.compiler.scope import INCLUDES

SUSPENDED = "suspended"
"""A relation with no true rows. Its maybe rows let a clause give doubt, with any values in its head."""

_ANYTHING, _VALUE = Var("_anything"), Var("_value")


def suspend(program: Program, cause_of: Callable[[Obstacle, list[Rule]], Cause]) -> Program:
    """Gives the program with no obstacles left. `cause_of` words one, given the clauses of its rule."""
    obstacles: dict[RuleKey, list[Obstacle]] = defaultdict(list)
    for obstacle in program.obstacles:
        obstacles[obstacle.rule].append(obstacle)
    stopped: dict[RuleKey, list[Rule]] = defaultdict(list)
    result = Program()
    result.extend(replace(program, rules=[], obstacles=[]))
    for rule in program.rules:
        (stopped[rule.key] if rule.key in obstacles else result.rules).append(rule)
    if not stopped:
        return result

    # One fault can show in several ways, and in several parts of one constraint. People hear of the first.
    causes: dict[object, Cause] = {}
    defined = {(rule.head, rule.body) for rule in result.rules}
    for key, clauses in stopped.items():
        doubts = _Doubts(result, {obstacle.page for obstacle in obstacles[key]})
        for obstacle in obstacles[key]:
            identity = (key.name, key.source, obstacle.page, obstacle.bindings)
            doubts.causes[obstacle] = causes.setdefault(identity, cause_of(obstacle, clauses))
            result.stopped += [(_for_obstacle(clause, obstacle), doubts.causes[obstacle]) for clause in clauses]
        if whole := [obstacle for obstacle in obstacles[key] if not obstacle.bindings]:
            read = _read_by_others(program, key)
            for clause in clauses:
                is_seen = clause.head.relation in read and (clause.head, clause.body) not in defined
                for obstacle in whole if is_seen else ():
                    doubts.add(clause, obstacle)
        else:
            result.rules += [doubts.narrowed(clause) for clause in clauses]
    result.rows, result.rules = list(dict.fromkeys(result.rows)), list(dict.fromkeys(result.rules))
    result.suspended = list(dict.fromkeys([*result.suspended, *causes.values()]))
    return result


def doubting(clause: Rule, cause: Cause) -> Program:
    """Puts the head in doubt wherever the body holds. A variable that is only in the head may have any value."""
    if not clause.body:
        return Program(rows=[maybe(any_instance(clause.head), cause)])
    free = [variable for variable in variables(clause.head) if variable not in variables(*clause.body)]
    unknown = Atom(SUSPENDED, (Text(digest(cause)), _ANYTHING, *free))
    return Program([replace(clause, body=(*clause.body, unknown))], rows=[maybe(any_instance(unknown), cause)])


def _for_obstacle(clause: Rule, obstacle: Obstacle) -> Rule:
    """Gives the clause with the property or category for which it cannot run, and without its comparisons."""
    bindings = dict(obstacle.bindings)
    body = (
        filled(part, bindings) if isinstance(part, Atom) else Not(filled(part.atom, bindings))
        for part in clause.body
        if not isinstance(part, Compare)
    )
    return replace(clause, head=filled(clause.head, bindings), body=tuple(body))


def _read_by_others(program: Program, key: RuleKey) -> set[str]:
    others = (rule for rule in program.rules if rule.key != key)
    return {FACT, VIOLATION, *(atom.relation for rule in others for atom in atoms(rule.body))}


class _Doubts:
    """Adds the doubt of one rule to the program. `unsure` are the properties whose types stop it."""

    def __init__(self, program: Program, unsure: set[Value | None]) -> None:
        self._program, self._unsure = program, unsure
        self.causes: dict[Obstacle, Cause] = {}

    def narrowed(self, clause: Rule) -> Rule:
        """Keeps a generic clause from the properties and categories for which it is obstructed."""
        bound, tests = bound_variables(clause.body), []
        for obstacle in self.causes:
            for variable, value in (pair for pair in obstacle.bindings if pair[0] in bound):
                tests.append(Compare(variable, "!=", value))
                self.add(clause, replace(obstacle, bindings=((variable, value),)), self.causes[obstacle])
        return replace(clause, body=(*clause.body, *dict.fromkeys(tests)))

    def add(self, clause: Rule, obstacle: Obstacle, cause: Cause | None = None) -> None:
        """Puts in doubt what the clause may conclude, for the obstacle's bindings."""
        bindings, cause = dict(obstacle.bindings), cause or self.causes[obstacle]
        head = filled(self._loosened(clause.head), bindings)
        for conditions in self._sure_conditions(clause, list(bindings)):
            body = [filled(condition, bindings) for condition in conditions]
            self._program.extend(doubting(replace(clause, head=head, body=tuple(body)), cause))

    def _loosened(self, head: Atom) -> Atom:
        """A line of the bot's reads as another value under another type, so a constant does not stand for it."""
        if head.relation == FACT and (head.args[0] in self._unsure or isinstance(head.args[2], Record)):
            return Atom(FACT, (*head.args[:2], _VALUE))
        return head

    def _sure_conditions(self, clause: Rule, bound: Sequence[Var]) -> Iterator[list[Atom]]:
        """Yields each set of conditions under which the clause might hold if it could run."""
        schema = dict.fromkeys([*guards(clause.head, clause.body), *naming(set(bound), clause.body)])
        sure = [atom for atom in schema if atom.relation == FACT and atom.args[0] not in self._unsure]
        sure += [part for part in clause.body if isinstance(part, Atom) and part.relation == INCLUDES]
        subject = clause.head.args[0] if clause.head.relation == VIOLATION else ANY
        facts = (part.args for part in clause.body if isinstance(part, Atom) and part.relation == FACT)
        checked = next((predicate for predicate, holder, _ in facts if predicate in bound and holder == subject), None)
        if checked is None:
            yield sure
        else:  # only a page that uses the property can have such a warning
            yield from ([*sure, Atom(relation, (checked, subject, _VALUE))] for relation in (FACT, REJECTED))
