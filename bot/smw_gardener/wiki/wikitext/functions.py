"""Parser functions: SMW's own, the conditions, and the few others that templates commonly annotate through."""

import html
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from smw_gardener.model.site import BadValue
from smw_gardener.wiki.wikitext import arithmetic, magic_words, markers
from smw_gardener.wiki.wikitext.expander import BLANKS, Expander, Frame
from smw_gardener.wiki.wikitext.tree import Call, Nodes, Part, parse_braces

# These take conditions and labels, and what they print annotates nothing.
_DISPLAYS = re.compile(
    r"#(?:ask|show|sparql|compound_query|info|smwdoc|property_link|default_form|form(?:input|link|redlink)"
    r"|queryformlink|autoedit|template_(?:params|display)|display_(?:maps?|points?)|categorytree|ev[tu]?|widget|css"
    r"|seo|language|dir|bcp47|speciale?|cargo_\w+)"
)
# These make a string from their arguments, and do nothing else.
_PURE = re.compile(
    r"#(?:time[fl]*|formatdate|dateformat|rel2abs|titleparts|r?pos|sub|count|replace|explode|urldecode|pad|tag|regex"
    r"|r(?:match|split|replace)|coordinates|distance|geo\w+|number_format|external_value|urlget|var_final)"
)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


@dataclass
class Invocation:
    """One call of a function. Argument 0 is what follows the colon; the others are expanded when asked for."""

    expander: Expander
    name: str
    first: str
    call: Call
    frame: Frame

    def __getitem__(self, index: int) -> str:
        if not index:
            return self.first
        return self.text(self.call.parts[index - 1].whole) if self.has(index) else ""

    def has(self, index: int) -> bool:
        return index <= len(self.call.parts)

    def text(self, nodes: Nodes) -> str:
        return self.expander.trimmed(nodes, self.frame)

    def all(self) -> list[str]:
        return [self.first, *(self.text(part.whole) for part in self.call.parts)]

    def undecided(self, *conditions: str, start: int = 1) -> str:
        """For a condition that cannot be told: looks at what each branch might have said."""
        function = markers.first_unknown(*conditions) or self.name
        self.expander.unevaluated.add(function)
        with self.expander.guarded_by(function):
            return self.expander.unknown(function, *(self.text(part.whole) for part in self.call.parts[start - 1 :]))


def evaluate(expander: Expander, head: str, call: Call, frame: Frame) -> str | None:
    """The result of the function or magic word that the head names, or None if it names a template."""
    word, colon, first = head.partition(":")
    if not colon:
        return None if call.parts else _variable(expander, word)
    invocation = Invocation(expander, word.lower(), first.strip(BLANKS), call, frame)
    name = invocation.name
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](invocation)
    if name in magic_words.STRING_FUNCTIONS and not call.parts:
        function = markers.first_unknown(first)
        return expander.unknown(function, first) if function else magic_words.STRING_FUNCTIONS[name](invocation.first)
    if magic_words.SILENT.fullmatch(word):
        return ""
    with suppress(BadValue):
        if word.isupper() and (value := magic_words.about_page(word, expander.site.page(first), expander.site)):
            return value
    if name.startswith("#") or magic_words.FUNCTIONS.fullmatch(name) or magic_words.VARIABLES.fullmatch(word):
        return _not_evaluated(invocation)
    return None


def _variable(expander: Expander, word: str) -> str | None:
    if word in magic_words.CONSTANTS:
        return magic_words.CONSTANTS[word]
    if not word.isupper():
        return None
    value = magic_words.about_page(word, expander.page, expander.site)
    if value is None and magic_words.VARIABLES.fullmatch(word):
        expander.unevaluated.add(word)
        return markers.unknown(word)
    return value


def _not_evaluated(call: Invocation) -> str:
    expander, name = call.expander, call.name
    if _DISPLAYS.fullmatch(name):
        imports = any(argument.startswith("import-annotation") for argument in call.all())
        return markers.unknown(name, may_annotate=imports)
    if not name.startswith("#") or _PURE.fullmatch(name):
        return call.expander.unknown(name, call.first) + call.undecided()
    if name == "#invoke":
        with suppress(BadValue):
            expander.templates.add(expander.site.page(f"Module:{call.first}"))
    expander.annotations.depends_on(name)
    return call.undecided()


def _if(call: Invocation) -> str:
    return call.undecided(call[0]) if markers.first_unknown(call[0]) else call[1 if call[0] else 2]


def _ifeq(call: Invocation) -> str:
    other = call[1]
    if markers.first_unknown(call[0], other):
        return call.undecided(call[0], other, start=2)
    return call[2 if _same(call[0], other) else 3]


def _iferror(call: Invocation) -> str:
    if markers.first_unknown(call[0]):
        return call.undecided(call[0]) + call.expander.unknown(call.name, call[0])
    if re.search(r'<(?:strong|span|p|div)\s[^<>]*class="[^"<>]*\berror\b', call[0]):
        return call[1]
    return call[2] if call.has(2) else call[0]


def _ifexpr(call: Invocation) -> str:
    result = arithmetic.evaluate(call[0])
    return call.undecided(call[0]) if result is None else call[1 if result and float(result) else 2]


def _ifexist(call: Invocation) -> str:
    if markers.first_unknown(call[0]):
        return call.undecided(call[0])
    try:
        page = call.expander.site.page(call[0]).base
    except BadValue:
        return call[2]
    if page.namespace < 0:
        return call.undecided()
    call.expander.consulted.add(page)
    return call[2 if call.expander.source(page) is None else 1]


