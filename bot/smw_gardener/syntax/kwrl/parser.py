"""Reading a KWRL program.

It descends by hand, because the grammar is ambiguous: nothing ends a rule, and a bracket, a comma and `and` each have
several meanings that only what follows tells apart.
"""

from collections.abc import Callable
from dataclasses import replace

from smw_gardener.model.errors import RuleError
from smw_gardener.model.functions import TESTS
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.kwrl.tokens import KEYS, TERMS, Token, Tokens
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Comparison,
    Inconsistency,
    Junction,
    Metadata,
    MetadataVariable,
    Negation,
    Operand,
    Operation,
    PlainTriple,
    Query,
    StructuredTag,
    SystemAttribute,
    Tag,
    Triple,
    Word,
    WrittenProgram,
    WrittenRule,
    joined,
)

MAX_PATTERNS = 200
"""Attributes and triples in one rule."""
_ATTRIBUTE_STARTS = ("key", "variable", "...")
MAX_ITEMS = 50
_EXAMPLES = {
    "tag": "tag:+'bug'",
    "stag": "stag:'owner'(?x)",
    "triple": "triple: ?x 'hasBudget' 'big'",
    "ci": "ci:'Parser'",
    "ks": "ks:'ProjectSpace'",
    "author": "author:('kiwiusr:Bob')",
    "date": "date:'2009-01-31'",
    "agreements": "agreements:('kiwiusr:Bob':1)",
    "origin": "origin:('kiwiusr:Bob')",
    "marker": "marker:'user'",
}
MAX_OPERANDS = 200
_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
_OPERATORS = (*_COMPARISONS, "+", "-", "*", "/", "%")
_WHERE_EXAMPLE = "Write a comparison, as in WHERE ?d < '2009-01-01'."


