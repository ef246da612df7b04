"""The constraint library: checks on one property that take a key and a value. The logic is in builtin/library.yaml."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from smw_gardener.model.messages.phrases import deferred, joined, phrase
from smw_gardener.model.patterns import matcher
from smw_gardener.model.rules import Condition, Program, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Number, Page, Record, Text, Value
from smw_gardener.syntax.ask.premise import query_conditions
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context, Misfit
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.lp import compile_lp
from smw_gardener.syntax.rejections import violation_unless_rejected
from smw_gardener.syntax.yaml_entries import builtin_entries

ORDERED_TYPES = ("Number", "Quantity", "Temperature", "Date")
TYPES_WITHOUT_TEXT = ("Quantity", "Temperature", "Date", "Boolean", "Record", "Reference")
_FIXED_LIMIT = re.compile(r"[-+]?[0-9][-0-9.,]*|today")
_ALIASES = {"{x}": "{page}", "{y}": "{value}", "{p}": "{property}"}

Constants = dict[str, Value]


@cache
def check_keys() -> tuple[str, ...]:
    """Lists the keys that name a check, such as `min_count`."""
    return tuple(dict.fromkeys(check.text("key") for check in builtin_entries("library")))


def vocabulary_entries() -> Iterator[Entry]:
    """Yields the checks that a Property: page can ask for, as ordinary constraints."""
    for check in builtin_entries("library"):
        if found := check.text("vocabulary"):
            rule = f"{check.text('rule').rstrip()}, {found}."
            yield replace(check, fields={"name": check.name, "message": check.text("message"), "rule": rule})


def compile_checks(entry: Entry, context: Context) -> Program:
    """Compiles a constraint that has the key `property` and one check or more. Raises RuleError."""
    keys = [key for key in check_keys() if entry.has(key)]
    if not entry.has("property"):
        raise entry.error(keys[0], f"{keys[0]} needs a property to check.", "Name it with the key property.")
    if not keys:
        raise entry.error("property", "it names a property, but no check.", f"Add one of {', '.join(check_keys())}.")
    if entry.text("min_count").strip() == "1" and not entry.has("if"):
        remedy = 'Say which with the key if, as in if: "[[Category:City]]".'
        raise entry.error("min_count", "it does not say which pages need a value.", remedy)
    with entry.reading("property"):
        predicate = context.predicate(entry.text("property"))
    pages = Builder(context, entry.name, entry.origin_of("if"), entry.text("if"))
    given = query_conditions(pages, entry.text("if"), Var("page")) if entry.has("if") else []
    program = Program()
    for check in builtin_entries("library"):
        if (key := check.text("key")) in keys and (given or not check.has("about")):
            reader = Builder(context, entry.name, entry.origin_of(key), _as_written(entry, key))
            with entry.reading(key):
                arguments = _Arguments(entry, key, reader, predicate).read(check)
            for constants in arguments:
                program.extend(_compile_check(entry, check, pages, {"property": predicate} | constants, given))
            program.extend(reader.program)
            # The conditions of the `if` stand in each check, so what obstructs them obstructs the check.
            program.obstacles += [replace(obstacle, rule=reader.key) for obstacle in pages.program.obstacles]
    pages.program.extend(program)
    return pages.program


def _as_written(entry: Entry, check_key: str) -> str:
    keys = (key for key in ("property", "if", check_key) if entry.has(key))
    return "\n".join(f"{key}: {'; '.join(entry.items(key))}" for key in keys)


def _compile_check(entry: Entry, check: Entry, pages: Builder, constants: Constants, given: list[Condition]) -> Program:
    """`given` are the conditions of the entry's `if`, which `pages` has built."""
    context = pages.context
    builder = Builder(
        replace(context, is_builtin=True), entry.name, entry.origin_of(check.text("key")), check.text("rule")
    )
    builder.constants = constants
    builder.share_variables(pages)
    denials = compile_lp(builder, given)
    builder.text = _as_written(entry, check.text("key"))
    message = re.sub("|".join(map(re.escape, _ALIASES)), lambda alias: _ALIASES[alias[0]], entry.text("message"))
    if check.has("about"):  # one message must serve the pages that have too few values and those that have none
        builder.constants |= {"value": Text("none"), "none": Text("none"), "n": Number(0)}
        message = _with_none_translated(message)
    for denial in denials:
        words = message or check.text("message")
        violation_unless_rejected(builder, Var("page"), denial.body, words, entry.severity, entry.exceptions(context))
    return builder.program


