"""What an admin can set. Each field is a key of gardener.yaml; docs/reference.md describes them."""

import os
import re
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr, model_validator

from smw_gardener.model.errors import InputError

_AS_LIST = BeforeValidator(lambda value: [value] if isinstance(value, str | Path) else value)
_ANY_CASE = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
_YEAR = 366 * 86400

Names = Annotated[tuple[str, ...], _AS_LIST]
Functions = Annotated[Names, AfterValidator(lambda names: tuple(name.strip(" #{}<>/:").lower() for name in names))]
"""Names of parser functions and tags, however they were typed: `{{#Chart:}}` and `<chart>` become `chart`."""
Seconds = Annotated[float, Field(ge=0, le=_YEAR)]


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class PageLists(_Section):
    """The pages that pass all these lists. An empty list sets no limit."""

    namespaces: Names = ()
    categories: Names = ()
    titles: Names = ()
    except_namespaces: Names = ()
    except_categories: Names = ()
    except_titles: Names = ()


class Scope(PageLists):
    """Which pages may be written to."""

    rules: dict[str, str] = {}
    """For a rule or constraint, by name: a query for the pages that it applies to."""


class DataPages(_Section):
    prefix: str = ""
    """How their titles start. Empty for the default."""
    scope: PageLists = Field(default_factory=PageLists)
    """With `write_to: data_pages`, the pages that get one. The others get a block."""


class Premises(_Section):
    """Which pages the rules may draw on. By default, those are all that visitors may read."""

    except_namespaces: Names = ()
    except_titles: Names = ()
    allow_restricted: Names = ()
    """Namespaces that count though visitors are refused them, or "all"."""

    @property
    def allows_all_restricted(self) -> bool:
        return "all" in map(str.lower, self.allow_restricted)


class Space(_Section):
    """A knowledge space of KWRL."""

    query: str
    within: str = ""


class Settings(_Section):
    wiki: str = ""
    """A URL or an export. If a list of exports is given, this is the first, and `exports` has them all."""
    output: Path | None = None
    state: Path | None = None
    rules: Annotated[tuple[Path, ...], _AS_LIST] = ()
    as_json: bool = Field(default=False, alias="json")
    quiet: bool = False

    semantic_namespaces: Names = ()
    harmless_functions: Functions = ()
    premises: Premises = Field(default_factory=Premises)

    entailment: Annotated[Literal["weak", "strong"], _ANY_CASE] = "weak"
    materialise: Annotated[Literal["needed", "all"], _ANY_CASE] = "needed"
    today: date | None = None
    vocabulary: dict[str, str] = {}
    wiki_rules: Annotated[Literal["trusted", "all", "off"], _ANY_CASE] = "trusted"
    trusted_groups: Names = ("sysop", "bureaucrat", "smwadministrator", "smwcurator")
    trusted_users: Names = ()
    opt_in: Names = ()
    prefixes: dict[str, str] = {}
    terms: dict[str, str] = {}
    uri_base: str = ""
    spaces: dict[str, Space] = {}

    language: Annotated[str, _ANY_CASE] = ""
    language_files: Annotated[tuple[Path, ...], _AS_LIST] = ()
    messages: dict[str, str] = {}

    scope: Scope = Field(default_factory=Scope)
    write_to: Annotated[Literal["block", "data_pages"], _ANY_CASE] = "block"
    data_pages: DataPages = Field(default_factory=DataPages)
    rewrite: bool = False
    show_reasons: bool = True
    max_block_bytes: int = Field(default=200_000, ge=1_000)
    report_page: str = "Project:Gardener"
    stop_page: str = ""
    edit_delay: Seconds = 1
    max_edits: int = Field(default=500, ge=0)
    max_reverts: int = Field(default=3, ge=1)

    interval: Annotated[Seconds, Field(gt=0)] = 60
    reconcile_every: Seconds = 7 * 86400
    max_lag: Seconds = 86400
    timeout: Annotated[Seconds, Field(gt=0)] = 60
    retries: int = Field(default=4, ge=0, le=100)

    max_rounds: int = Field(default=1_000, ge=1)
    max_computations: int | None = Field(default=None, ge=1)
    max_facts: int | None = Field(default=None, ge=1, le=10**10)
    max_matches: int | None = Field(default=None, ge=1, le=10**15)
    max_instances: int = Field(default=1_000_000, ge=1)
    max_conflicts: int = Field(default=100_000, ge=1, le=10**9)

    _more_exports: tuple[str, ...] = PrivateAttr(())

    @model_validator(mode="wrap")
    @classmethod
    def _take_several_exports(cls, data: Any, validate: Callable[[Any], "Settings"]) -> "Settings":
        if not isinstance(data, dict) or not isinstance(data.get("wiki"), list | tuple | Path):
            return validate(data)
        first, *more = _wikis(data["wiki"])
        settings = validate({**data, "wiki": first})
        settings._more_exports = tuple(more)
        return settings

    @property
    def exports(self) -> tuple[Path, ...]:
        """The files that together are the wiki. Empty for a live wiki."""
        if self.is_live or not self.wiki:
            return ()
        return tuple(Path(name) for name in (self.wiki, *self._more_exports))

    @property
    def is_live(self) -> bool:
        return is_url(self.wiki)

    @property
    def state_folder(self) -> Path | None:
        """None if nothing is kept between passes, as for an export with no `state`."""
        if self.state or not self.is_live:
            return self.state
        try:
            address = urlsplit(self.wiki)
        except ValueError:
            raise InputError("--wiki is not a valid URL. Give the address of the wiki or of its api.php.") from None
        place = address.netloc.rpartition("@")[2] + re.sub(r"/(api|index)\.php.*", "", address.path)
        home = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state")
        return home / "smw-gardener" / re.sub(r"[^\w.]+", "-", place.lower()).strip("-.")[:100]

    def but(self, **changes: Any) -> "Settings":
        if "wiki" not in changes:
            return self.model_copy(update=changes)
        first, *more = _wikis(changes["wiki"])
        settings = self.model_copy(update={**changes, "wiki": first})
        settings._more_exports = tuple(more)
        return settings


def _wikis(given: Any) -> list[Any]:
    """One wiki or several as a list that is never empty. What is no text is left for the field to refuse."""
    items = given if isinstance(given, list | tuple) else [given]
    if not all(isinstance(item, str | Path) for item in items):
        return [given]
    names = list(dict.fromkeys(map(str, items)))
    if len(names) > 1 and any(map(is_url, names)):
        raise InputError("Only exports can be read together as one wiki. Name one live wiki, or only files.")
    return names or [""]


def is_url(wiki: str) -> bool:
    return wiki.lower().startswith(("http://", "https://"))
