"""A whole `#ask`: its conditions, what to print of each result, and in what order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from smw_gardener.model.errors import RuleError
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.names import NameParser
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.tree import Link, Node, Step, direction
from smw_gardener.syntax.ask.values import fields_of
from smw_gardener.syntax.builder import Builder

Order: TypeAlias = Literal["asc", "desc", "random"]

MAX_PRINTOUTS = 200
_ORDERS: dict[str, Order] = {
    "": "asc", "none": "asc", "asc": "asc", "ascending": "asc", "desc": "desc", "descending": "desc",
    "reverse": "desc", "rand": "random", "random": "random",
}  # fmt: skip
_USED = ("sort", "order", "limit", "offset", "mainlabel", "format")
_OF_DISPLAY = "link headers intro outro searchlabel default class sep valuesep propsep prefix transpose template source"
_CALL = re.compile(r"\s*\{\{\s*#(?i:ask|frage)\s*:(.*)\}\}\s*", re.S)
_MARKS = re.compile(r"\[\[|\]\]|\|\|(?=\s*(?:\[\[|<[qQ]>|NOT\b))|\|")
# The form of the first SMW, as Krötzsch et al. have it: [[Has capital::*]], [[Area::*|Size]], [[Category:*]].
_PRINT_REQUEST = re.compile(
    r"\[\[(?:(?P<name>[^][|:]+)::|(?P<space>(?i:category)):)\s*\*\s*(?:\|(?P<label>[^][|]*))?\]\]"
)


@dataclass(frozen=True)
class Printout:
    """One column of a result, such as `?Population`."""

    label: str
    steps: tuple[Step, ...]
    """Empty for the page itself."""
    category: Page | None = None
    """If set, the printout says whether the page is in it."""
    unit: str = ""
    language: str = ""
    order: Order = "asc"
    offset: int = 0
    limit: int | None = None


@dataclass
class Request:
    node: Node
    printouts: list[Printout] = field(default_factory=list)
    sort: list[tuple[Printout, Order]] = field(default_factory=list)
    offset: int = 0
    limit: int | None = None
    main_label: str = ""
    format: str = ""


def parse_request(builder: Builder, text: str, more: Sequence[str] = ()) -> Request:
    """Parses a query with its printouts and parameters. Raises RuleError.

    `more` are further parameters, such as "?Population" or "limit=5". They override those of the text.
    """
    conditions, printouts, parameters = [], list[Printout](), dict[str, str]()
    for part in (*_split(call[1] if (call := _CALL.fullmatch(text)) else text), *more):
        name, _, value = (piece.strip() for piece in part.partition("="))
        try:
            if name.startswith("?"):
                printouts.append(_printout(builder, name[1:].strip(), value))
            elif name.startswith("+") and printouts:
                printouts[-1] = _with_option(builder, printouts[-1], name[1:].strip().lower(), value)
            elif "=" in part and re.fullmatch(r"[\w -]+", name):
                parameters[name.lower()] = value
                _check_parameter(builder, name.lower(), value)
            else:
                conditions.append(_PRINT_REQUEST.sub(lambda request: " " * len(request[0]), part))
                for request in _PRINT_REQUEST.finditer(part):
                    printouts.append(_printout(builder, request["name"] or request["space"], request["label"] or ""))
        except BadValue as error:
            fault = f"{str(error).rstrip('.')}."
            raise RuleError(builder.origin, builder.name, fault, "Correct it, or take it out.", part, 0) from None
    if len(printouts) + parameters.get("sort", "").count(",") > MAX_PRINTOUTS:
        raise builder.error(f"it has more than {MAX_PRINTOUTS} printouts and sort keys.", "Ask for fewer.", 0)
    return Request(
        parse(builder, " ".join(conditions).strip()),
        list({printout.label: printout for printout in _distinct(printouts) if printout.steps}.values()),
        _sort(builder, parameters.get("sort", ""), parameters.get("order", "")),
        _count(parameters.get("offset") or "0"),
        _count(parameters["limit"]) if parameters.get("limit") else None,
        parameters.get("mainlabel") or next((printout.label for printout in printouts if not printout.steps), ""),
        parameters.get("format", "").lower(),
    )


def _split(text: str) -> Iterator[str]:
    """Splits at each `|` that stands outside brackets and is not half of an `||` between conditions."""
    start = depth = 0
    for mark in _MARKS.finditer(text):
        if mark[0] == "[[":
            depth += 1
        elif mark[0] == "]]":
            depth = max(depth - 1, 0)
        elif mark[0] == "|" and not depth:
            yield text[start : mark.start()]
            start = mark.end()
    yield text[start:]


def _printout(builder: Builder, text: str, label: str = "") -> Printout:
    context = builder.context
    name, _, unit = (piece.strip() for piece in text.partition("#"))
    if not name:
        return Printout(label, ())
    prefix, colon, rest = name.partition(":")
    if name.lower() == "categories" or context.site.namespace_number(prefix) == CATEGORY:
        category = context.category(rest) if colon else None
        default = category.name if category else context.site.namespace_name(CATEGORY)
        return Printout(label or default, (Link(IN_CATEGORY),), category)
    steps = NameParser(builder).steps(name)
    names = (direction(step) + context.schema.property_name(step.predicate) for step in steps)
    return Printout(label or ".".join(names), tuple(steps), unit=unit)


def _with_option(builder: Builder, printout: Printout, name: str, value: str) -> Printout:
    """Applies an option such as +limit. Those that only concern the wiki's display are passed over."""
    match name:
        case "limit":
            return replace(printout, limit=_count(value))
        case "offset":
            return replace(printout, offset=_count(value))
        case "order":
            return replace(printout, order=_order(value.removeprefix("n-")))
        case "lang":
            return replace(printout, language=value)
        case "index" if printout.steps:
            fields = fields_of(builder.context, printout.steps[-1].predicate)
            if not value.isdecimal():
                step = NameParser(builder).steps(value, printout.steps[-1].predicate)[0]
            elif 1 <= _count(value) <= len(fields):
                step = fields[int(value) - 1]
            else:
                raise BadValue(f"{printout.label} has no field {value}")
            return replace(printout, steps=(*printout.steps, step))
    return printout


