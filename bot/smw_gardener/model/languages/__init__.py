"""How a wiki's language spells numbers, dates, truth values, types and SMW's own properties."""

from dataclasses import dataclass
from functools import cache

from smw_gardener.model.languages.words import SEPARATORS, WORDS

_ENGLISH = WORDS["en"]


@dataclass(frozen=True, eq=False)
class Language:
    """English names hold on every wiki, beside the local ones."""

    code: str
    has_words: bool
    """If not, only English words are known, and the wiki may have others."""
    decimal: str
    """Empty if the separators are not known. Only whole numbers are then safe to read and write."""
    thousands: str
    date_orders: tuple[str, ...]
    months: dict[str, int]
    truth: dict[str, bool]
    types: dict[str, str]
    """The English name of a type, by each of its names in lower case."""
    properties: dict[str, str]
    """The English name of one of SMW's own properties, by each of its names."""
    labels: dict[str, str]
    """The local name of a type or of one of SMW's own properties, by its English name."""
    property_namespaces: tuple[str, ...]
    concept_namespaces: tuple[str, ...]
    type_namespaces: tuple[str, ...]
    redirect_words: tuple[str, ...]

    def month(self, word: str) -> int:
        """The number of the month, or 0."""
        return self.months.get(word) or self.months.get(word.capitalize()) or self.months.get(word.lower(), 0)


@cache
def language(code: str) -> Language:
    code = code.lower().replace("-x-", "-") or "en"
    known = WORDS.get(code.partition("-")[0])
    words = known or _ENGLISH
    decimal, thousands = next((pair for pair, codes in SEPARATORS.items() if code in codes.split()), ("", ""))
    types, properties = _names(_ENGLISH.types, words.types), _names(_ENGLISH.properties, words.properties)
    yes, no = _entries(words.truth)
    spaces = [tuple(names) for names in _names(_ENGLISH.namespaces, words.namespaces).values()]
    return Language(
        code=code,
        has_words=bool(known),
        decimal=decimal,
        thousands=thousands,
        date_orders=tuple(words.date_orders.split()),
        months={n: i for i, names in enumerate(_names(_ENGLISH.months, words.months).values(), 1) for n in names},
        truth=dict.fromkeys([*yes, "true", "1"], True) | dict.fromkeys([*no, "false", "0"], False),
        types={name.lower(): english for english, names in types.items() for name in names},
        properties={name: english for english, names in (types | properties).items() for name in names},
        labels={english: names[0] for english, names in (types | properties).items()},
        property_namespaces=spaces[0],
        concept_namespaces=spaces[1],
        type_namespaces=spaces[2],
        redirect_words=(*words.redirect.split("/"), _ENGLISH.redirect),
    )


def _entries(text: str) -> list[list[str]]:
    return [entry.split("/") if entry else [] for entry in text.split("|")]


def _names(english: str, local: str) -> dict[str, list[str]]:
    """All names of each entry, the local ones first."""
    own = iter(_entries(local))
    return {names[0]: [*next(own, []), *names] for names in _entries(english)}
