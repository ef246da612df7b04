"""Reading a KWRL program.

It descends by hand, because the grammar is ambiguous: nothing ends a rule, and a bracket, a comma and `and` each have
several meanings that only what follows tells apart.
"""

from smw_gardener.model.errors import RuleError
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.kwrl.attribute_parser import STARTS, attribute, merged, triple, value_of
from smw_gardener.syntax.kwrl.tokens import KEYS, TERMS, Token, Tokens
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Inconsistency,
    Negation,
    PlainTriple,
    Query,
    Word,
    WrittenProgram,
    WrittenRule,
    joined,
)
from smw_gardener.syntax.kwrl.where_parser import WhereParser, word

MAX_PATTERNS = 200
"""Attributes and triples in one rule."""


class Parser:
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
        """A WHERE after a bracket applies to all that stands before it, back to the previous such WHERE."""
        tokens, at = self._tokens, self._tokens.peek().at
        choices: list[list[Query]] = [[self._negation()]]
        unqualified, either = 0, at
        while token := tokens.take("and", ",", "or", "where"):
            if token.kind == "where":
                clause = WhereParser(tokens).clause()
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
            if tokens.peek().kind in STARTS:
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
        parts = triple(tokens)
        if tokens.take(","):
            if tokens.peek()[:2] != ("key", "ks"):
                raise tokens.unexpected("ks:", 'A plain triple has no other attribute. Put "triple:" before it.')
            tokens.take("key")
            spaces.append(value_of(tokens, "ks"))
        clauses = [WhereParser(tokens).clause()] if tokens.take("where") else []
        return joined(opening.at, "and", [PlainTriple(opening.at, parts, tuple(spaces)), *clauses])

    def _attributes(self) -> Query:
        tokens = self._tokens
        self._note_pattern()
        annotation = attribute(tokens)
        others: list[Query] = []
        while True:
            if tokens.take("where"):
                others.append(WhereParser(tokens).clause())
            elif tokens.peek(1).kind in STARTS and tokens.take(","):
                self._note_pattern()
                annotation = merged(annotation, attribute(tokens))
            elif tokens.peek(1).kind == "(" and tokens.take(","):
                inner = self._negation()
                if isinstance(inner, Annotation) and not (inner.metadata and annotation.metadata):
                    annotation = merged(annotation, inner)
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
                details.append((token.text, word(tokens, "a value", remedy)))
                continue
            first = word(tokens, "a key or a value", remedy)
            key, _, rest = first.text.partition(":")
            if tokens.take(":", "="):
                details.append((first.text, word(tokens, "a value", remedy)))
            elif first.kind == "name" and key and rest:
                details.append((key, Word("name", rest, first.at)))
            else:
                details.append(("", first))
        tokens.close(opening)
        return Inconsistency(tuple(details))