def _distinct(printouts: list[Printout]) -> Iterator[Printout]:
    """Drops repeated printouts, and numbers different ones that have the same label."""
    taken: dict[str, int] = {}
    for printout in dict.fromkeys(printouts):
        taken[printout.label] = number = taken.get(printout.label, 0) + 1
        yield replace(printout, label=f"{printout.label} ({number})") if number > 1 else printout


def _check_parameter(builder: Builder, name: str, value: str) -> None:
    if name in ("limit", "offset") and value:
        _count(value)
    elif name in ("sort", "order"):
        _sort(builder, *((value, "") if name == "sort" else ("", value)))
    elif name not in (*_USED, *_OF_DISPLAY.split()):
        builder.notice(f'the parameter "{name}" is ignored.{suggestion(name, _USED)}')


def _sort(builder: Builder, keys: str, orders: str) -> list[tuple[Printout, Order]]:
    """Pairs sort keys with orders. As in SMW, an empty or missing key is the title."""
    listed = [_printout(builder, key.strip().lstrip("?#")) for key in keys.split(",")]
    wanted = [_order(order) for order in orders.split(",")]
    if len(wanted) > len(listed):
        listed.append(Printout("", ()))
    return [(key, wanted[i] if i < len(wanted) else "asc") for i, key in enumerate(listed)]


def _order(text: str) -> Order:
    if (order := _ORDERS.get(text.strip().lower())) is None:
        raise BadValue(f'"{text.strip()}" is not an order; use asc, desc or random')
    return order


def _count(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", text):
        raise BadValue(f'"{text}" is not a whole number of 0 or more')
    return int(text)
