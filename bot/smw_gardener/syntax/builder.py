"""Building the clauses of one rule as its author wrote it. Shared by the notations."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import count

from smw_gardener.model.errors import Origin, Problem, RuleError
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.marks import is_mark
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import (
    TODAY,
    VIOLATION,
    Aggregate,
    Aggregator,
    Atom,
    Call,
    Compare,
    Condition,
    Constraint,
    Not,
    Obstacle,
    Program,
    Row,
    Rule,
    RuleKey,
    Severity,
    Term,
    Var,
    atoms,
    fact_atom,
    member_atom,
    variables,
)
from smw_gardener.model.safety import bound_variables, check_safe, place_of
from smw_gardener.model.values import CATEGORY, Page, Text, Value
from smw_gardener.model.wording import PLACEHOLDER, as_sentence, label, suggestion
from smw_gardener.syntax.context import Context, Misfit
from smw_gardener.syntax.self_negation import self_negation_hint
from smw_gardener.syntax.units import in_one_unit

TODAY_VAR = Var("_today")
"""May stand anywhere in a body: the builder binds it."""


def digest(*parts: object) -> str:
    """Returns a short hash of the parts that is the same in every run."""
    return hashlib.blake2b(repr(parts).encode(errors="replace"), digest_size=8).hexdigest()


def with_today(conditions: Sequence[Condition]) -> list[Condition]:
    """Adds the condition that gives TODAY_VAR its value, if the conditions use it."""
    if TODAY_VAR in variables(*conditions):
        return [*conditions, Atom(TODAY, (TODAY_VAR,))]
    return list(conditions)


class Builder:
    """Collects clauses in `program`, all with the name, origin and text of the rule being compiled."""

    def __init__(self, context: Context, name: str, origin: Origin, text: str = "", reason: str = "") -> None:
        self.context, self.name, self.origin, self.text, self.reason = context, name, origin, text, reason
        self.program = Program()
        self.constants: dict[str, Value] = {}
        """Variables that are filled in beforehand, as the parameters of a check from the library are."""
        self.position = 0
        """Where in the text the statement starts that is being compiled."""
        self._numbers = count(1)

    def error(self, fault: str, remedy: str, column: int | None = None) -> RuleError:
        """Makes an error whose caret points at that offset in the rule's text."""
        return RuleError(place_of(self.origin, self.text, column), self.name, fault, remedy, self.text, column)

    def notice(self, message: str) -> None:
        """Reports a problem that does not keep the rule from running."""
        message = f'rule "{self.name}": {message}' if self.name else message
        self.program.problems.append(Problem(self.origin.source, message, self.origin.line))

    @property
    def key(self) -> RuleKey:
        return RuleKey(self.name, self.origin.source, self.text)

    def obstruct(self, misfit: Misfit) -> None:
        """Notes that the wiki keeps the rule from running, or raises the misfit if the context suspends nothing.

        The caller goes on with a stand-in, so that the rule's conclusions and its other faults are still found.
        """
        if not self.context.suspends or self.context.has_fixed_type(misfit.page):
            raise misfit
        self.program.obstacles.append(Obstacle(self.key, misfit.page, as_sentence(str(misfit))))

    def constant(self, text: str, read: Callable[[], Value]) -> Value:
        """Reads a value of some property. One that does not fit obstructs the rule, and its text stands in."""
        try:
            return read()
        except Misfit as misfit:
            self.obstruct(misfit)
            return Text(text)

    def share_variables(self, other: "Builder") -> None:
        """Keeps this builder's fresh variables apart from the other's, whose conditions will stand in the same body."""
        self._numbers = other._numbers

    def fresh(self) -> Var:
        """Returns a variable that the rule does not use yet."""
        return Var(f"_{next(self._numbers)}")

    def add(self, head: Atom, body: Iterable[Condition]) -> None:
        """Adds one clause. Raises RuleError if it is unsafe."""
        conditions = tuple(dict.fromkeys(body))
        if TODAY_VAR in variables(head, *conditions):
            conditions = tuple(dict.fromkeys((*conditions, Atom(TODAY, (TODAY_VAR,)))))
        rule = Rule(head, conditions, self.name, self.origin, self.text, self.reason)
        check_safe(rule, self.position)
        pages = (arg for atom in atoms(conditions) for arg in atom.args if isinstance(arg, Page))
        for mark in (page for page in pages if is_mark(self.context.site, page)):
            fault = f"{self.context.site.title(mark)} marks the bot's own warnings, which it never reads as facts."
            if not (self.context.suspends and self.context.redirects_to(mark)):
                remedy = 'State the constraint\'s own condition. "smw-gardener check" lists the violations.'
                raise self.error(fault, remedy)
            self.program.obstacles.append(Obstacle(self.key, mark, fault, "Let no redirect lead there."))
        if not self.context.is_builtin and (hint := self_negation_hint(rule, self.program, self.context.site)):
            self.notice(hint)
        converted = in_one_unit(head, conditions, self.context.schema, self.fresh)
        self.program.rules.append(replace(rule, body=tuple(converted)))

    def helper(self, args: Sequence[Term], *bodies: Sequence[Condition]) -> Atom:
        """Defines a helper relation that holds when any of the bodies does, and returns its atom.

        The relation is named after its bodies, so it is the same in every pass.
        """
        head = Atom(f"helper {digest(tuple(args), [tuple(body) for body in bodies])}", tuple(args) or (Text(""),))
        for body in bodies:
            self.add(head, body)
        return head

    def negation(self, inner: Sequence[Condition], outer: Sequence[Condition]) -> Not:
        """Negates the `inner` conditions, for the values that the rule's other conditions (`outer`) bind."""
        if len(inner) == 1 and isinstance(inner[0], Atom):
            return Not(inner[0])
        return Not(self._enclosed(inner, outer, []))

    def aggregate(
        self, result: Var, aggregator: Aggregator, counted: Sequence[Var], inner: Sequence[Condition],
        outer: Sequence[Condition],
    ) -> Aggregate:  # fmt: skip
        """Aggregates the first of `counted`, once for each distinct combination of all of them."""
        outside = set(variables(*(c for c in outer if isinstance(c, Atom | Compare))))
        only = inner[0] if len(inner) == 1 else None
        if isinstance(only, Atom) and set(counted) <= set(variables(only)) <= outside | set(counted):
            return Aggregate(result, aggregator, counted[0], only)
        return Aggregate(result, aggregator, counted[0], self._enclosed(inner, outer, counted))

    def _enclosed(self, inner: Sequence[Condition], outer: Sequence[Condition], kept: Sequence[Var]) -> Atom:
        outside = bound_variables(outer)
        shared = [variable for variable in variables(*inner) if variable in outside]
        if not bound_variables(inner).issuperset(shared):
            inner = [*inner, *(self._apart(c, outside) for c in outer if not isinstance(c, Not))]
        return self.helper(list(dict.fromkeys([*shared, *kept])), inner)

    def _apart(self, condition: Condition, outside: set[Var]) -> Condition:
        """Renames an aggregate's own variables, so that other conditions cannot capture them."""
        if not isinstance(condition, Aggregate):
            return condition
        own = {variable: self.fresh() for variable in variables(condition.atom) if variable not in outside}
        args = tuple(own.get(arg, arg) if isinstance(arg, Var) else arg for arg in condition.atom.args)
        return replace(
            condition, value=own.get(condition.value, condition.value), atom=replace(condition.atom, args=args)
        )

    def violation(
        self, subject: Term, body: Sequence[Condition], message: str, severity: Severity = "warning",
        exceptions: Sequence[Page] = (), name: str = "",
    ) -> None:  # fmt: skip
        """Adds a constraint that `subject` breaks whenever the body holds.

        `message` may name the body's variables.
        """
        names = tuple(dict.fromkeys(PLACEHOLDER.findall(message)))
        body = [*body, *(Compare(Var(name), "=", self.constants[name]) for name in names if name in self.constants)]
        body = with_today(body)
        known = sorted(v.name for v in bound_variables(body) if not v.name.startswith("_"))
        for unknown in (name for name in names if name not in known):
            known = sorted({*known, *self.constants})
            remedy = f"Use one of {', '.join(f'{{{name}}}' for name in known)}." if known else "Take it out."
            fault = f"its message names {{{unknown}}}, which has no value.{suggestion(unknown, known)}"
            raise RuleError(self.origin, self.name, fault, remedy, message, message.find(f"{{{unknown}}}"))
        name = name or self.name
        key = Text(f"{name} {digest(message, severity)}")
        details = Var("_details")
        conditions = [*body, Compare(details, "=", Call(FUNCTIONS["record"], tuple(map(Var, names))))]
        if exceptions:
            excepted, page = f"excepted {digest(sorted(exceptions))}", Var("_page")
            self.program.rows += [Row(excepted, (exception,)) for exception in exceptions]
            conditions += [Compare(page, "=", Call(FUNCTIONS["page"], (subject,)))]
            conditions += [Not(Atom(excepted, (page,))), Not(Atom(excepted, (subject,)))]
        self.add(Atom(VIOLATION, (subject, key, details)), conditions)
        self.program.constraints.append(Constraint(key.text, name, message, names, severity))

    def opposite(self, term: Page) -> Page:
        """Returns the classical negation of a category or property, and makes it a violation to hold both."""
        opposite = self.context.schema.redirects.term(Page(term.namespace, f"Not {term.name}"))
        self.forbid_both(term, opposite)
        return opposite

    def forbid_both(self, term: Page, opposite: Page) -> None:
        """Makes it a violation to be in both categories, or to have one value for both properties."""
        x, y = Var("x"), Var("y")
        one, other = (label(self.context.site, page) for page in (term, opposite))
        if term.namespace == CATEGORY:
            both = [member_atom(x, term), member_atom(x, opposite)]
            message = phrase("warning-in-both", page="{x}", one=one, other=other)
        else:
            both = [fact_atom(x, term, y), fact_atom(x, opposite, y)]
            message = phrase("warning-has-both", page="{x}", one=one, other=other, value="{y}")
        contradiction = Builder(self.context, "Contradiction", self.origin, self.text)
        contradiction.violation(x, both, message, "error")
        self.program.extend(contradiction.program)
