"""The functions of the Arrays extension, with its default settings."""

import re
from collections.abc import Iterable
from functools import partial

from smw_gardener.model.literals.numbers import whole
from smw_gardener.model.values import BLANKS
from smw_gardener.wiki.wikitext import markers, patterns
from smw_gardener.wiki.wikitext.expander import Array
from smw_gardener.wiki.wikitext.invocation import Invocation

_NUMERIC = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
_ESCAPES = {"=": "{{=}}", "|": "{{!}}", "{{": "{{((}}", "}}": "{{))}}"}
_ESCAPED = re.compile("|".join(map(re.escape, _ESCAPES)))


def _get(call: Invocation, name: str) -> Array | None:
    """None if there is no such array."""
    expander = call.expander
    if function := markers.first_unknown(name):
        return _unknown(call, function, *expander.arrays.values(), Array(unknown=expander.undefined))
    if name not in expander.arrays and expander.undefined:
        return Array(unknown=expander.undefined)
    return expander.arrays.get(name)


def _put(call: Invocation, name: str, array: Array | None) -> str:
    """Sets or removes an array, and returns what that prints: nothing."""
    expander = call.expander
    if function := markers.first_unknown(name):
        expander.forget_variables(function, *(array.texts if array else ()))
    elif expander.guard:
        expander.arrays[name] = _unknown(call, expander.guard, array, _get(call, name))
    elif array is None:
        expander.arrays.pop(name, None)
    else:
        expander.spend(sum(map(len, array.items)) + len(array.items))
        expander.arrays[name] = array
    return ""


def _unknown(call: Invocation, function: str, *arrays: Array | None) -> Array:
    """An array that may hold any items of these."""
    return Array(unknown=call.expander.one_of(function, *(text for each in arrays if each for text in each.texts)))


def _options(text: str) -> dict[str, str]:
    pairs = (option.partition("=") for option in text.lower().split(","))
    return {name.strip(): value.strip() for name, _, value in pairs}


def _unique(items: Iterable[str]) -> tuple[str, ...]:
    return tuple(item for item in dict.fromkeys(items) if item)


def _sorted(call: Invocation, array: Array, how: str) -> Array:
    order, *flags = how.split() or [""]
    if array.unknown:
        return array
    if markers.first_unknown(how) or "nolocale" in flags or order in ("nat", "natural", "rand", "random"):
        return Array(array.items, order=markers.unknown(call.label))
    if order in ("asc", "asce", "ascending"):
        return Array(tuple(sorted(array.items)))
    if order in ("desc", "descending"):
        return Array(tuple(sorted(array.items, reverse=True)))
    return Array(array.items[::-1], order=array.order) if order == "reverse" else array


def _comma(call: Invocation) -> str:
    return ", " if call.expander.site.words.has_words else markers.unknown(call.label)


def _split(call: Invocation, text: str, delimiter: str, options: str) -> Array:
    if function := markers.first_unknown(text, delimiter, options):
        return Array(unknown=call.expander.one_of(function, text))
    if patterns.is_pattern(delimiter):
        pieces = patterns.split(delimiter, text)
    else:
        pieces = text.split(delimiter) if delimiter else [text]
    if pieces is None:
        return Array(unknown=call.expander.one_of(call.label, text))
    items, given = tuple(piece.strip(BLANKS) for piece in pieces), _options(options)
    if "unique" in given:
        items = _unique(items)
    if items == ("",) and "singleempty" not in given:
        items = ()
    return _sorted(call, Array(items), given.get("sort", ""))


def _define(call: Invocation) -> str:
    text, delimiter, options = call[1], call[2] if call.has(2) else ",", call[3]
    array = _split(call, text, delimiter, options)
    _put(call, call[0], array)
    printing = _options(options).get("print")
    if printing == "pretty" or markers.first_unknown(options):
        return call.expander.one_of(call.label, *array.texts)
    return _comma(call).join(array.items) + array.unknown + array.order if printing == "list" else ""


def _print(call: Invocation) -> str:
    """With a formula, each item is put into its text, and only then is that expanded."""
    glue = call[1] if call.has(1) else _comma(call)
    if _options(call[4]).get("print") == "pretty":  # the last two are joined by a word of the reader's language
        glue += markers.unknown(call.label)
    if (array := _get(call, call[0])) is None:
        return ""

    def shown(item: str) -> str:
        if not call.has(3):
            return item
        return call.fill_in(3, call.unexpanded(2), _ESCAPED.sub(lambda found: _ESCAPES[found[0]], item))

    if function := markers.first_unknown(array.unknown):
        return call.repeated(function, partial(shown, array.unknown)) + call.expander.one_of(function, glue)
    call.expander.spend(len(glue) * len(array.items))
    return glue.join(map(shown, array.items)).strip(BLANKS) + array.order


