"""Puts a rule into words: its name, its sentence, its keys in a rule file, and its wikitext."""

from collections.abc import Iterator
from typing import NamedTuple

from smw_gardener.model.values import Value
from smw_gardener.suggest import notation
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.notation import lp_name
from smw_gardener.suggest.rules.shapes import Shape, Step
from smw_gardener.suggest.suggestions import Keys


class Words(NamedTuple):
    kind: str
    name: str
    text: str
    annotation: str = ""
    """What says just the same on the page of the property `annotated`, if anything does."""
    annotated: int | None = None


class Wording:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._context = evidence, evidence.context

    def words(self, shape: Shape, is_mutual: bool = False) -> Words:
        """`is_mutual` is for an inverse that holds both ways."""
        found = self._of_trait(shape) if shape.form == "trait" else self._of_link(shape, is_mutual)
        return found._replace(name=notation.one_line(found.name))

    def keys(self, shape: Shape, name: str, is_mutual: bool = False) -> Keys | None:
        """Writes the rule with `if` and `then` where those can say it. Gives None if nothing can."""
        numbers = [shape.head, shape.value, *(part for step in shape.body for part in (step.predicate, step.value))]
        terms: list[Value] = [self._evidence.terms[number] for number in numbers if number is not None]
        statements = [shape, reverse_of(shape)] if is_mutual else [shape]
        choices: list[Keys] = [] if is_mutual else list(self._as_query(shape))
        choices.append({"rule": " ".join(map(self._as_logic, statements))})
        return notation.first_faithful(self._context, "rule", ({"name": name, **keys} for keys in choices), terms)

    def fact(self, predicate: int, value: int) -> str:
        if predicate == self._evidence.in_category:
            return f"Category:{self._evidence.page(value).name}"
        return f"{self._name(predicate)}::{self._evidence.label(value)}"

    def _name(self, predicate: int) -> str:
        return self._context.schema.property_name(self._evidence.page(predicate))

    def _of_link(self, shape: Shape, is_mutual: bool) -> Words:
        head, first, last = self._name(shape.head), shape.body[0], shape.body[-1]
        path = [f"{'-' * step.is_backwards}{self._name(step.predicate)}" for step in shape.body]
        if shape.form == "chain":
            conditions = f"{self._says('A', first, 'B')} and {self._says('B', last, 'C')}"
            text = f"If {conditions}, then A gets {head}::C{', unless C is A' * shape.is_irreflexive}."
            is_exact = not (shape.is_irreflexive or first.is_backwards or last.is_backwards)
            if shape.body == (Step(shape.head),) * 2:
                said = self._annotation("Has characteristic", "Transitive") if is_exact else ""
                return Words("transitive", f"{head} is transitive", f"{head} is transitive. {text}", said, shape.head)
            said = self._annotation("Has property chain", *path) if is_exact else ""
            return Words("chain", f"{head} from {', then '.join(path)}", text, said, shape.head)
        text = f"If {' and '.join(self._says('A', step, 'B') for step in shape.body)}, then A gets {head}::B."
        other = self._name(first.predicate)
        if shape.form == "join":
            return Words("join", f"{head} from {' and '.join(path)}", text)
        if not first.is_backwards:
            said = self._annotation("Subproperty of", f"Property:{head}")
            name = f"{other} implies {head}"
            return Words("subproperty", name, f"{other} is a kind of {head}. {text}", said, first.predicate)
        text = f"If A has {other}::B, then B gets {head}::A{', and the other way round' * is_mutual}."
        if first.predicate == shape.head:
            said = self._annotation("Has characteristic", "Symmetric")
            return Words("symmetric", f"{head} is symmetric", f"{head} is symmetric. {text}", said, shape.head)
        if not is_mutual:
            return Words("inverse", f"{head} from {path[0]}", text)
        name, said = " and ".join(sorted((head, other))), self._annotation("Inverse of", f"Property:{other}")
        return Words("inverse", f"{name} are inverses", f"{name} are inverses. {text}", said, shape.head)

    def _of_trait(self, shape: Shape) -> Words:
        assert shape.value is not None
        (step,), in_category = shape.body, self._evidence.in_category
        result = self.fact(shape.head, shape.value)
        gets = f"is put in {result}" if shape.head == in_category else f"gets {result}"
        if step.value is not None:
            cause = self.fact(step.predicate, step.value)
            text = f"A page {'in' if step.predicate == in_category else 'with'} {cause} {gets}."
            return Words("category" if shape.head == in_category else "value", f"{result} from {cause}", text)
        name, kind = self._name(step.predicate), "range" if step.is_backwards else "domain"
        text = f"A page that {'is a value of' if step.is_backwards else 'has a value for'} {name} {gets}."
        said = self._annotation(f"Has {kind}", result)
        return Words(kind, f"{name} has the {kind} {result}", text, said, step.predicate)

    def _annotation(self, term: str, *values: str) -> str:
        if term != "Subproperty of":
            return notation.annotation(self._context, term, *values)
        return f"[[{term}::{values[0]}]]" if notation.is_plain(values[0].replace(":", "", 1)) else ""

    def _says(self, start: str, step: Step, end: str) -> str:
        subject, value = (end, start) if step.is_backwards else (start, end)
        return f"{subject} has {self._name(step.predicate)}::{value}"

    def _as_query(self, shape: Shape) -> Iterator[Keys]:
        steps = [*shape.body, Step(shape.head, value=shape.value)]
        names = [self._name(step.predicate) for step in steps if step.predicate != self._evidence.in_category]
        values = [self._typed(step.predicate, step.value) for step in steps if step.value is not None]
        if shape.is_irreflexive or not notation.is_plain(*names, *values):
            return
        *conditions, conclusion = (self._bracket(step, "+" if shape.form == "trait" else "?value") for step in steps)
        if shape.form == "chain":
            conditions = [f"{conditions[0].partition('::')[0]}.{conditions[1].removeprefix('[[')}"]
        yield {"if": " ".join(conditions), "then": conclusion}

    def _typed(self, predicate: int, value: int) -> str:
        evidence = self._evidence
        if predicate == evidence.in_category:
            return evidence.page(value).name
        return notation.typed(self._context, evidence.page(predicate), evidence.terms[value])

    def _bracket(self, step: Step, unknown: str) -> str:
        value = unknown if step.value is None else self._typed(step.predicate, step.value)
        if step.predicate == self._evidence.in_category:
            return f"[[Category:{value}]]"
        return f"[[{'-' * step.is_backwards}{self._name(step.predicate)}::{value}]]"

    def _as_logic(self, shape: Shape) -> str:
        ends = {"chain": ["xz", "zy"], "trait": ["x_"]}.get(shape.form, ["xy", "xy"])
        conditions = [self._atom(step, pair[0], pair[1]) for step, pair in zip(shape.body, ends, strict=False)]
        conditions += ["x != y"] if shape.is_irreflexive else []
        return f"{self._atom(Step(shape.head, value=shape.value), 'x', 'y')} :- {', '.join(conditions)}."

    def _atom(self, step: Step, start: str, end: str) -> str:
        evidence = self._evidence
        if step.value is not None and step.predicate == evidence.in_category:
            return f"{lp_name(evidence.page(step.value).name)}({start})"
        if step.value is not None:
            end = notation.lp_value(self._context, evidence.page(step.predicate), evidence.terms[step.value])
        return (
            f"{lp_name(self._name(step.predicate))}({', '.join((end, start) if step.is_backwards else (start, end))})"
        )


def reverse_of(shape: Shape) -> Shape:
    """Gives the rule that leads back from the conclusion of a rule with one condition."""
    return Shape(shape.form, shape.body[0].predicate, (shape.body[0]._replace(predicate=shape.head),))
