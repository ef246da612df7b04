"""Why a page has a fact or a warning, why it lacks one, and why one that holds is not on the page."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import cast

from smw_gardener.answers.origins import Origins
from smw_gardener.answers.trials import trials
from smw_gardener.engine.causes import Dependence
from smw_gardener.explain.doubt import as_pattern, causes_of
from smw_gardener.explain.parts import Node
from smw_gardener.explain.repairs import Repair, repairs
from smw_gardener.explain.why_not import WhyNot, why_not
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import is_worth_saying, typed
from smw_gardener.garden.planning.doubts import DoubtFinder, PageDoubts
from smw_gardener.garden.planning.planner import Planner
from smw_gardener.garden.planning.reasons import words_for
from smw_gardener.garden.planning.selection import FactSelector, Selection
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.titles import named_page
from smw_gardener.model.doubt import ANY, Cause
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF, Fact, in_category
from smw_gardener.model.rules import FACT, VIOLATION, Atom, Row, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Iri, Page, Text, Value
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.compiler.scope import rule_key
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.names import unknown_in

_WIDTH = 200
_MAX_WORK = 20_000  # rows that searches may look at, before each further fact gets just its last step
_MAX_TRIED = 8  # warnings whose repairs are tried
_MAX_VALUES = 200
_ANY = Var("_any")
_FORMS = 'Write it as "Part of::Ship" or "Category:Vessel", or give the name of a constraint.'


@dataclass
class Doubt:
    """Why something is neither true nor false."""

    path: list[Dependence]
    """The rules that lead from it to the causes."""
    causes: tuple[Cause, ...]


@dataclass
class Explanation:
    """`node` is set if something matches the atom, `doubt` if something may, and `why_not` if nothing does."""

    atom: Atom
    node: Node | None = None
    why_not: WhyNot | None = None
    is_written: bool = False
    unwritten: str = ""
    """For a fact that is inferred and not on its page, the reason."""
    repairs: list[Repair] = field(default_factory=list)
    instead: list[Row] = field(default_factory=list)
    """For a value that is absent, those that the property has."""
    doubt: Doubt | None = None


def fact_pattern(context: Context, subject: Page, text: str) -> Atom | None:
    """Reads the text as a fact about the subject, or gives None if it has not that form. Raises BadValue."""
    name, annotates, value = (part.strip() for part in text.partition("::"))
    if not annotates:
        prefix, colon, _ = name.lstrip(":").partition(":")
        is_category = colon and context.site.namespace_number(prefix) == CATEGORY
        return Atom(*Row.of(in_category(subject, context.category(name)))) if is_category else None
    predicate = context.predicate(name)
    return Atom(FACT, (predicate, subject, _ANY if value in ("", "+") else context.parsed(predicate, value)))


def _subject_of(row: Row) -> Page:
    return cast("Page", row.values[0] if row.relation == VIOLATION else row.values[1])


def _narrowed(row: Row, pattern: Sequence[Value | None]) -> Row:
    """Puts the values that were asked for in place of the row's wildcards."""
    pairs = zip(pattern, row.values, strict=True)
    return Row(row.relation, tuple(value if asked is None else asked for asked, value in pairs))


def _is_about(row: Row, subject: Page) -> bool:
    return not subject.subobject or _subject_of(row) == subject


def _is_for_a_page(row: Row) -> bool:
    """Whether it is a fact that a pass could write. The hierarchies may hold more here than they do in a pass."""
    predicate, subject, value = row.values
    is_on_wiki = isinstance(subject, Page) and isinstance(predicate, Page) and not isinstance(value, Iri)
    return is_on_wiki and predicate not in (SUBCATEGORY_OF, SUBPROPERTY_OF)


