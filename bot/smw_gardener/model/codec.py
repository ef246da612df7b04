"""Values as strings for storage. Equal values get equal keys, and a key gives its value back."""

import json
from collections.abc import Callable
from typing import Any

from smw_gardener.model.values import (
    Boolean,
    Coordinates,
    Date,
    Iri,
    Literal,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    Value,
)


def encode(value: Value) -> str:
    return _ENCODERS[type(value)](value)


def decode(key: str) -> Value:
    return _DECODERS[key[0]](key[1:])


def _number(number: float) -> str:
    return str(int(number)) if number == int(number) else repr(number)


def _read_number(text: str) -> float:
    return int(text) if text.lstrip("-").isdigit() else float(text)


def _read_page(text: str) -> Page:
    namespace, name, subobject = text.split("#", 2)
    return Page(int(namespace), name, subobject)


def _read_quantity(text: str) -> Quantity:
    amount, _, unit = text.partition(" ")
    return Quantity(_read_number(amount), unit)


_ENCODERS: dict[type, Callable[[Any], str]] = {
    Page: lambda v: f"p{v.namespace}#{v.name}#{v.subobject}",
    Text: lambda v: f"t{v.text}",
    Number: lambda v: f"n{_number(v.value)}",
    Quantity: lambda v: f"q{_number(v.value)} {v.unit}",
    Date: lambda v: "d" + json.dumps([v.year, v.month, v.day, v.seconds, v.julian]),
    Boolean: lambda v: f"b{v.value:d}",
    Url: lambda v: f"u{v.url}",
    Monolingual: lambda v: f"m{v.language}\n{v.text}",
    Coordinates: lambda v: f"g{_number(v.latitude)},{_number(v.longitude)}",
    Record: lambda v: "r" + json.dumps([field and encode(field) for field in v.fields], ensure_ascii=False),
    Iri: lambda v: f"i{v.iri}",
    Literal: lambda v: f"l{v.datatype}\n{v.lexical}",
}
_DECODERS: dict[str, Callable[[str], Value]] = {
    "p": _read_page,
    "t": Text,
    "n": lambda text: Number(_read_number(text)),
    "q": _read_quantity,
    "d": lambda text: Date(*json.loads(text)),
    "b": lambda text: Boolean(text == "1"),
    "u": Url,
    "m": lambda text: Monolingual(*reversed(text.split("\n", 1))),
    "g": lambda text: Coordinates(*map(_read_number, text.split(","))),
    "r": lambda text: Record(tuple(field and decode(field) for field in json.loads(text))),
    "i": Iri,
    "l": lambda text: Literal(*reversed(text.split("\n", 1))),
}
