"""Which page a title names, and where annotations count."""

from contextlib import closing

import pytest

from export.exports import Memory, revision_xml, said
from smw_gardener.model.errors import InputError
from smw_gardener.model.values import CONCEPT, PROPERTY, USER, Number, Page
from smw_gardener.wiki.export import ExportWiki


@pytest.fixture
def read(tmp_path):
    def read(namespaces, pages, language="en", **options):
        """A page is its number, or None for an export without `<ns>`, its title, and its text."""
        listed = "".join(f'<namespace key="{key}">{name}</namespace>' for key, name in namespaces.items())
        xml = f'<mediawiki xml:lang="{language}"><siteinfo><namespaces>{listed}</namespaces></siteinfo>'
        for number, title, text in pages:
            ns = "" if number is None else f"<ns>{number}</ns>"
            xml += f"<page><title>{title}</title>{ns}{revision_xml(text)}</page>"
        (tmp_path / "wiki.xml").write_text(f"{xml}</mediawiki>", "utf-8")
        with closing(ExportWiki(tmp_path / "wiki.xml", **options)) as wiki:
            return wiki.site, Memory().sync(wiki)

    return read


SPACES = {10: "Template", 12: "Help", 106: "Form", 828: "Module", 3000: "Store", 3001: "Store talk"}
EVERYWHERE = [(number, f"{name}:A", "[[Near::B]]") for number, name in SPACES.items()]


def stating(updates):
    return {title for title, reading in updates.items() if reading.facts}


def test_a_wikis_own_content_namespaces_count(read):
    assert stating(read(SPACES, EVERYWHERE)[1]) == {"Help:A", "Store:A"}
    assert stating(read({106: "Recipe"}, [(106, "Recipe:A", "[[Near::B]]")])[1]) == {"Recipe:A"}


def test_the_config_says_otherwise(read):
    site, updates = read(SPACES, EVERYWHERE, semantic_namespaces=["main", "Template", "3001"])
    assert stating(updates) == {"Template:A", "Store talk:A"}
    assert PROPERTY in site.semantic_namespaces
    with pytest.raises(InputError, match=r'no namespace "Stor".*Store'):
        read(SPACES, [], semantic_namespaces=["Stor"])


@pytest.mark.parametrize("has_numbers", [True, False])
@pytest.mark.parametrize(
    ("language", "spaces"),
    [
        ("en", {202: "Property", 208: "Concept"}),
        ("en", {112: "Property", 118: "Concept", 102: "Recipe", 108: "Dish"}),
        ("en", {104: "Property", 110: "Concept", 102: "Recipe"}),
        ("de", {122: "Attribut", 128: "Konzept"}),
        ("fi", {302: "Ominaisuus", 308: "Konsepti"}),
        ("en", {102: "Field", 108: "Saved query"}),
        ("de", {102: "Attribut", 108: "Konzept", 3000: "Concept"}),
    ],
)
def test_smws_namespaces_under_other_numbers_and_names(read, language, spaces, has_numbers):
    texts = ["[[Has type::Number]]", "{{#concept:[[Size::3]]}}", "[[Size::3]]", "[[Size::3]]"]
    pages = [
        (number if has_numbers else None, f"{name}:Size", text)
        for (number, name), text in zip(spaces.items(), texts, strict=False)
    ]
    site, updates = read(spaces, [*pages, (0, "Mill", "[[Size::3]]")], language)
    found = [updates[title].page.namespace for _, title, _ in pages]
    assert found[:2] == [PROPERTY, CONCEPT]
    assert [site.to_wiki_number(number) for number in found] == list(spaces)
    for title in ["Mill", *(title for _, title, _ in pages[2:])]:
        assert [fact.value for fact in updates[title].facts] == [Number(3)]


def test_a_wiki_without_smw_may_use_its_numbers(read):
    site, updates = read({102: "Recipe"}, [(102, "Recipe:Soup", "[[Near::Recipe:Stew]]")])
    assert updates["Recipe:Soup"].page.namespace != PROPERTY
    assert said(site, updates["Recipe:Soup"].facts) == {"Near::Recipe:Stew"}


def test_the_number_decides_whatever_the_prefix(read):
    pages = [
        (0, "Anna", "#REDIRECT [[Uživatelka:Anna]]"),
        (0, "Mill", "[[Near::Uživatelka:Anna]]"),
        (2, "Uživatelka:Anna", "[[Near::Mill]]"),
        (3000, "Sklad:Sever", "[[Near::Mill]]"),
        (0, "Star Wars: Mills", "[[Near::Mill]]"),
    ]
    _, updates = read({2: "Uživatel"}, pages, "cs")
    assert stating(updates) == {"Mill", "Uživatel:Anna", "Sklad:Sever", "Star Wars: Mills"}
    assert updates["Mill"].facts[0].value == updates["Anna"].redirect == Page(USER, "Anna")
