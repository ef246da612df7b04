"""Asks the wiki which properties SMW and its extensions define, and under which names.

The store keeps such a property under a key, such as `_CDAT` or `___CUSER`. `smwbrowse` gives only the key, the bulk
export only an English name, and editors may type any of several names.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from smw_gardener.model.facts import prop
from smw_gardener.model.property_types import OWN_NAMES, SORT_KEY, TYPE_NAMES
from smw_gardener.model.site import Predefined
from smw_gardener.model.values import Page
from smw_gardener.wiki.live.api import Api, ApiError, Json
from smw_gardener.wiki.live.pages import batches

_NAMES_AT_ONCE = 40  # each takes two printouts, and SMW allows 100
_LISTED_AT_ONCE = 5000
_UNDECLARED = "Gardener property without a page"
_ENGLISH_NAMES = frozenset(OWN_NAMES.values())
_WITHOUT_NAME = (SORT_KEY.name, "_CONC", "_REDI")
# The wiki does not tell the fields of an extension's record, so it is read as the subobject that holds them.
_HELD_AS_PAGES = ("_rec", "_ref_rec", "__sob", "_wpp", "_wpc", "_wpf", "_wpu", "_wps")


@dataclass
class Catalogue:
    """What the wiki has said about its properties. It is kept from one sync to the next."""

    ordinary: set[str] = field(default_factory=set)
    """The names of properties that editors define."""
    keys: dict[str, str] = field(default_factory=dict)
    """The key of a predefined property, by each of its names."""
    labels: dict[str, str] = field(default_factory=dict)
    """The name that the wiki shows for an extension's property, by its key. Empty if it has none."""
    types: dict[str, str] = field(default_factory=dict)
    """The type of an extension's property, by its key."""
    default_type: str = "Page"

    def knows_name(self, name: str) -> bool:
        return name in self.ordinary or name in _ENGLISH_NAMES or name in self.keys

    def named(self, name: str) -> Page:
        """The property that has this name in the store."""
        return self.property(self.keys.get(name, "")) or prop(name)

    def property(self, key: str) -> Page | None:
        """The predefined property with this key, or None if the wiki has not told its name and type."""
        if key in OWN_NAMES:
            return prop(OWN_NAMES[key])
        if key in self.types:
            return prop(self.labels[key])
        if self.labels.get(key) == "":
            return prop(key)
        return None

    def of_extensions(self) -> set[Page]:
        return {prop(label or key) for key, label in self.labels.items()}

    def predefined(self) -> tuple[Predefined, ...]:
        """The properties of extensions, and those of SMW's own that have other names here."""
        names = defaultdict(list)
        for name, key in sorted(self.keys.items()):
            names[key].append(name)
        found = []
        for key in sorted(names):
            if predicate := self.property(key):
                aliases = tuple(name for name in names[key] if name != predicate.name)
                if aliases or key in self.types:
                    found.append(Predefined(predicate.name, self.types.get(key, ""), aliases))
        return tuple(found)


class Properties:
    """Fills a Catalogue. What the wiki will not tell stays unknown, and whoever needs it must say so."""

    def __init__(self, api: Api, catalogue: Catalogue) -> None:
        self._api, self.catalogue = api, catalogue
        self._asked: set[str] = set()

    def learn_all(self) -> None:
        """Starts afresh, since extensions and settings change without a trace in the wiki's logs."""
        catalogue = self.catalogue
        earlier = set(catalogue.keys)
        for learnt in (catalogue.ordinary, catalogue.keys, catalogue.labels, catalogue.types):
            learnt.clear()
        self._list()
        self._ask({_UNDECLARED, *self._untyped(), *(earlier - catalogue.keys.keys())})

    def learn(self, names: Iterable[str] = (), keys: Iterable[str] = ()) -> bool:
        """Asks about those that are new. Returns whether that changes what a name means."""
        catalogue = self.catalogue
        new_names = {name for name in names if not catalogue.knows_name(name)} - self._asked
        new_keys = {key for key in keys if key not in _WITHOUT_NAME and not catalogue.property(key)} - self._asked
        if not (new_names or new_keys):
            return False
        self._asked |= new_names | new_keys
        before = catalogue.predefined()
        if new_keys:
            self._list()
            new_names |= self._untyped()
        self._ask(new_names)
        return catalogue.predefined() != before

    def _untyped(self) -> set[str]:
        return {label for key, label in self.catalogue.labels.items() if label and key not in self.catalogue.types}

    def _list(self) -> None:
        """Takes in all properties that the store has ever held."""
        with suppress(ApiError, LookupError, TypeError, AttributeError):
            for entry in self._listed():
                key, label = str(entry["key"]), str(entry["label"])
                if not key.startswith("_"):
                    self.catalogue.ordinary.add(key.replace("_", " "))
                elif key not in _WITHOUT_NAME:
                    self._name(key, label)

    def _listed(self) -> Iterator[Json]:
        # SMW caches the list for an hour under the parameters, so the time is one of them.
        parameters = {"search": "*", "limit": _LISTED_AT_ONCE, "offset": 0, "sort": "asc", "time": self._api.now}
        while True:
            reply = self._api.call("smwbrowse", browse="property", params=json.dumps(parameters))
            yield from (reply["query"] or {}).values()
            if reply["query-continue-offset"] <= parameters["offset"]:
                return
            parameters["offset"] = reply["query-continue-offset"]

    def _name(self, key: str, label: str) -> None:
        if key not in OWN_NAMES:
            self.catalogue.labels.setdefault(key, label)
        if label:
            self.catalogue.keys[label] = key

    def _ask(self, names: set[str]) -> None:
        """Sends a query for no results. Its reply still gives the key, label and type of each printout."""
        for batch in batches(sorted(name for name in names if not {"|", "="} & set(name)), _NAMES_AT_ONCE):
            # SMW skips a printout that it cannot read, so one of each pair is labelled with its number.
            printouts = [f"?{name}|?{name}=+{number}" for number, name in enumerate(batch)]
            query = "|".join(["[[Modification date::+]]", *printouts, "limit=0"])
            with suppress(ApiError, LookupError, TypeError):
                self._take(batch, self._api.call("ask", query=query)["query"]["printrequests"])

    def _take(self, names: list[str], printouts: list[Json]) -> None:
        numbered = {printout["label"]: printout for printout in printouts}
        labels = {each["key"]: each["label"] for each in printouts if not each["label"].startswith("+")}
        for number, name in enumerate(names):
            printout = numbered.get(f"+{number}", {})
            key = printout.get("key", "")
            if name == _UNDECLARED:
                self.catalogue.default_type = _type_name(printout["typeid"])
            elif not key.startswith("_") or printout["redi"]:
                self.catalogue.ordinary.add(name)
            else:
                self.catalogue.keys[name] = key
                if key not in OWN_NAMES:
                    self._name(key, self.catalogue.labels.get(key) or labels.get(key) or name)
                    self.catalogue.types[key] = _type_name(printout["typeid"])


def _type_name(key: str) -> str:
    return "Page" if key in _HELD_AS_PAGES else TYPE_NAMES.get(key, key)
