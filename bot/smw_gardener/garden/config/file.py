"""gardener.yaml and the command line, to Settings."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from smw_gardener.garden.config.settings import Premises, Scope, Settings, Space
from smw_gardener.model.errors import InputError
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.yaml_text import compose, is_null, line_of, pairs

DEFAULT_PATH = Path("gardener.yaml")
_MAX_NODES = 100_000
_SECTIONS: dict[str, type[BaseModel]] = {"premises": Premises, "scope": Scope, "spaces": Space}

Keys: TypeAlias = tuple[str, ...]


def load_settings(path: Path | None, options: Mapping[str, Any], *, use_default: bool = True) -> Settings:
    """Options win over the file, but rule files add up. Paths in the file are relative to it."""
    path = path or (DEFAULT_PATH if use_default and DEFAULT_PATH.exists() else None)
    file = _File(path) if path else None
    data = dict(file.data) if file else {}
    if "wiki" in options and "wiki" in data and _as_set(data["wiki"]) != _as_set(options["wiki"]):
        # These belong to the other wiki.
        data.pop("state", None)
        data.pop("output", None)
    rules = {Path(name).resolve(): name for name in [*data.get("rules", ()), *options.get("rules", ())]}
    try:
        return Settings.model_validate({**data, **options, "rules": list(rules.values())})
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"--{str(fault['loc'][0]).replace('_', '-')} {_complaint(fault)}") from None


def _as_set(wiki: str | Path | list[str]) -> set[str]:
    return {str(wiki)} if isinstance(wiki, str | Path) else set(map(str, wiki))


class _File:
    def __init__(self, path: Path) -> None:
        self._path, self._nodes = path, 0
        self._lines: dict[Keys, int] = {}
        root = compose(read_text(path), str(path))
        self.data = self._mapping(root, ()) if root and not is_null(root) else {}
        try:
            settings = Settings.model_validate(self.data)
        except ValidationError as error:
            raise self._error(error.errors()[0]) from None
        except InputError as error:
            raise InputError(f"{path}:{self._lines['wiki',]}: {error}") from None
        self.data["rules"] = list(map(self._beside, settings.rules))
        self.data["language_files"] = list(map(self._beside, settings.language_files))
        self.data |= {key: self._beside(Path(self.data[key])) for key in ("state", "output") if key in self.data}
        if settings.exports:
            self.data["wiki"] = [str(self._beside(export)) for export in settings.exports]

    def _beside(self, path: Path) -> Path:
        return self._path.parent / path.expanduser()

    def _mapping(self, node: yaml.Node, keys: Keys) -> dict[str, Any]:
        has_fixed_keys = keys in ((), ("premises",), ("scope",)) or keys[:-1] == ("spaces",)
        found = {}
        for key, value, line in pairs(node, str(self._path), "the config"):
            key = key.lower().replace("-", "_") if has_fixed_keys else key
            self._lines[*keys, key] = line
            if not is_null(value):
                found[key] = self._value(value, (*keys, key))
        return found

    def _value(self, node: yaml.Node, keys: Keys) -> Any:
        """Scalars stay text, so that a page called No keeps its name. Each field reads its own type."""
        self._nodes += 1
        if self._nodes > _MAX_NODES or len(keys) > 8:
            raise InputError(f"{self._path}:{line_of(node)}: it nests or repeats too much. Write the values out.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, keys)
        if isinstance(node, yaml.SequenceNode):
            return [self._value(item, (*keys, str(i))) for i, item in enumerate(node.value)]
        if "\x00" in node.value:
            raise InputError(f"{self._path}:{line_of(node)}: the value holds a zero byte. Take it out.")
        return node.value.strip()

    def _error(self, fault: ErrorDetails) -> InputError:
        keys = tuple(map(str, fault["loc"]))
        known = max((keys[:end] for end in range(len(keys) + 1) if keys[:end] in self._lines), key=len)
        place = f"{self._path}:{self._lines[known]}"
        if fault["type"] == "missing":
            return InputError(f'{place}: {".".join(known)} lacks the key "{keys[-1]}". Add it.')
        if fault["type"] != "extra_forbidden":
            return InputError(f"{place}: {'.'.join(known)} {_complaint(fault)}")
        section = _SECTIONS[keys[0]] if len(keys) > 1 else Settings
        hint = suggestion(keys[-1], [field.alias or name for name, field in section.model_fields.items()])
        if keys[-1] in ("user", "username", "password"):
            hint = " The login comes from SMW_GARDENER_USER and SMW_GARDENER_PASSWORD in the environment."
        return InputError(f'{place}: unknown key "{keys[-1]}".{hint or " The reference in the manual lists the keys."}')


def _complaint(fault: ErrorDetails) -> str:
    kind = fault["type"]
    wanted = fault["msg"].removeprefix("Input should be ").partition(", unable")[0]
    if kind in ("dict_type", "model_type"):
        wanted = "a set of keys, each on an indented line"
    elif kind in ("string_type", "path_type"):
        wanted = 'one text, in "quotes" if it starts with [ or holds ": "'
    elif kind == "tuple_type":
        wanted = "a list"
    elif kind.startswith("date"):
        wanted = "a date such as 2030-01-31"
    given = f', not "{fault["input"]}"' if isinstance(fault["input"], str | int | float) else ""
    return f"must be {wanted}{given}."