class Explainer:
    """Explains the latest closure of a garden. That must be on a throw-away state, since changes are tried out."""

    def __init__(self, garden: Garden) -> None:
        closure = garden.reasoner.closure()
        self._garden, self._closure, self._context = garden, closure, closure.context
        self.site, self.words, self.origins = closure.site, words_for(closure), Origins(closure)
        self._prover = closure.prover(_WIDTH)
        self._selector = FactSelector(closure, garden.settings.materialise)
        self._selections: dict[Page, Selection] = {}
        self._unwritten: dict[Page, dict[tuple[str, str], str]] = {}
        self._doubts: dict[Page, PageDoubts] = {}
        self._unknown_names: list[Problem] = []

    def problems(self) -> list[Problem]:
        """Lists the problems of the wiki and its rules, and the unknown names in what has been asked."""
        found = [
            *self._unknown_names,
            *self._garden.problems(self._closure),
            *self._garden.doubt_problems(self._closure, []),
        ]
        return list(dict.fromkeys(found))

    def subject(self, title: str) -> Page:
        """Finds the page to explain. One that does not exist will do, if anything holds of it. Raises InputError."""
        with suppress(BadValue):
            page, closure = self._context.page(title), self._closure
            if any(closure.rows(FACT, None, page, None)) or any(closure.rows(VIOLATION, page, None, None)):
                return page
        return named_page(title, self._closure, self._garden.wiki)

    def everything(self, subject: Page) -> list[Explanation]:
        """Explains all that is inferred about the page and its subobjects, and then its warnings."""
        selection = self._selection_for(subject.base)
        facts = [*selection.lines.values(), *selection.unwritable, *selection.answered]
        facts = [fact for fact in facts if not subject.subobject or fact.subject == subject]
        facts.sort(key=lambda fact: (fact in selection.answered, fact.subject, typed(fact, self._context)))
        warnings = self._warnings(self._violations(subject))
        doubts = self._doubts_on(subject.base)
        in_doubt = [row for row in (*doubts.on_page, *doubts.held_back) if _is_about(row, subject)]
        return [*(self._holding(Row.of(fact)) for fact in facts), *warnings, *map(self._in_doubt, in_doubt)]

    def one(self, subject: Page, text: str) -> list[Explanation]:
        """Explains a fact, or the constraint with that name. `P::+` may give several. Raises InputError."""
        text = text.strip()
        text = text[2:-2].strip() if text.startswith("[[") and text.endswith("]]") else text
        if text.startswith("#") and ": " in text:  # as the lines of subobjects are listed
            name, _, text = text.partition(": ")
            subject = self.subject(self.site.title(subject.base) + name)
        if rows := self._typed_as(subject, text):
            return [self._holding(row) for row in rows]
        try:
            atom = fact_pattern(self._context, subject, text)
        except BadValue as error:
            if self._constraints(text):
                return self._constraint(subject, text)
            raise InputError(f'"{text}" is not a fact: {str(error).rstrip(".")}. {_FORMS}') from None
        if not atom:
            return self._constraint(subject, text)
        rows = sorted(islice(self._closure.matches(atom), _MAX_VALUES), key=repr)
        if found := [*map(self._holding, rows), *self._doubtful(atom)]:
            return found
        for message in unknown_in(atom, self._closure.program, self._closure.names, self.site):
            self._unknown_names.append(Problem(self.site.title(subject.base), message))
        return [self._absent(atom)]

    def triples(self, atom: Atom) -> list[Explanation]:
        """Explains the triples that match. Their terms need be no pages, as an ontology's own are not."""
        rows = sorted(islice(self._closure.matches(atom), _MAX_VALUES), key=repr)
        found = [
            self._holding(row) if _is_for_a_page(row) else Explanation(Atom(*row), self._node(row)) for row in rows
        ]
        return [*found, *self._doubtful(atom)] or [Explanation(atom, why_not=why_not(self._prover.steps, atom))]

    def _typed_as(self, subject: Page, text: str) -> list[Row]:
        """Finds a fact by its spelling. A rule may give a value that the property's type cannot read."""
        unwritable = self._selection_for(subject.base).unwritable
        return [Row.of(f) for f in unwritable if f.subject == subject and typed(f, self._context) == text][:1]

    def _holding(self, row: Row) -> Explanation:
        found = Explanation(Atom(*row), node := self._node(row))
        if not (node.is_given and self.origins.source(row).page):
            found.unwritten = self._why_unwritten(Fact(*cast("tuple[Page, Page]", row.values[1::-1]), row.values[2]))
            found.is_written = not found.unwritten
        return found

    def _doubtful(self, atom: Atom) -> list[Explanation]:
        """Explains what is in doubt among the rows that match the atom."""
        pattern = [None if isinstance(arg, Var) else arg for arg in atom.args]
        rows = (_narrowed(row, pattern) for row in self._closure.maybe_rows(atom.relation, *pattern))
        in_doubt = sorted(filter(self._closure.is_in_doubt, set(rows)), key=lambda row: (ANY in row.values, repr(row)))
        return list(map(self._in_doubt, in_doubt[:_MAX_VALUES]))

    def _in_doubt(self, row: Row) -> Explanation:
        why = self._closure.why_in_doubt(row)
        subject = _subject_of(row)
        is_written = isinstance(subject, Page) and row in self._doubts_on(subject.base).on_page
        return Explanation(as_pattern(row), is_written=is_written, doubt=Doubt(why.path, causes_of(why, self.site)))

    def _doubts_on(self, page: Page) -> PageDoubts:
        if page not in self._doubts:
            present = self._garden.outputs.written_about(page, self._closure.pages.reading)
            self._doubts[page] = DoubtFinder(self._closure).on(page, present)
        return self._doubts[page]

    def _node(self, row: Row) -> Node:
        return self._prover.thorough(row) if self._prover.work < _MAX_WORK else self._prover.last_step(row)

    def _absent(self, atom: Atom) -> Explanation:
        others = islice(self._closure.matches(Atom(FACT, (*atom.args[:2], _ANY))), _MAX_VALUES)
        instead = sorted((row for row in others if is_worth_saying(*row.values)), key=repr)
        return Explanation(atom, why_not=why_not(self._prover.steps, atom), instead=instead)

    def _violations(self, subject: Page) -> list[Row]:
        rows = [violation.row for violation in Violations(self._closure).on(subject.base)]
        return [row for row in rows if not subject.subobject or row.values[0] == subject]

    def _constraints(self, name: str) -> list[Text]:
        constraints = self._closure.program.constraints
        return list(dict.fromkeys(Text(c.key) for c in constraints if rule_key(c.name) == rule_key(name)))

    def _constraint(self, subject: Page, name: str) -> list[Explanation]:
        if not (keys := self._constraints(name)):
            hint = suggestion(name, (constraint.name for constraint in self._closure.program.constraints))
            raise InputError(f'"{name}" is neither a fact nor the name of a constraint.{hint} {_FORMS}')
        if rows := [row for row in self._violations(subject) if row.values[1] in keys]:
            return self._warnings(rows)
        atoms = [Atom(VIOLATION, (subject, key, _ANY)) for key in keys]
        if doubtful := [explanation for atom in atoms for explanation in self._doubtful(atom)]:
            return [max(doubtful, key=lambda explanation: explanation.is_written)]
        failures = (failure for atom in atoms for failure in why_not(self._prover.steps, atom, every=True).failures)
        return [Explanation(atoms[0], why_not=WhyNot(list({f.unmet: f for f in failures}.values())))]

    def _warnings(self, rows: Sequence[Row]) -> list[Explanation]:
        found = [Explanation(Atom(*row), self._node(row)) for row in rows]
        for number, (row, explanation) in enumerate(zip(rows, found, strict=True)):
            node = cast("Node", explanation.node)
            if number < _MAX_TRIED:
                with trials(self._closure, self._garden.reasoner.engine, self._garden.tables.state, row) as trial:
                    explanation.repairs = repairs(self._prover, node, trial)
                self._prover = self._closure.prover(_WIDTH)
            else:
                explanation.repairs = repairs(self._prover, node)
            explanation.repairs = list(filter(self.origins.can_be_made, explanation.repairs))
        return found

    def _selection_for(self, page: Page) -> Selection:
        if page not in self._selections:
            self._selections[page] = self._selector.select(page, self._closure.asserted(page))
        return self._selections[page]

    def _why_unwritten(self, fact: Fact) -> str:
        page = fact.subject.base
        selection = self._selection_for(page)
        if fact in selection.answered:
            basis = typed(selection.answered[fact], self._context)
            return f"SMW answers it by itself, from {basis} (--materialise all writes it too)"
        if fact in selection.unwritable:
            return selection.unwritable[fact]
        line = next((line for line, other in selection.lines.items() if other == fact), None)
        if not line:
            return "it goes without saying"
        if page not in self._unwritten:
            self._unwritten[page] = self._planned(page)
        present = self._garden.outputs.written_about(page, self._closure.pages.reading)
        pending = "" if line in present.lines else "no run has saved it yet"
        return self._unwritten[page].get((self.site.title(fact.subject), typed(fact, self._context)), pending)

    def _planned(self, page: Page) -> dict[tuple[str, str], str]:
        """Plans the page as a pass would, and gives the reason for each title and fact that would stay unwritten."""
        plan = self._planner.plan([page])
        reasons = {(entry.title, entry.fact): entry.reason for entry in sorted(plan.unwritten[page])}
        for fact, refusal in plan.left_out.items():
            reasons[self.site.title(fact.subject), typed(fact, self._context)] = str(refusal)
        return reasons

    @cached_property
    def _planner(self) -> Planner:
        return self._garden.planner(self._closure)
