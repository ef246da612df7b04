"""Which namespaces of an export are SMW's, and in which of them annotations count. An export tells neither."""

from collections.abc import Iterable, Mapping
from itertools import chain, count

from smw_gardener.model.errors import InputError
from smw_gardener.model.languages import Language
from smw_gardener.model.site import DEFAULT_SEMANTIC_NAMESPACES, Site
from smw_gardener.model.values import CATEGORY, CONCEPT, PROPERTY
from smw_gardener.model.wording import suggestion

FIRST_CUSTOM = 100
"""The numbers below it are MediaWiki's."""

# In all languages that SMW and Page Forms come with. "Attribute" is from early versions of SMW.
_PROPERTY_NAMES = (
    "Property", "Attribute", "Atributo", "Atribút", "Atrybut", "Attribut", "Egenskap", "Eigenschap", "Ominaisuus",
    "Properti", "Propiedad", "Propietat", "Propriedade", "Proprietà", "Propriété", "Tulajdonság", "Властивість",
    "Свойство", "תכונה", "خاصية", "属性", "屬性", "속성",
)  # fmt: skip
_CONCEPT_NAMES = (
    "Concept", "Conceito", "Concepte", "Concepto", "Concetto", "Koncepció", "Konsep", "Konsept", "Konsepti",
    "Konzept", "Pojęcie", "Концепция", "Концепція", "רעיון", "مبدأ", "概念", "개념",
)  # fmt: skip
_FORM_NAMES = (
    "Form", "Formulaire", "Formular", "Formulari", "Formulario", "Formulier", "Formulir", "Lomake", "Maschera",
    "Skjema", "Φόρμα", "Форма", "טופס", "استمارة", "فرم", "表单", "表單",
)  # fmt: skip
_FORM = 106
# Of Widgets, Maps, UploadWizard, TimedMediaHandler, Scribunto, Translate, Gadgets (two) and StructuredDiscussions.
_WITHOUT_CONTENT = frozenset({274, 420, 460, 710, 828, 1198, 2300, 2302, 2600})
_UNUSED = 1_000_000


def renumbering(names: Mapping[int, str], words: Language) -> dict[int, int]:
    """The number used here for each namespace that has another on the wiki. SMW's get their usual ones."""
    properties = _named(names, PROPERTY, words.property_namespaces, _PROPERTY_NAMES, words)
    if properties is None and (PROPERTY not in names or CONCEPT in names or not words.has_words):
        properties = PROPERTY  # under a name of the wiki's own, if it is there at all
    expected = CONCEPT if properties is None else properties + CONCEPT - PROPERTY
    concepts = _named(names, expected, words.concept_namespaces, _CONCEPT_NAMES, words)
    if concepts is None and properties in names:
        concepts = expected
    numbers = {}
    for on_wiki, usual in ((properties, PROPERTY), (concepts, CONCEPT)):
        if on_wiki is not None:
            numbers.update({on_wiki: usual, on_wiki + 1: usual + 1})
    usual_numbers = (PROPERTY, PROPERTY + 1, CONCEPT, CONCEPT + 1)
    displaced = [number for number in (PROPERTY, CONCEPT) if number in names and number not in numbers]
    freed = sorted(number for number in numbers if number % 2 == 0 and number not in usual_numbers)
    for on_wiki, here in zip(displaced, chain(freed, count(_UNUSED, 2)), strict=False):
        numbers.update({on_wiki: here, on_wiki + 1: here + 1})
    return {on_wiki: here for on_wiki, here in numbers.items() if on_wiki != here}


def semantic(site: Site, configured: Iterable[str]) -> frozenset[int]:
    """The namespaces that the config names, or else SMW's defaults and the wiki's own content namespaces."""
    if named := {_configured(site, name) for name in configured}:
        return frozenset({*named, CATEGORY, PROPERTY, CONCEPT})
    return DEFAULT_SEMANTIC_NAMESPACES | {space.number for space in site.namespaces if _is_own(site, space.number)}


def _named(
    names: Mapping[int, str], usual: int, local: tuple[str, ...], any_language: tuple[str, ...], words: Language
) -> int | None:
    """Finds one of SMW's namespaces. A name that is known to be of another language counts only at its usual number."""
    if names.get(usual) in (*local, *any_language):
        return usual
    numbers = {name: number for number, name in names.items() if number >= FIRST_CUSTOM and number % 2 == 0}
    candidates = local if words.has_words else any_language
    return min((numbers[name] for name in candidates if name in numbers), default=None)


def _is_own(site: Site, number: int) -> bool:
    on_wiki, name = site.to_wiki_number(number), site.namespace_name(number)
    if number < FIRST_CUSTOM or number % 2 or on_wiki in _WITHOUT_CONTENT:
        return False
    is_form = name in _FORM_NAMES and on_wiki in (_FORM, site.to_wiki_number(PROPERTY) + _FORM - PROPERTY)
    return not is_form and name.lower() != "smw/schema"


def _configured(site: Site, name: str) -> int:
    number = site.find_namespace(name)
    if number is None or number < 0:
        hint = suggestion(name, [space.name for space in site.namespaces]) or " Use a name or a number that it lists."
        raise InputError(f'semantic_namespaces: the export has no namespace "{name}".{hint}')
    return number
