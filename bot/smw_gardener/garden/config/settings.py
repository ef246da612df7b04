"""What an admin can set. Each field is a key of gardener.yaml; docs/reference.md describes them."""

import os
import re
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from smw_gardener.model.errors import InputError

_AS_LIST = BeforeValidator(lambda value: [value] if isinstance(value, str | Path) else value)
_ANY_CASE = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
_YEAR = 366 * 86400

Names = Annotated[tuple[str, ...], _AS_LIST]
Seconds = Annotated[float, Field(ge=0, le=_YEAR)]


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Scope(_Section):
    """Which pages may be written to. An empty list sets no limit."""

    namespaces: Names = ()
    categories: Names = ()
    titles: Names = ()
    except_namespaces: Names = ()
    except_categories: Names = ()
    except_titles: Names = ()
    rules: dict[str, str] = {}
    """For a rule or constraint, by name: a query for the pages that it applies to."""


class Space(_Section):
    """A knowledge space of KWRL."""

    query: str
    within: str = ""


class Settings(_Section):
    wiki: str = ""
    output: Path | None = None
    state: Path | None = None
    rules: Annotated[tuple[Path, ...], _AS_LIST] = ()
    as_json: bool = Field(default=False, alias="json")
    quiet: bool = False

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

    scope: Scope = Field(default_factory=Scope)
    show_reasons: bool = True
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
        return self.model_copy(update=changes)


def is_url(wiki: str) -> bool:
    return wiki.lower().startswith(("http://", "https://"))