def _switch(call: Invocation) -> str:
    default: Part | None = None
    matched = default_follows = False
    last = None
    for part in call.call.parts:
        if matched and part.name is not None:
            return call.text(part.value)
        case = call.text(part.value if part.name is None else part.name)
        if markers.first_unknown(call[0], case):
            return call.undecided(call[0], case)
        matched |= _same(call[0], case)
        default_follows |= case.lower() == "#default"
        last = case if part.name is None else None
        if part.name is not None and matched:
            return call.text(part.value)
        if part.name is not None and default_follows:
            default, default_follows = part, False
    return last if last is not None else call.text(default.value) if default else ""


def _same(left: str, right: str) -> bool:
    left, right = (html.unescape(text) if "&" in text else text for text in (left, right))
    return left == right or bool(_NUMBER.fullmatch(left) and _NUMBER.fullmatch(right) and float(left) == float(right))


def _expr(call: Invocation) -> str:
    result = arithmetic.evaluate(call[0])
    return call.undecided(call[0]) if result is None else result


def _namespace(call: Invocation) -> str:
    site = call.expander.site
    number = int(call[0]) if re.fullmatch(r"-?[0-9]{1,9}", call[0]) else site.namespace_number(call[0])
    return _not_evaluated(call) if number is None else site.namespace_name(number)


def _items(text: str, delimiter: str) -> list[str]:
    delimiter = delimiter.replace("\\n", "\n").replace("\\s", " ")
    items = (item.strip(BLANKS) for item in (text.split(delimiter) if delimiter else text))
    return [item for item in items if item]


def _joined(call: Invocation, results: list[str], index: int) -> str:
    glue = call[index].replace("\\n", "\n").replace("\\s", " ") if call.has(index) else ", "
    call.expander.spend(len(glue) * len(results))
    return glue.join(result for result in results if result)


def _arraymap(call: Invocation) -> str:
    """Page Forms puts each item into the text of the formula, and only then expands it."""
    delimiter, variable = call[1] if call.has(1) else ",", call[2] if call.has(2) else "x"
    if markers.first_unknown(call[0], delimiter, variable) or not variable:
        return call.undecided(call[0], delimiter, variable) + call.expander.unknown(call.name, call[0])
    formula = _unexpanded(call.call.parts[2].whole).strip(BLANKS) if call.has(3) else "x"
    results = []
    for item in _items(call[0], delimiter):
        call.expander.spend(len(formula) + len(item) * formula.count(variable))
        results.append(call.text(parse_braces(formula.replace(variable, item))))
    return _joined(call, results, 4)


def _unexpanded(nodes: Nodes) -> str:
    pieces = []
    for node in nodes:
        if isinstance(node, str):
            pieces.append(node)
        elif isinstance(node, Call):
            pieces += ["{{", "|".join(map(_unexpanded, [node.head, *(part.whole for part in node.parts)])), "}}"]
        else:
            default = "" if node.default is None else "|" + _unexpanded(node.default)
            pieces += ["{{{", _unexpanded(node.name), default, "}}}"]
    return "".join(pieces)


def _arraymaptemplate(call: Invocation) -> str:
    template, delimiter = call[1], call[2] if call.has(2) else ","

    def include(item: str) -> str:
        return call.expander.include(template, Call((), (Part(None, (item,)),), call.call.line), call.frame)

    if function := markers.first_unknown(call[0], delimiter):
        with call.expander.guarded_by(function):
            return call.expander.unknown(function, include(markers.unknown(function)))
    return _joined(call, [include(item) for item in _items(call[0], delimiter)], 3)


def _vardefine(call: Invocation) -> str:
    expander, value = call.expander, call[1]
    if function := markers.first_unknown(call[0]):
        expander.annotations.depends_on(function)
    known = expander.variables.get(call[0], "")
    expander.variables[call[0]] = expander.unknown(expander.guard, value, known) if expander.guard else value
    return value if call.name == "#vardefineecho" else ""


def _var(call: Invocation) -> str:
    if function := markers.first_unknown(call[0]):
        return call.expander.unknown(function, *call.expander.variables.values())
    return call.expander.variables.get(call[0]) or call[1]


def _set(call: Invocation) -> str:
    arguments, annotations = call.all(), call.expander.annotations
    if call.expander.is_certain():
        (annotations.set if call.name == "#set" else annotations.subobject)(arguments)
    return ""


def _declare(call: Invocation) -> str:
    for argument in call.all() if call.frame.caller and call.expander.is_certain() else ():
        name, equals, parameter = argument.partition("=")
        call.expander.annotations.declare(name, call.expander.argument(parameter if equals else name, call.frame) or "")
    return ""


def _concept(call: Invocation) -> str:
    arguments = {str(position): argument for position, argument in enumerate(call.all(), 1)}
    call.expander.direct("#concept", arguments, call.call, call.frame)
    return ""


_FUNCTIONS: dict[str, Callable[[Invocation], str]] = {
    "#if": _if, "#ifeq": _ifeq, "#iferror": _iferror, "#ifexpr": _ifexpr, "#ifexist": _ifexist, "#switch": _switch,
    "#expr": _expr, "ns": _namespace, "#arraymap": _arraymap, "#arraymaptemplate": _arraymaptemplate,
    "#vardefine": _vardefine, "#vardefineecho": _vardefine, "#var": _var,
    "#set": _set, "#subobject": _set, "#declare": _declare, "#concept": _concept,
}  # fmt: skip