def _size(call: Invocation) -> str:
    if (array := _get(call, call[0])) is None:
        return ""
    return markers.unknown(markers.first_unknown(array.unknown)) if array.unknown else str(len(array.items))


def _index(call: Invocation) -> str:
    array, index = _get(call, call[0]) or Array(), call[1]
    if function := markers.first_unknown(array.unknown, array.order, index):
        return call.expander.one_of(function, *array.texts) + call.undecided(array.unknown, array.order, index, start=2)
    is_inside = _NUMERIC.fullmatch(index) and -len(array.items) <= whole(index) < len(array.items)
    return (array.items[whole(index)] if is_inside else "") or call[2]


def _matching(array: Array, needle: str, start: str) -> list[int] | None:
    """The positions of the items that match, from `start` on. None if that cannot be told."""
    if markers.first_unknown(array.unknown, array.order, needle, start):
        return None
    first = whole(start) if _NUMERIC.fullmatch(start) else 0
    positions = range(len(array.items))[first:]
    if not patterns.is_pattern(needle):
        return [position for position in positions if array.items[position] == needle]
    matches = [patterns.matches(needle, array.items[position]) for position in positions]
    if None in matches:
        return None
    return [position for position, is_match in zip(positions, matches, strict=True) if is_match]


def _search(call: Invocation) -> str:
    array, needle, start = _get(call, call[0]) or Array(), call[1], call[2]
    positions = _matching(array, needle, start)
    if positions is None:
        return call.undecided(array.unknown, array.order, needle, start, start=3)
    if not positions:
        return call[4]
    return call[3] if call.has(3) else str(positions[0])


def _search_array(call: Invocation) -> str:
    array, needle, start, limit = _get(call, call[1]) or Array(), call[2], call[3], call[4]
    positions = _matching(array, needle, start)
    function = markers.first_unknown(array.unknown, array.order, needle, start, limit) or call.label
    if call.has(5):  # a replacement, whose syntax depends on whether the wiki has Regex Fun
        with call.expander.guarded_by(function):
            found = Array(unknown=call.expander.made_from(function, call[5], *array.texts))
    elif positions is None or markers.first_unknown(limit):
        found = _unknown(call, function, array)
    else:
        most = whole(limit) if limit and whole(limit) >= 0 else None
        found = Array(tuple(array.items[position] for position in positions[:most]))
    return _put(call, call[0], found)


def _slice(call: Invocation) -> str:
    array, offset, length = _get(call, call[1]) or Array(), call[2] if call.has(2) else "0", call[3]
    if function := markers.first_unknown(array.unknown, array.order, offset, length):
        return _put(call, call[0], _unknown(call, function, array))
    items = array.items[whole(offset) :] if _NUMERIC.fullmatch(offset) else ()
    return _put(call, call[0], Array(items[: whole(length)] if _NUMERIC.fullmatch(length) else items))


def _reset(call: Invocation) -> str:
    names = call.all()
    for name in list(call.expander.arrays) if names == [""] else names:
        _put(call, name, None)
    return ""


def _make_unique(call: Invocation) -> str:
    array = _get(call, call[0])
    return _put(call, call[0], array._replace(items=_unique(array.items))) if array else ""


def _sort(call: Invocation) -> str:
    array = _get(call, call[0])
    return _put(call, call[0], _sorted(call, array, call[1])) if array else ""


def _combine(call: Invocation) -> str:
    """Makes one array of several. Those that do not exist are passed over."""
    name, *names = call.all()
    arrays = [array for each in names if (array := _get(call, each))]
    if function := markers.first_unknown(*(array.unknown for array in arrays)):
        return _put(call, name, _unknown(call, function, *arrays))
    items = arrays[0].items if arrays else ()
    for array in arrays[1:]:
        others = set(array.items)
        match call.name:
            case "#arraymerge":
                items += array.items
            case "#arrayunion":
                items = tuple(dict.fromkeys(items + array.items))
            case "#arrayintersect":
                items = tuple(item for item in items if item in others)
            case "#arraydiff":
                items = tuple(item for item in items if item not in others)
    return _put(call, name, Array(items, order=max((array.order for array in arrays), default="")))


FUNCTIONS = {
    "#arraydefine": _define, "#arrayprint": _print, "#arraysize": _size, "#arrayindex": _index,
    "#arraysearch": _search, "#arraysearcharray": _search_array, "#arrayslice": _slice, "#arrayreset": _reset,
    "#arrayunique": _make_unique, "#arraysort": _sort,
    "#arraymerge": _combine, "#arrayunion": _combine, "#arrayintersect": _combine, "#arraydiff": _combine,
}  # fmt: skip
