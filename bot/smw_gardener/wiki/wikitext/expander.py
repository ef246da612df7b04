"""Filling in templates and their parameters, as MediaWiki does before SMW reads the text."""

import re
from collections.abc import Callable, Container
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from smw_gardener.model.data_pages import DATA_TEMPLATE
from smw_gardener.model.property_types import Source
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import BLANKS, TEMPLATE, Page
from smw_gardener.wiki.protocol import Directive, Gap
from smw_gardener.wiki.wikitext import inline, magic_words, markers
from smw_gardener.wiki.wikitext.annotations import Annotations
from smw_gardener.wiki.wikitext.position import Position
from smw_gardener.wiki.wikitext.redirects import redirect_target
from smw_gardener.wiki.wikitext.tree import Call, Nodes, Parameter, Part, Unreadable, parse_template

MAX_DEPTH = 100
MAX_STEPS = 300_000
MAX_CHARACTERS = 30_000_000
"""Summed over every stage of one page's expansion."""

Functions: TypeAlias = Callable[["Expander", str, Call, "Frame"], str | None]
"""Given the expanded head of a call, returns its result, or None if the head names no function."""

_MODIFIER = re.compile(r"^(?:safesubst|msg|raw):\s*", re.I)
_EXCLUSION_TEMPLATES = ("Bots", "Nobots")


@dataclass
class Frame:
    """One inclusion of a page. Its arguments are expanded when first used, in the frame of the caller."""

    page: Page
    caller: "Frame | None" = None
    arguments: dict[str, Part] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    guarded_values: dict[str, str] = field(default_factory=dict)
    """Of arguments that were so far used only in branches that may not be taken."""
    unknown: str = ""
    """If it is not known which arguments there are: the marker that stands for each."""

    def includes(self, page: Page) -> bool:
        return self.caller is not None and (self.page == page or self.caller.includes(page))


class Array(NamedTuple):
    """A list of the Arrays extension."""

    items: tuple[str, ...] = ()
    unknown: str = ""
    """If its items are not known: the marker that stands for each."""
    order: str = ""
    """If only the order of its items is not known: a marker that names the cause."""

    @property
    def texts(self) -> tuple[str, ...]:
        """All that it may show."""
        return (*self.items, self.unknown)


