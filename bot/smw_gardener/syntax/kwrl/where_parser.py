"""Reading a WHERE clause, and the words that it shares with patterns."""

from collections.abc import Callable
from dataclasses import replace

from smw_gardener.syntax.kwrl.tokens import TERMS, Tokens
from smw_gardener.syntax.kwrl.tree import Comparison, Junction, Operand, Operation, Query, Word, joined

MAX_OPERANDS = 200
_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
_OPERATORS = (*_COMPARISONS, "+", "-", "*", "/", "%")
_EXAMPLE = "Write a comparison, as in WHERE ?d < '2009-01-01'."


def word(tokens: Tokens, what: str, remedy: str) -> Word:
    sign = tokens.take("-", "+") if tokens.peek(1).kind == "number" else None
    token = tokens.expect(TERMS, what, remedy)
    text = f"-{token.text}" if sign and sign.kind == "-" else token.text
    return Word(token.kind, text, (sign or token).at)


class WhereParser:
    """Stops before an `and` or `or` that goes on with a pattern. A `not` is moved into the comparisons."""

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
        return first.kind in TERMS and peek(ahead + 1).kind in _OPERATORS

    def _negation(self) -> Query | Operand:
        if not self._tokens.take("not"):
            return self._chain()
        with self._tokens.nested():
            return _negated(self._condition(self._negation()))

    def _chain(self) -> Query | Operand:
        """`?f <= ?d <= ?t` is two comparisons."""
        at, left = self._tokens.peek().at, self._sum()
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
            name = word(tokens, "a variable or a value", _EXAMPLE)
            if name.kind != "name" or tokens.peek().at != tokens.last.end or not (opening := tokens.take("(")):
                return name
            operands = [self._operand(self._sum())]
            while tokens.take(","):
                operands.append(self._operand(self._sum()))
            tokens.close(opening)
            return Operation(name.at, name.text, tuple(operands))

    def _condition(self, node: Query | Operand) -> Query:
        if isinstance(node, Operand):
            raise self._tokens.source.error(node.at, "this value is not compared with anything.", _EXAMPLE)
        return node

    def _operand(self, node: Query | Operand) -> Operand:
        if not isinstance(node, Operand):
            raise self._tokens.source.error(node.at, "a comparison is not a value.", 'Join comparisons with "and".')
        return node


def _negated(query: Query) -> Query:
    if isinstance(query, Junction):
        return Junction(query.at, "and" if query.word == "or" else "or", tuple(map(_negated, query.parts)))
    assert isinstance(query, Comparison)
    return replace(query, is_negated=not query.is_negated)