class Parser:
    """Parses the headings and rules of a program."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens, self._source = tokens, tokens.source
        self._count = 0

    def program(self) -> WrittenProgram:
        program, tokens = WrittenProgram(), self._tokens
        while tokens.peek().kind != "end":
            heading = self._heading("import", "output", "author")
            if not heading:
                program.rules.append(self._rule())
                continue
            keyword, name = heading
            if program.rules:
                raise self._source.error(keyword.at, f"{keyword.text} comes after a rule.", "Move it to the top.")
            if keyword.text == "import":
                program.imports.append(name)
            elif getattr(program, keyword.text):
                raise self._source.error(keyword.at, f"a program has one {keyword.text}.", "Take one of them out.")
            else:
                setattr(program, keyword.text, name)
        return program

    def _heading(self, *keywords: str) -> tuple[Token, Word] | None:
        keyword = self._tokens.peek()._replace(text=self._tokens.peek().text.lower())
        if keyword.text not in keywords or not self._tokens.take("name"):
            return None
        name = self._tokens.expect(("quoted", "text", "name"), "a name", f"Write it as in {keyword.text} 'Name'.")
        return keyword, Word(name.kind, name.text, name.at)

    def _rule(self) -> WrittenRule:
        tokens, self._count = self._tokens, 0
        heading = self._heading("rule")
        at, body = tokens.peek().at, self._query()
        remedy = 'Join conditions with "and" or "or", and put "->" before the conclusion.'
        tokens.expect(("arrow",), '"->"', remedy)
        keyword = tokens.take("construct", "exists", "inconsistency")
        kind = keyword.kind if keyword else "construct"
        head = self._inconsistency() if kind == "inconsistency" else self._query()
        return WrittenRule(at, tokens.last.end, heading[1].text if heading else "", body, head, kind != "construct")

    def _query(self) -> Query:
        """Parses patterns joined by "and" and "or".

        A WHERE after a bracket applies to all that stands before it, back to the previous such WHERE.
        """
        tokens, at = self._tokens, self._tokens.peek().at
        choices: list[list[Query]] = [[self._negation()]]
        unqualified, either = 0, at
        while token := tokens.take("and", ",", "or", "where"):
            if token.kind == "where":
                clause = _WhereParser(tokens).clause()
                for choice in choices[min(unqualified, len(choices) - 1) :]:
                    choice.append(clause)
                unqualified = len(choices)
            elif token.kind == "or":
                choices.append([self._negation()])
                either = token.at
            else:
                choices[-1].append(self._negation())
        return joined(either, "or", [joined(at, "and", choice) for choice in choices])

    def _negation(self) -> Query:
        tokens = self._tokens
        with tokens.nested():
            if negation := tokens.take("not"):
                return Negation(negation.at, self._negation())
            if tokens.peek().kind in _ATTRIBUTE_STARTS:
                return self._attributes()
            if not (opening := tokens.take("(")):
                raise self._no_query()
            is_triple = tokens.peek().kind in TERMS and tokens.peek(1).kind in TERMS
            inner = self._triple(opening) if is_triple else self._query()
            tokens.close(opening)
            return inner

    def _no_query(self) -> RuleError:
        token = self._tokens.peek()
        key = token.text.partition(":")[0]
        if token.kind == "name" and key and (":" in token.text or self._tokens.peek(1).kind == ":"):
            fault = f'"{key}" is not an attribute.{suggestion(key, KEYS)}'
            return self._source.error(token.at, fault, f"Use one of {', '.join(KEYS[:-1])}.")
        remedy = "Write an annotation such as (tag:+'bug', ci:?x), or a triple such as (?x 'owner' ?y)."
        return self._tokens.unexpected("an annotation or a triple", remedy)

    def _triple(self, opening: Token) -> Query:
        tokens, spaces = self._tokens, []
        self._note_pattern()
        parts = _triple(tokens)
        if tokens.take(","):
            if tokens.peek()[:2] != ("key", "ks"):
                raise tokens.unexpected("ks:", 'A plain triple has no other attribute. Put "triple:" before it.')
            tokens.take("key")
            spaces.append(_value_of(tokens, "ks"))
        clauses = [_WhereParser(tokens).clause()] if tokens.take("where") else []
        return joined(opening.at, "and", [PlainTriple(opening.at, parts, tuple(spaces)), *clauses])

    def _attributes(self) -> Query:
        tokens = self._tokens
        self._note_pattern()
        annotation = _attribute(tokens)
        others: list[Query] = []
        while True:
            if tokens.take("where"):
                others.append(_WhereParser(tokens).clause())
            elif tokens.peek(1).kind in _ATTRIBUTE_STARTS and tokens.take(","):
                self._note_pattern()
                annotation = _merged(annotation, _attribute(tokens))
            elif tokens.peek(1).kind == "(" and tokens.take(","):
                inner = self._negation()
                if isinstance(inner, Annotation) and not (inner.metadata and annotation.metadata):
                    annotation = _merged(annotation, inner)
                else:
                    others.append(inner)
            else:
                return joined(annotation.at, "and", [annotation, *others])

    def _note_pattern(self) -> None:
        self._count += 1
        if self._count > MAX_PATTERNS:
            fault = f"the rule has more than {MAX_PATTERNS} attributes and triples."
            raise self._source.error(self._tokens.peek().at, fault, "Split it.")

    def _inconsistency(self) -> Inconsistency:
        tokens, remedy = self._tokens, "Write it as in inconsistency(ci:?x, reason:'clashing opinions')."
        opening = tokens.expect(("(",), '"("', remedy)
        details: list[tuple[str, Word]] = []
        while tokens.take(",") if details else tokens.peek().kind != ")":
            self._note_pattern()
            if token := tokens.take("key"):
                details.append((token.text, _word(tokens, "a value", remedy)))
                continue
            first = _word(tokens, "a key or a value", remedy)
            key, _, rest = first.text.partition(":")
            if tokens.take(":", "="):
                details.append((first.text, _word(tokens, "a value", remedy)))
            elif first.kind == "name" and key and rest:
                details.append((key, Word("name", rest, first.at)))
            else:
                details.append(("", first))
        tokens.close(opening)
        return Inconsistency(tuple(details))


def _attribute(tokens: Tokens) -> Annotation:
    """Parses one attribute, as an annotation that has no other. `...` stands for those that are left out."""
    token = tokens.expect(_ATTRIBUTE_STARTS, "an attribute", "Write one such as tag:+'bug' or ci:?x.")
    empty = Annotation(token.at)
    if token.kind == "...":
        return empty
    if token.kind == "variable":
        return replace(empty, metadata=(MetadataVariable(Word("variable", token.text, token.at)),))
    if token.text in ("tag", "stag", "triple"):
        return replace(empty, metadata=(_metadata(tokens, token),))
    if token.text == "ci":
        return replace(empty, items=(_value_of(tokens, "ci"),))
    if token.text == "ks":
        return replace(empty, spaces=(_value_of(tokens, "ks"),))
    return replace(empty, system=(_system(tokens, token),))


def _merged(first: Annotation, other: Annotation) -> Annotation:
    return Annotation(
        first.at,
        first.metadata + other.metadata,
        first.items + other.items,
        first.spaces + other.spaces,
        first.system + other.system,
    )


def _triple(tokens: Tokens) -> Triple:
    remedy = "A triple has three parts and no commas, as in (?x 'hasBudget' 'big')."
    return Triple(*(_word(tokens, f"the {part} of a triple", remedy) for part in ("subject", "predicate", "object")))


def _value_of(tokens: Tokens, key: str) -> Word:
    return _word(tokens, "a name or a variable", f"Write it as in {_EXAMPLES[key]}.")


def _metadata(tokens: Tokens, key: Token) -> Metadata:
    if key.text == "triple":
        return _triple(tokens)
    sign = tokens.take("+", "-")
    label = _value_of(tokens, key.text)
    if key.text == "tag":
        return Tag(sign.kind if sign else "", label)
    if sign and sign.kind == "-":
        remedy = (
            "Only an atomic tag has a polarity. Put \"not\" before the query, or use a property such as 'Not owner'."
        )
        raise tokens.source.error(sign.at, "a structured tag cannot be negative.", remedy)
    # On another line, the bracket after a variable starts the next rule.
    if label.is_variable and not (tokens.peek().kind == "(" and tokens.is_on_same_line()):
        return MetadataVariable(label, is_structured=True)
    if not (arguments := _items(tokens, "stag")):
        raise tokens.source.error(label.at, "a structured tag needs an argument.", "Give it one, or use tag:.")
    return StructuredTag(label, tuple(argument for (argument,) in arguments))


def _system(tokens: Tokens, key: Token) -> SystemAttribute:
    if tokens.take("placeholder"):
        return SystemAttribute(key.text, None, False, key.at)
    if tokens.peek().kind == "(" and key.text != "date":
        return SystemAttribute(key.text, _items(tokens, key.text), True, key.at)
    only = _value_of(tokens, key.text)
    if key.text == "agreements" and not only.is_variable:
        raise tokens.source.error(only.at, "agreements is a list.", f"Write it as in {_EXAMPLES['agreements']}.")
    return SystemAttribute(key.text, ((only,),), False, key.at)


def _items(tokens: Tokens, key: str) -> tuple[tuple[Word, ...], ...]:
    remedy = f"Write it as in {_EXAMPLES[key]}."
    opening = tokens.expect(("(",), '"("', remedy)
    items: list[tuple[Word, ...]] = []
    while tokens.take(",") if items else tokens.peek().kind != ")":
        items.append((_value_of(tokens, key),))
        if key == "agreements":
            tokens.expect((":",), "a colon and the user's value", remedy)
            items[-1] += (_value_of(tokens, key),)
        if len(items) > MAX_ITEMS:
            raise tokens.source.error(opening.at, f"the list has more than {MAX_ITEMS} items.", "Shorten it.")
    tokens.close(opening)
    return tuple(items)


def _word(tokens: Tokens, what: str, remedy: str) -> Word:
    sign = tokens.take("-", "+") if tokens.peek(1).kind == "number" else None
    token = tokens.expect(TERMS, what, remedy)
    text = f"-{token.text}" if sign and sign.kind == "-" else token.text
    return Word(token.kind, text, (sign or token).at)


class _WhereParser:
    """Parses a WHERE clause.

    It stops before an `and` or `or` that goes on with a pattern. A `not` is moved into the comparisons.
    """

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._count = 0

    def clause(self) -> Query:
        return self._condition(self._disjunction())

    def _disjunction(self) -> Query | Operand:
        return self._junction("or", lambda: self._junction("and", self._negation))

    def _junction(self, kind: str, part: Callable[[], Query | Operand]) -> Query | Operand:
        at, parts = self._tokens.peek().at, [part()]
        while self._tokens.peek().kind == kind and self._is_comparison_next():
            self._tokens.take(kind)
            parts.append(part())
        return parts[0] if len(parts) == 1 else joined(at, kind, list(map(self._condition, parts)))

    def _is_comparison_next(self) -> bool:
        peek, ahead = self._tokens.peek, 1
        while peek(ahead).kind in ("not", "("):
            ahead += 1
        first = peek(ahead)
        if first.kind == "-" or (first.kind == "name" and peek(ahead + 1).kind == "("):
            return True
        while peek(ahead + 1).kind == ")":
            ahead += 1
        return first.kind in TERMS and (peek(ahead + 1).kind in _OPERATORS or _is_contains(peek(ahead + 1)))

    def _negation(self) -> Query | Operand:
        if not self._tokens.take("not"):
            return self._chain()
        with self._tokens.nested():
            return _negated(self._condition(self._negation()))

    def _chain(self) -> Query | Operand:
        """Parses comparisons in a row: `?f <= ?d <= ?t` is two of them."""
        at, left = self._tokens.peek().at, self._sum()
        if _is_contains(word := self._tokens.peek()):
            self._tokens.take("name")
            return Operation(word.at, "contains", (self._operand(left), self._operand(self._sum())))
        links: list[Query] = []
        while operator := self._tokens.take(*_COMPARISONS):
            right = self._sum()
            links.append(Comparison(operator.at, self._operand(left), operator.kind, self._operand(right)))
            left = right
        return joined(at, "and", links) if links else left

    def _sum(self) -> Query | Operand:
        return self._operations(("+", "-"), lambda: self._operations(("*", "/", "%"), self._primary))

    def _operations(self, kinds: tuple[str, ...], part: Callable[[], Query | Operand]) -> Query | Operand:
        left = part()
        while operator := self._tokens.take(*kinds):
            left = Operation(operator.at, operator.kind, (self._operand(left), self._operand(part())))
        return left

    def _primary(self) -> Query | Operand:
        tokens = self._tokens
        self._count += 1
        if self._count > MAX_OPERANDS:
            raise tokens.source.error(
                tokens.peek().at, f"WHERE has more than {MAX_OPERANDS} values.", "Split the rule."
            )
        with tokens.nested():
            if opening := tokens.take("("):
                inner = self._disjunction()
                tokens.close(opening)
                return inner
            if tokens.peek(1).kind != "number" and (minus := tokens.take("-")):
                return Operation(minus.at, "*", (self._operand(self._primary()), Word("number", "-1", minus.at)))
            name = _word(tokens, "a variable or a value", _WHERE_EXAMPLE)
            if name.kind != "name" or tokens.peek().at != tokens.last.end or not (opening := tokens.take("(")):
                return name
            operands = [self._operand(self._sum())]
            while tokens.take(","):
                operands.append(self._operand(self._sum()))
            tokens.close(opening)
            return Operation(name.at, name.text, tuple(operands))

    def _condition(self, node: Query | Operand) -> Query:
        if isinstance(node, Operation) and node.name in TESTS:
            return Comparison(node.at, node, "=", Word("name", "true", node.at))
        if isinstance(node, Operand):
            raise self._tokens.source.error(node.at, "this value is not compared with anything.", _WHERE_EXAMPLE)
        return node

    def _operand(self, node: Query | Operand) -> Operand:
        if not isinstance(node, Operand):
            raise self._tokens.source.error(node.at, "a comparison is not a value.", 'Join comparisons with "and".')
        return node


def _is_contains(token: Token) -> bool:
    return token.kind == "name" and token.text.lower() == "contains"


def _negated(query: Query) -> Query:
    if isinstance(query, Junction):
        return Junction(query.at, "and" if query.word == "or" else "or", tuple(map(_negated, query.parts)))
    assert isinstance(query, Comparison)
    return replace(query, is_negated=not query.is_negated)