class Expander:
    """Expands one page, and holds what its functions remember meanwhile."""

    def __init__(
        self, annotations: Annotations, source: Source, functions: Functions, withheld: Container[Page] = ()
    ) -> None:
        """`withheld` are the pages that exist, but whose text `source` cannot give."""
        self.annotations, self.source, self.functions = annotations, source, functions
        self.withheld = withheld
        self.page, self.site = annotations.page, annotations.site
        self.directives: list[Directive] = []
        self.templates: set[Page] = set()
        self.consulted: set[Page] = set()
        self.missing: set[Page] = set()
        self.variables: dict[str, str] = {}
        self.arrays: dict[str, Array] = {}
        self.undefined = ""
        """A marker for all other variables and arrays, once something unknown may have set them."""
        self.final_variables: list[tuple[str, str]] = []
        """The name and the default of each call of `#var_final`."""
        self.rounds = 0
        """How many rounds the functions of the Loops extension have run."""
        self._position = Position()
        self._steps = self._characters = 0

    def expand(self, nodes: Nodes, frame: Frame) -> str:
        pieces: list[str] = []
        self._position.enter_text(nodes, pieces)
        for node in nodes:
            if not isinstance(node, str):
                node = self._parameter(node, frame) if isinstance(node, Parameter) else self._call(node, frame)
            self.spend(len(node))
            pieces.append(node)
        self._position.leave_text()
        return "".join(pieces)

    def trimmed(self, nodes: Nodes, frame: Frame) -> str:
        return self.expand(nodes, frame).strip(BLANKS)

    def spend(self, characters: int) -> None:
        self._steps += 1
        self._characters += characters
        if self._position.depth > MAX_DEPTH:
            raise Unreadable(f"its templates and functions nest more than {MAX_DEPTH} deep")
        if self._steps > MAX_STEPS or self._characters > MAX_CHARACTERS:
            raise Unreadable("its templates expand to more than can be read")

    def argument(self, name: str, frame: Frame) -> str | None:
        """The value of a template's argument, or None if the call does not give it."""
        if frame.unknown:
            return frame.unknown
        if function := markers.first_unknown(name):
            return self._any_argument(function, frame)
        if name in frame.values:
            return frame.values[name]
        if self.guard and name in frame.guarded_values:
            return frame.guarded_values[name]
        if name not in frame.arguments or not frame.caller:
            return None
        part = frame.arguments[name]
        value = self.expand(part.value, frame.caller)
        if part.name is not None:
            value = value.strip(BLANKS)
        if self.guard:
            frame.guarded_values[name] = value
            return value
        earlier = frame.guarded_values.get(name, value)
        if earlier != value:  # MediaWiki keeps the first value, and a variable has changed since
            value = self.one_of(markers.first_unknown(value, earlier) or "#var", value, earlier)
        frame.values[name] = value
        return value

    @property
    def guard(self) -> str:
        """While a branch is explored that may not be taken: the function on which that depends."""
        return self.annotations.guard

    @property
    def is_in_value(self) -> bool:
        """Whether the call that is being expanded stands in the value of an annotation."""
        return self._position.is_in_value()

    def guarded_by(self, function: str) -> AbstractContextManager[None]:
        return self.annotations.guarded_by(function)

    def one_of(self, function: str, *texts: str) -> str:
        """A result that is not known, but that may show any of these texts as they are."""
        return markers.unknown(function, self._possible_statements(texts))

    def made_from(self, function: str, *texts: str) -> str:
        """A result that is not known, and that may show these texts in a changed form."""
        statements = self._possible_statements(texts)
        if statements - {markers.FRAGMENT}:
            statements.add(markers.ANYTHING)
        return markers.unknown(function, statements)

    def forget_variables(self, function: str, *new_values: str) -> None:
        """Notes that the function may have set any variable or array."""
        for name, value in self.variables.items():
            self.variables[name] = self.one_of(function, value, *new_values)
        for name, array in self.arrays.items():
            self.arrays[name] = Array(unknown=self.one_of(function, *array.texts, *new_values))
        self.undefined = self.one_of(function, self.undefined, *new_values)

    def unknown_call(self, function: str) -> str:
        """The result of a call that may do anything. In the value of an annotation, it is taken to give that value."""
        if self.is_in_value:
            self.forget_variables(function)
            return markers.unknown(function)
        self.annotations.depends_on(function)
        return self._after_anything(function)

    def direct(self, name: str, arguments: dict[str, str], call: Call, frame: Frame) -> None:
        """Takes in a call that speaks to the bot."""
        if function := markers.first_unknown(*arguments, *arguments.values()) or self.guard:
            self.annotations.depends_on(function)
        else:
            plain = {key: markers.unquoted(value).strip(BLANKS) for key, value in arguments.items()}
            self.directives.append(Directive(name, plain, frame.page, call.line))

    def _after_anything(self, function: str) -> str:
        """The page may state anything by now, so what its variables may hold no longer needs to be traced."""
        self.variables.clear()
        self.arrays.clear()
        self.undefined = markers.unknown(function)
        return self.undefined

    def _possible_statements(self, texts: tuple[str, ...]) -> set[str]:
        self.spend(sum(map(len, texts)))
        return {statement for text in texts for statement in inline.possible_statements(text, self.site)}

    def _any_argument(self, function: str, frame: Frame) -> str:
        with self.guarded_by(function):
            values = [self.expand(part.value, frame.caller) for part in frame.arguments.values() if frame.caller]
        return self.one_of(function, *values)

    def _parameter(self, parameter: Parameter, frame: Frame) -> str:
        name = self.expand(parameter.name, frame)
        value = self.argument(name.strip(BLANKS), frame)
        if value is None:
            return "{{{" + name + "}}}" if parameter.default is None else self.expand(parameter.default, frame)
        if parameter.default and (function := markers.first_unknown(name, frame.unknown)):
            with self.guarded_by(function):
                return self.one_of(function, value, self.expand(parameter.default, frame))
        return value

    def _call(self, call: Call, frame: Frame) -> str:
        self._position.enter_call(call)
        head = _MODIFIER.sub("", self.trimmed(call.head, frame))
        result = self.functions(self, head, call, frame)
        if result is None:
            result = self.include(head, call, frame)
        self._position.leave_call()
        return f"\n{result}" if result.startswith(("{|", ":", ";", "#", "*")) else result

    def include(self, name: str, call: Call, frame: Frame, every_argument: str = "") -> str:
        if function := markers.first_unknown(name):
            return self.unknown_call(function)
        if not (page := self._template(name)):
            return "{{" + "|".join([name, *(self.expand(part.whole, frame) for part in call.parts)]) + "}}"
        page, text = self._fetch(page)
        if page == DATA_TEMPLATE:  # it brings in the bot's own output
            return ""
        inner = self._frame(page, call, frame)
        inner.unknown = inner.unknown or every_argument
        if _is_directive(inner, exists=text is not None):
            self.direct(page.name, {key: self.argument(key, inner) or "" for key in inner.arguments}, call, frame)
            return ""
        if page in self.withheld:
            title = self.site.title(page)
            self.annotations.gaps[Gap(f"the export leaves out the text of {title}")] = None
            return self._after_anything(title)
        if text is None and not (page.namespace == TEMPLATE and page.name in _EXCLUSION_TEMPLATES):
            self.missing.add(page)
        if text is None and magic_words.may_be_local(name, self.site):
            return self.made_from(name.partition(":")[0], name, *(self.expand(p.whole, frame) for p in call.parts))
        if text is None or frame.includes(page):
            return markers.MISSING
        return self.expand(parse_template(text, self.site.harmless_functions), inner)

    def _template(self, name: str) -> Page | None:
        if name.lower().startswith("subst:"):
            return None
        if name.startswith("/") and self.page.namespace:
            name = self.site.title(self.page) + name.rstrip("/")
        try:
            return self.site.page(name, TEMPLATE).base
        except BadValue:
            return None

    def _fetch(self, page: Page) -> tuple[Page, str | None]:
        """MediaWiki follows two redirects."""
        for hops_left in (2, 1, 0):
            self.templates.add(page)
            text = self.source(page)
            if not (text and hops_left and (target := redirect_target(text, self.site))):
                break
            page = target
        return page, text

    def _frame(self, page: Page, call: Call, caller: Frame) -> Frame:
        frame, position = Frame(page, caller), 0
        for part in call.parts:
            if part.name is None:
                position += 1
                frame.arguments[str(position)] = part
            else:
                frame.arguments[self.trimmed(part.name, caller)] = part
        if function := markers.first_unknown(*frame.arguments):
            frame.unknown = self._any_argument(function, frame)
        return frame


def _is_directive(frame: Frame, *, exists: bool) -> bool:
    """A wiki may well have a Template:Domain of its own. The bot's takes just a property and a category."""
    if frame.page.namespace != TEMPLATE:
        return False
    if frame.page.name == "Domain":
        return not exists or set(frame.arguments) == {"1", "2"}
    return frame.page.name == "LP Rule" or frame.page.name.startswith("Gardener ")
