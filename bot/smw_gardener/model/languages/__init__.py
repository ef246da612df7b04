"""How a wiki's language spells numbers, dates, truth values, types and SMW's own properties."""

from dataclasses import dataclass
from functools import cache

from smw_gardener.model.languages.words import DATE_ORDERS, ENGLISH_DATE_ORDERS, SEPARATORS, WORDS

_ENGLISH = WORDS["en"]
# The name of a type is also a property of that type, but SMW exempts these three English names.
_EXEMPT_TYPES = ("Record", "Reference", "Keyword")
_ALIASED_NAMESPACES = (1, 2, 3, 6, 7)


@dataclass(frozen=True)
class Formats:
    """How numbers and truth values are written, from a wiki's own messages. An admin can change those."""

    decimal: str
    thousands: str
    true_words: tuple[str, ...]
    false_words: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Language:
    """English names hold on every wiki, beside the local ones."""

    code: str
    has_words: bool
    """If not, only the English names of months and types are known, and the wiki may have others."""
    decimal: str
    """Empty if the separators are not known. Only numbers without them are then safe to read and write."""
    thousands: str
    date_orders: tuple[str, ...]
    months: dict[str, int]
    truth: dict[str, bool]
    """The truth value that each word stands for."""
    knows_truth_words: bool
    """If not, the wiki may have words for true and false beyond those in `truth`."""
    usual_truth_words: dict[bool, str]
    types: dict[str, str]
    """The English name of a type, by each of its names in lower case."""
    properties: dict[str, str]
    """The English name of one of SMW's own properties, by each of its names."""
    labels: dict[str, str]
    """The local name of a type or of one of SMW's own properties, by its English name."""
    property_namespaces: tuple[str, ...]
    concept_namespaces: tuple[str, ...]
    type_namespaces: tuple[str, ...]
    namespace_aliases: dict[str, int]
    redirect_words: tuple[str, ...]

    def month(self, word: str) -> int:
        """The number of the month, or 0."""
        return self.months.get(word) or self.months.get(word.capitalize()) or self.months.get(word.lower(), 0)


@cache
def language(code: str, formats: Formats | None = None) -> Language:
    """Looks up a language by its code. What the wiki says in `formats` overrides the built-in lists."""
    code = code.lower().replace("-x-", "-") or "en"
    base = code.partition("-")[0]
    words = WORDS.get(base, _ENGLISH)
    types = _names(_ENGLISH.types, words.types)
    properties = {english: names for english, names in types.items() if english not in _EXEMPT_TYPES}
    properties.update(_names(_ENGLISH.properties, words.properties))
    months = _names(_ENGLISH.months, words.months).values()
    spaces = [tuple(names) for names in _names(_ENGLISH.namespaces, words.namespaces).values()]
    aliases = zip(_ALIASED_NAMESPACES, _entries(words.namespace_aliases), strict=False)
    orders = next((orders for orders, codes in DATE_ORDERS.items() if base in codes.split()), ENGLISH_DATE_ORDERS)
    yes, no = _entries(words.truth)
    separators = next((pair for pair, codes in SEPARATORS.items() if code in codes.split()), ("", ""))
    used = formats or Formats(*separators, tuple(yes), tuple(no))
    truth = dict.fromkeys([*used.false_words, "false"], False) | dict.fromkeys([*used.true_words, "true"], True)
    return Language(
        code=code,
        has_words=base in WORDS,
        decimal=used.decimal,
        thousands=used.thousands,
        date_orders=tuple(orders.split()),
        months={name: number for number, names in enumerate(months, 1) for name in names},
        truth=truth | {"1": True, "0": False},
        knows_truth_words=base in WORDS or formats is not None,
        usual_truth_words={True: yes[0], False: no[0]},
        types={name.lower(): english for english, names in types.items() for name in names},
        properties={name: english for english, names in properties.items() for name in names},
        labels={english: names[0] for english, names in properties.items()},
        property_namespaces=spaces[0],
        concept_namespaces=spaces[1],
        type_namespaces=spaces[2],
        namespace_aliases={name: number for number, names in aliases for name in names},
        redirect_words=(*words.redirect.split("/"), _ENGLISH.redirect),
    )


def _entries(text: str) -> list[list[str]]:
    return [entry.split("/") if entry else [] for entry in text.split("|")]


def _names(english: str, local: str) -> dict[str, list[str]]:
    """Lists all names of each entry by its English name, the local ones first."""
    own = iter(_entries(local))
    return {names[0]: [*next(own, []), *names] for names in _entries(english)}
