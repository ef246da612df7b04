"""One line that the bot writes, as wikitext, and back."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache

from smw_gardener.model.literals import texts
from smw_gardener.model.site import BadValue, Site, decode_entities
from smw_gardener.model.values import BLANKS, CATEGORY, subobject_name, typed_subobject_name
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Line

# #set and #subobject take these for options. With a space before the =, they take them for properties.
_OPTIONS = ("template", "@category", "@json", "@linkWith", "@sortkey", "+sep", "+pipe", "+display")


@lru_cache(maxsize=1024)  # a line is checked, measured and written in turn
def annotation(line: Line) -> str:
    """Writes the wikitext that states the line. Raises BadValue if there is none."""
    if not line.subobject:
        return f"{{{{#set:{_assignment(line)}}}}}" if line.property else _category_link(line.value)
    name = typed_subobject_name(line.subobject)
    if "=" in name or "." in name[:5] or name == "-" or subobject_name(name) != line.subobject:
        raise BadValue("#subobject does not take this name")
    assignment = _assignment(line) if line.property else _category_assignment(line.value)
    return f"{{{{#subobject:{escape.argument(name)}|{assignment}}}}}"


def _assignment(line: Line) -> str:
    name = f"{line.property} " if line.property in _OPTIONS else line.property
    if "=" not in name and escape.survives_saving(line.value):
        return f"{escape.argument(name)}={escape.argument(line.value)}"
    escape.check_storable(line.value)
    if name.isdecimal():  # PHP would give it another number
        raise BadValue("#set cannot give this value to a property whose name is a number")
    document = json.dumps({name: line.value}, ensure_ascii=False).replace("\u0338", "\\u0338")
    return f"@json={escape.argument(document)}"


def _category_link(title: str) -> str:
    """SMW would take a link with :: or := for an annotation."""
    escaped = re.sub("(?<=:)[:=]", lambda mark: f"&#{ord(mark[0])};", title)
    return f"[[{escaped}]]"


def _category_assignment(title: str) -> str:
    """A name with a colon keeps its prefix, or its start could be taken for another namespace or wiki."""
    name = title.partition(":")[2]
    text = texts.as_entities(texts.CLEANED_OUT, title if ":" in name else name)
    return f"@category={escape.argument(text)}"


def read_call(function: str, markup: str, site: Site) -> Iterator[Line]:
    """Reads the arguments of a call of #set or #subobject."""
    arguments = [escape.read_argument(part).strip(BLANKS) for part in markup.split("|")]
    subobject = subobject_name(arguments.pop(0)) if function == "subobject" else ""
    for argument in arguments:
        name, _, value = argument.partition("=")
        value = value.strip(BLANKS)
        if name == "@category":
            yield Line(subobject, "", _assigned_category(value, site))
        elif name == "@json" and (pair := _json_pair(value)):
            yield Line(subobject, *pair)
        elif name.strip(BLANKS) and value:
            yield Line(subobject, name.strip(BLANKS), value)


def _assigned_category(text: str, site: Site) -> str:
    prefix, colon, rest = text.partition(":")
    if colon and site.namespace_number(prefix) == CATEGORY:
        text = rest
    elif colon and (site.namespace_number(prefix) or site.is_interwiki(prefix)):
        return text  # SMW finds no category in it, so the line is not the one that the bot wants
    return f"{site.namespace_name(CATEGORY)}:{decode_entities(text)}"


def _json_pair(text: str) -> tuple[str, str] | None:
    """Reads an object with one name and one text, as the bot writes it."""
    try:
        ((name, value),) = json.loads(text).items()
        escape.check_storable(name + value)
    except (ValueError, TypeError, AttributeError, RecursionError):
        return None
    return (name.strip(BLANKS), value) if name.strip(BLANKS) else None


def read_link(target: str, site: Site) -> list[Line]:
    """Reads what stands in double brackets: a category, an annotation, or a plain link, which gives no line."""
    target = target.partition("|")[0].strip()
    prefix, _, name = target.partition(":")
    if site.namespace_number(prefix) == CATEGORY:
        return [Line("", "", f"{site.namespace_name(CATEGORY)}:{decode_entities(name.strip())}")]
    name, annotates, value = target.partition("::")
    return [Line("", name.strip(), value.strip())] if annotates else []
