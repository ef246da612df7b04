"""The wikitext that SMW prints for a query in the formats `plainlist`, `list`, `template` and `count`."""

from typing import NamedTuple

from smw_gardener.model.facts import prop
from smw_gardener.model.property_types import NAMED_AFTER_TYPE
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page, Value
from smw_gardener.wiki.queries import conditions, ordering
from smw_gardener.wiki.queries.conditions import ANYTHING, AllOf, AnyOf, Compared, Has, Node, Step
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.queries.matching import Matcher
from smw_gardener.wiki.queries.request import Printout, Request
from smw_gardener.wiki.queries.unsure import Faulty, Unsure
from smw_gardener.wiki.queries.value_text import ValueTexts
from smw_gardener.wiki.queries.variants import Variant
from smw_gardener.wiki.wikitext import markers

_UNKNOWN_SETTINGS = ("source", "cursor", "prefix", "class", "namedargs", "introtemplate", "outrotemplate")
_MAX_COUNT = 10_000
_PREFERRED_LABEL, _DESCRIPTION = prop("Preferred property label"), prop("Property description")


class Printed(NamedTuple):
    text: str
    calls_templates: bool = False
    """Whether the text is still to be expanded."""


class _Column(NamedTuple):
    path: list[Step]
    style: str
    label: str


def printed(request: Request, facts: Facts, variant: Variant) -> Printed:
    """Raises Unsure unless the text is known."""
    if request.format not in ("plainlist", "list", "count"):
        raise Unsure(f"its format is {request.format}, and not a plain list or a count")
    if unread := [*request.unread, *(key for key in _UNKNOWN_SETTINGS if request.settings.get(key))]:
        raise Unsure(f'the bot does not know the effect of its argument "{unread[0][:50]}"')
    if request.is_show and request.conditions == "[[:]]":
        raise Unsure("it names no page")
    is_cut = any(request.settings.get(key) for key in ("sort", "offset")) or request.settings.get("limit") == "0"
    if request.is_show and (is_cut or request.format == "count"):
        raise Unsure("it is a #show that counts, sorts or skips, and the effect of that is a setting of the wiki")
    try:
        return _Printer(request, facts, variant).printed()
    except BadValue as error:
        raise Faulty(f"it prints or sorts by something that is no property ({error})") from None


