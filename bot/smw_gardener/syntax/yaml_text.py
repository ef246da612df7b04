"""YAML as nodes that know their lines. Nothing is expanded, so aliases cannot blow up."""

from collections.abc import Iterator

import yaml

from smw_gardener.model.errors import InputError

_MAX_DEPTH = 50
_MAX_PARTS = 100_000
_REMEDY = 'Check the indentation, and put "quotes" around a text that starts with [, :, {, @ or a quote, or holds ": ".'


def compose(text: str, source: str) -> yaml.Node | None:
    """Parses YAML into nodes. Raises InputError."""
    try:
        depth = 0
        for count, event in enumerate(yaml.parse(text, Loader=yaml.SafeLoader)):
            if count > _MAX_PARTS:
                raise InputError(
                    f"{source}: it has more than {_MAX_PARTS:,} keys and values. Split it into several files."
                )
            if isinstance(event, yaml.CollectionStartEvent):
                depth += 1
            elif isinstance(event, yaml.CollectionEndEvent):
                depth -= 1
            if depth > _MAX_DEPTH:
                raise InputError(f"{source}: it is nested more than {_MAX_DEPTH} deep. Flatten it.")
        node: yaml.Node | None = yaml.compose(text, Loader=yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = (text.splitlines()[mark.line :] or [""])[0] if mark else ""
        remedy = "Indent with spaces, not tabs." if "\t" in line else _REMEDY
        if mark and "\u00a0" in "".join(text.splitlines()[max(mark.line - 1, 0) : mark.line + 1]):
            remedy = "There is a no-break space on this line or the one before. Type a plain space in its place."
        place = f"{source}:{mark.line + 1}" if mark else source
        raise InputError(f"{place}: this is not valid YAML: {error.problem}.\n    {line.strip()}\n{remedy}") from None
    except yaml.YAMLError:
        raise InputError(f"{source}: it holds control characters. Save it as plain text in UTF-8.") from None
    return node


def line_of(node: yaml.Node) -> int:
    return node.start_mark.line + 1


def is_null(node: yaml.Node | None) -> bool:
    return node is None or (node.tag.endswith(":null") and node.value in ("", "~", "null"))


def pairs(node: yaml.Node, source: str, what: str) -> Iterator[tuple[str, yaml.Node, int]]:
    """Yields the key, value and line of each item of a mapping, including those merged in with `<<`."""
    if not isinstance(node, yaml.MappingNode):
        raise InputError(f"{source}:{line_of(node)}: {what} must be a set of keys, each with a colon and a value.")
    seen: set[str] = set()
    merged = [value for key, value in node.value if key.tag.endswith(":merge") and isinstance(value, yaml.MappingNode)]
    for holder in (node, *merged):
        for key, value in holder.value:
            name = key.value.strip() if isinstance(key, yaml.ScalarNode) else "?"
            if name in seen and holder is node:
                raise InputError(f'{source}:{line_of(key)}: the key "{name}" is given twice. Keep one, or join them.')
            if name not in seen and not (name == "<<" and merged):
                seen.add(name)
                yield name, value, line_of(key)