def _with_none_translated(message: str) -> str:
    """Has another language's word for no values stand where the author's message lists them.

    The variable is renamed, so that this message gets another key than the one for pages with too few values.
    """
    first, *others = message.split("{value}")
    translatable = joined("", [first, *(part for other in others for part in (phrase("word-none"), other))])
    return deferred(message.replace("{value}", "{none}"), translatable.say)


class _Arguments:
    """Reads what a check takes. Each method gives the constants of each rule that it calls for, or raises BadValue."""

    def __init__(self, entry: Entry, key: str, builder: Builder, predicate: Page) -> None:
        self._entry, self._key, self._predicate = entry, key, predicate
        self._builder, self._context = builder, builder.context
        self._type = builder.context.schema.type_of(predicate).name

    def read(self, check: Entry) -> list[Constants]:
        if check.has("on") and self._type != "Page":
            self._wrong_type("pages")
        reader: Callable[[], list[Constants]] = getattr(self, f"_{check.text('takes')}")
        return reader()

    def _wrong_type(self, wanted: str) -> None:
        title = self._context.site.title(self._predicate)
        fault = f"{self._key} checks {wanted}, but {title} has the type {self._type}"
        self._builder.obstruct(Misfit(self._predicate, fault))

    def _parsed(self, text: str) -> Value:
        return self._builder.constant(text, lambda: self._context.parsed(self._predicate, text))

    def _nothing(self) -> list[Constants]:
        return [{}] if self._entry.flag(self._key) else []

    def _values(self) -> list[Constants]:
        return [{"values": Record(tuple(map(self._parsed, self._entry.items(self._key))))}]

    def _pattern(self) -> list[Constants]:
        if self._type in TYPES_WITHOUT_TEXT:
            self._wrong_type("texts, titles and numbers")
        matcher(pattern := self._entry.text(self._key).strip())
        return [{"pattern": Text(pattern)}]

    def _limit(self) -> list[Constants]:
        text = self._entry.text(self._key).strip()
        is_today = text.lower() == "today"
        if not (is_today or any(character.isdigit() for character in text)):
            raise BadValue(f'"{text}" is not a number, a quantity or a date')
        if self._type not in ORDERED_TYPES:
            self._wrong_type("numbers, quantities and dates")
        elif not (is_today and self._type == "Date"):
            self._parsed(text)
        return [{"limit": Text(text)}]

    def _count(self) -> list[Constants]:
        if not re.fullmatch("[0-9]{1,9}", text := self._entry.text(self._key).strip()):
            raise BadValue(f'"{text}" is not a whole number of 0 or more')
        return [{"count": Number(int(text))}]

    def _other(self) -> list[Constants]:
        return [{"other": self._context.predicate(name)} for name in self._entry.items(self._key)]

    def _compared(self) -> list[Constants]:
        if self._type not in ORDERED_TYPES:
            self._wrong_type("numbers, quantities and dates")
        own = self._context.schema.type_of(self._predicate)
        for name in self._entry.items(self._key):
            predicate = self._context.predicate(name)
            other = self._context.schema.type_of(predicate)
            wanted = f"another property of the type {own.name}{own.unit and f' in {own.unit}'}"
            fault = f'{self._key} takes {wanted}, which "{name}" is not'
            if _FIXED_LIMIT.fullmatch(name):
                raise BadValue(f"{fault}; for a fixed limit use min or max")
            if self._type in ORDERED_TYPES and (other.name, other.unit) != (own.name, own.unit):
                culprit = self._predicate if self._context.has_fixed_type(predicate) else predicate
                self._builder.obstruct(Misfit(culprit, fault))
        return self._other()

    def _category(self) -> list[Constants]:
        return [{"category": self._context.category(name)} for name in self._entry.items(self._key)]

    def _namespaces(self) -> list[Constants]:
        site, numbers = self._context.site, []
        for name in self._entry.items(self._key):
            number = site.find_namespace(name)
            if number is None:
                raise BadValue(f'the wiki has no namespace "{name}"; the one without a prefix is called Main')
            numbers.append(number)
        names = tuple(Text(site.namespace_name(number) or "Main") for number in numbers)
        return [{"numbers": Record(tuple(map(Number, numbers))), "namespaces": Record(names)}]