class _Printer:
    def __init__(self, request: Request, facts: Facts, variant: Variant) -> None:
        self._request, self._settings, self._facts, self._variant = request, request.settings, facts, variant
        self._schema, self._matcher, self._texts = facts.schema, Matcher(facts), ValueTexts(facts, variant)
        self._template = request.settings.get("template", "")
        self._is_list = request.format == "list" and not self._template

    def printed(self) -> Printed:
        asked = conditions.parse(self._request.conditions, self._schema)
        needed = [Has(step, ANYTHING) for step in ordering.sort_steps(self._request, self._facts) if step]
        if conditions.inner_properties(asked) & {has.step.predicate for has in needed}:
            raise Unsure("it sorts by a property that its conditions ask of other pages, and SMW mixes the two up")
        results = self._matcher.results(AllOf((asked, *needed)) if needed else asked)
        is_missing = self._request.is_show and not any(self._facts.exists(page.base) for page in results)
        text = self._text([] if is_missing else results)  # #ask finds a page that is only a value, and #show does not
        for page in sorted(_named(asked).intersection(results)):
            if not (self._facts.is_stored(page) or self._facts.is_named(page)):
                title = self._schema.site.title(page)
                raise Unsure(f"it asks about {title}, of which the export holds nothing", [page.base])
        return text

    def _text(self, results: list[Page]) -> Printed:
        request = self._request
        if request.format == "count":
            if len(results) > _MAX_COUNT or self._settings.get("sort"):
                raise Unsure("it counts sorted results, or more than SMW allows by default")
            return Printed(f"{request.text('intro')}{len(results)}{request.text('outro')}")
        rows, has_more = ordering.shown(results, request, self._facts, self._variant)
        further = self._further_results() if has_more else ""
        if not rows:
            return Printed(further if has_more else request.text("default"))
        columns = list(map(self._column, request.printouts))
        if self._template:
            calls = (self._call(page, columns, number, len(results)) for number, page in enumerate(rows))
            text = self._settings.get("sep", "").join(calls)
        else:
            text = self._settings.get("sep", ", ").join(self._row(page, columns) for page in rows)
            text = self._wrapped("smw-format list-format ", text)
        text = text + further or self._settings.get("default", "")
        return Printed(request.text("intro") + text + request.text("outro"), bool(self._template))

    def _further_results(self) -> str:
        if self._settings.get("searchlabel") == "":
            return ""
        label = self._variant.some_text("... further results")
        return f'<span class="smw-{self._request.format}-furtherresults">[[:Special:Ask|{label}]]</span>'

    def _column(self, printout: Printout) -> _Column:
        name, site = printout.name, self._schema.site
        if not name:
            if "#" in (printout.label or ""):
                raise Unsure("the label of its results has a # in it")
            return _Column([], printout.style, printout.label or "")
        if name.lower() == "categories" or site.namespace_number(name) == CATEGORY:
            raise Unsure("it prints categories, and MediaWiki adds some that an export does not show")
        if site.namespace_number(name.partition(":")[0]) and ":" in name:
            raise Unsure("one of its printouts has a namespace")
        path = conditions.steps(name, self._schema)
        label = printout.label
        if label is None and self._request.is_show and not self._template:
            label = ""
        if label is None:
            label = self._property_label(path[-1], name.rpartition(".")[2])
        return _Column(path, printout.style, label)

    def _property_label(self, step: Step, typed: str) -> str:
        """A property's page may give it a preferred label, and a redirect another name."""
        name = self._schema.property_name(step.predicate)
        is_direct = self._is_ordinary(step) and self._schema.annotated_property(typed.strip()) == step.predicate
        if is_direct and not self._facts.values(step.predicate, _PREFERRED_LABEL):
            return name
        return self._variant.some_text(name)

    def _is_ordinary(self, step: Step) -> bool:
        """Whether a header shows the property by its name alone, with no tooltip."""
        predicate = step.predicate
        if step.is_inverse or self._schema.is_special(predicate) or predicate in NAMED_AFTER_TYPE:
            return False
        return not self._facts.values(predicate, _DESCRIPTION)

    def _row(self, page: Page, columns: list[_Column]) -> str:
        fields = []
        for number, column in enumerate(columns):
            if values := self._values_text(page, column, number):
                fields.append(self._wrapped("smw-field", self._header(column) + values))
        others = self._settings.get("propsep", ", ").join(fields[1:])
        return self._wrapped("smw-row", "".join(fields[:1]) + (others and f" ({others})"))

    def _header(self, column: _Column) -> str:
        label, headers = column.label, self._settings.get("headers", "").lower()
        if not label or headers == "hide":
            return ""
        if column.path and headers != "plain":
            title = self._schema.site.title(column.path[-1].predicate)
            is_plain = self._schema.site.language == "en" and self._is_ordinary(column.path[-1])
            label = f"[[:{title if is_plain else self._variant.some_text(title)}|{label}]]"
        if len(column.path) > 1:  # some versions of SMW add a mark
            label = self._variant.some_text(label)
        return self._wrapped("smw-field-label", label) + ": "

    def _call(self, page: Page, columns: list[_Column], number: int, total: int) -> str:
        is_named = self._request.is_on("named args")
        offset, unknown = self._request.number("offset", 0), markers.unknown("#ask")
        given = {"#querycondition": unknown, "#querylimit": unknown, "#resultoffset": str(offset)}
        given["#rowcount"] = unknown if self._settings.get("sort") else str(total)
        if self._settings.get("userparam"):
            given["#userparam"] = self._settings["userparam"]
        for index, column in enumerate(columns):
            given[column.label if is_named and column.label else str(index + 1)] = self._values_text(
                page, column, index
            )
        given |= {"#": str(offset + number), "#rownumber": str(offset + number + 1)}
        return "{{" + "|".join([self._template, *(f"{name}={value}" for name, value in given.items())]) + "}}"

    def _values_text(self, page: Page, column: _Column, number: int) -> str:
        values: list[Value] = [page]
        for step in column.path:
            values = [found for each in values if isinstance(each, Page) for found in self._matcher.values(each, step)]
        if len(set(values)) < len(values):
            raise Unsure("it prints a chain of properties that reaches one value twice")
        link = self._settings.get("link", "").lower()
        is_linked = link != "none" and (link != "subject" or number == 0)
        predicate = column.path[-1].predicate if column.path else None
        texts = [self._texts.text(value, predicate, column.style, is_linked=is_linked) for value in values]
        wrapped = [self._wrapped("smw-value", text) for text in self._variant.arranged(texts)]
        return self._settings.get("valuesep", ", ").join(wrapped)

    def _wrapped(self, css_class: str, text: str) -> str:
        self._variant.has_list |= self._is_list
        return f'<span class="{css_class}">{text}</span>' if self._is_list and self._variant.wraps_lists else text


def _named(node: Node) -> set[Page]:
    """The pages that the query itself names as results."""
    if isinstance(node, AllOf | AnyOf):
        return set().union(*map(_named, node.parts))
    return {node.value} if isinstance(node, Compared) and isinstance(node.value, Page) else set()
