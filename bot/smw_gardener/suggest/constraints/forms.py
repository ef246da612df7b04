"""Reads what the forms of the Page Forms extension declare about the properties of a category."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeAlias

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.syntax.context import Context

Texts: TypeAlias = Callable[[Iterable[Page]], Iterator[tuple[Page, str]]]
"""Fetches the text of those pages that exist and are not withheld."""

_FORM_NAMESPACE = 106
_DEFAULT_FORM = re.compile(r"(?:\{\{\s*#default_form\s*:|\[\[\s*Has[ _]default[ _]form\s*::)([^|\[\]{}]+)", re.I)
_TAG = re.compile(r"\{\{\{\s*(for template|end template|field)\s*((?:\|[^{}]*)?)\}\}\}")
_UNREAD = re.compile(r"<!--.*?(?:-->|\Z)|<(noinclude|nowiki|pre)>.*?(?:</\1>|\Z)", re.S | re.I)
_NAME = r"([^\[\]{}|=:\n]{1,255})"


@dataclass(frozen=True)
class Field:
    form: str
    options: Mapping[str, str]
    """Such as `mandatory` and `values`, in lower case. One without a value has an empty text."""


def form_fields(context: Context, categories: Iterable[Page], texts: Texts) -> dict[tuple[Page, Page], Field]:
    """Finds the field for each category and property, in the category's default form."""
    site = context.site
    namespace = site.namespace_number("Form") or _FORM_NAMESPACE
    if not site.has_namespace(namespace):
        return {}
    form_of = {}
    for category, text in texts(categories):
        if named := _DEFAULT_FORM.search(text):
            with suppress(BadValue):
                form_of[category] = site.page_in(namespace, named[1])
    tags = {form: list(_fields(context, text)) for form, text in texts(set(form_of.values()))}
    templates = dict(texts({template for fields in tags.values() for template, _, _ in fields}))
    found = {}
    for category, form in form_of.items():
        for template, name, options in tags.get(form, ()):
            with suppress(BadValue):
                if stored := _property_of(name, templates.get(template, "")) or options.get("property"):
                    found[category, context.predicate(stored)] = Field(site.title(form), options)
    return found


def _fields(context: Context, form: str) -> Iterator[tuple[Page, str, dict[str, str]]]:
    """Lists each field's template, name and options. A template that a page may have several times is left out."""
    template = None
    for tag, arguments in _TAG.findall(_UNREAD.sub("", form)):
        name, *others = [part.strip() for part in arguments[1:].split("|")]
        options = {key.strip().lower(): value.strip() for key, _, value in (part.partition("=") for part in others)}
        if tag != "field":
            template = None
            with suppress(BadValue):
                if tag == "for template" and "multiple" not in options:
                    template = context.site.page_in(TEMPLATE, name)
        elif template and "holds template" not in options:
            yield template, name, options


def _property_of(field: str, template: str) -> str:
    """Finds the property in which a template stores a parameter: by annotation, #set or #arraymap."""
    parameter = r"\s*\{\{\{\s*" + re.escape(field) + r"\s*(?:\|[^{}]*)?\}\}\}"
    text = _UNREAD.sub("", template)
    for pattern in (
        rf"\[\[{_NAME}::{parameter}",
        rf"#arraymap:{parameter}\s*\|[^|]*\|[^|]*\|[^|\[]*\[\[{_NAME}::",
        rf"#set:(?:[^{{}}]|\{{\{{\{{[^{{}}]*\}}\}}\}})*?(?<=[:|]){_NAME}={parameter}",
    ):
        if found := re.search(pattern, text):
            return found[1].strip()
    return ""
