import pytest

from ask.asking import TYPES, garden_of, titles
from smw_gardener.answers.queries import ask
from smw_gardener.model.errors import InputError
from smw_gardener.model.literals import show

WIKI = TYPES | {
    "Category:Capital": "[[Category:City]]",
    "Category:City": "[[Category:Place]]",
    "Property:Capital of": "[[Subproperty of::Located in]]",
    "Property:Located in": "[[Subproperty of::Near]]",
    "Bern": "[[Category:Capital]] [[Capital of::Switzerland]] [[Population::134,000]] [[Area::5200 ha]] "
    "[[Founded::1191]] [[Motto::Bear town]] [[Census::1900;64000]] [[Label::Berne@fr]] [[Tag::Zähringer]]",
    "Graz": "[[Category:City]] [[Located in::Austria]] [[Population::290,000]] [[Area::127 km²]] [[Mayor::Help:Desk]] "
    "[[Founded::3 May 1128]] [[Website::https://graz.example/a b]] [[Census::1900;168000]] [[Census::2000;226000]]",
    "Troy": "[[Category:City]] [[Category:Not Capital]] {{#subobject:dig|Located in=Turkey}}",
    "Austria": "[[Category:Place]] [[Member of::EU]] [[Has topic::Category:Capital]]",
    "Styrian capital": "#REDIRECT [[Graz]]",
    "Help:Cities": "[[Has topic::Bern]]",
}


@pytest.fixture(scope="module")
def garden(tmp_path_factory):
    with garden_of(tmp_path_factory.mktemp("wiki"), WIKI) as opened:
        yield opened


@pytest.mark.parametrize(
    ("query", "expected"),
    {
        "[[category:City]]": "Bern Graz Troy",
        "[[Category:Place|+depth=1]]": "Austria Graz Troy",
        "[[Near::+|+depth=1]]": "Graz Troy#dig",
        "[[Located in::+|+depth=0]] [[Category:City]]": "Graz",
        "[[Subcategory of::Place]]": "Category:City",
        "[[Datentyp@de::URL]]": "Property:Website",
        "[[Styrian capital||Switzerland||Atlantis]]": "Graz Switzerland",
        "[[Help:+]]": "Help:Cities Help:Desk",
        "[[~Tr*]]": "Troy Troy#dig",
        "[[:+]] [[>G]] [[<<T]]": "Graz Switzerland",
        "[[Located in.Member of::EU]]": "Graz",
        "[[-Located in::<q>[[Category:City]] [[Population::<200000]]</q>]]": "Switzerland",
        "[[Category:Capital]] OR [[Member of::+]]": "Austria Bern",
        "[[Category:City]] AND [[Motto::+]] OR [[Member of::+]]": "Bern",
        "[[Population::<<134000||>>134000]]": "Graz",
        "[[Population::in:200000]] [[Area::52 km²]]": "Bern",
        "[[Founded::1 January 1191]]": "Bern",
        "[[Founded::~May 1128]] [[Founded::!~1191]] [[Founded::<today]]": "Graz",
        "[[Motto::~b??r*]] [[Motto::in:town]] [[Motto::!~*city]] [[Tag::ZAHRINGER]]": "Bern",
        "[[Website::~http://*a b]]": "Graz",
        "[[Census::1900;>100000]]": "Graz",
        "[[Census::<q>[[Founded::2000]] [[Population::<200000]]</q>]]": "",
        "[[Label::~B*@fr]] [[Label.Language code::fr]]": "Bern",
        "[[Has topic::<q>[[Category:City]]</q>]]": "Help:Cities",
        "[[Category:City]] [[Located in::!Austria]]": "Bern",
        "[[Category:City]] NOT [[Located in::Austria]]": "Bern Troy",
        "[[Category:City]] [[Located in::!+||Austria]]": "Graz Troy",
        "[[Category:City]] [[Category:!Capital]]": "Graz Troy",
        "[[Category:¬Capital]] [[Category:Not Capital]]": "Troy",
        "[[:+]] NOT <q>[[Category:City]] OR [[-Near::+]]</q>": "EU Troy#dig",
        "[[Located in::NOT <q>[[Member of::EU]]</q>]]": "Bern Troy#dig",
        "[[Category:!City]] NOT [[Property:+||Category:+]]": "Austria Help:Cities",
        "[[count(Census)::2]]": "Graz",
        "[[Category:City]] [[count(Census::?;<200000)::<<1]]": "Troy",
        "[[Population::?now]] [[Census.Population::<?now / 2]]": "Bern",
    }.items(),
)
def test_answers(garden, query, expected):
    assert sorted(titles(garden, query)) == expected.split()


def test_a_category_subquery_matches_subcategories_as_values_under_strong_entailment(tmp_path):
    with garden_of(tmp_path, WIKI, entailment="strong") as garden:
        assert titles(garden, "[[Has topic::<q>[[Category:City]]</q>]]") == ["Austria", "Help:Cities"]
        assert titles(garden, "[[Category:City]]") == ["Bern", "Graz", "Troy"]


def test_inferred_facts_count_as_direct(tmp_path):
    rules = {"rules": [{"if": "[[Member of::EU]]", "then": "[[Category:Capital]] [[Capital of::Europe]]"}]}
    with garden_of(tmp_path, WIKI, rules) as garden:
        assert titles(garden, "[[Category:Capital|+depth=0]]") == ["Austria", "Bern"]
        assert titles(garden, "[[Category:City|+depth=0]]") == ["Graz", "Troy"]
        assert titles(garden, "[[Located in::Europe|+depth=1]] NOT [[Located in::+|+depth=0]]") == ["Austria"]


def test_a_page_is_compared_and_sorted_by_its_own_sort_key(tmp_path):
    pages = {"Ann Zorn": "{{DEFAULTSORT:Zorn, Ann}} [[Category:Person]]", "Max": "[[Category:Person]]"}
    with garden_of(tmp_path, pages) as garden:
        assert titles(garden, "[[Category:Person]]") == ["Max", "Ann Zorn"]
        assert titles(garden, "[[Category:Person]] [[>N]] [[~Zorn*]]") == ["Ann Zorn"]


@pytest.mark.parametrize(
    ("parameters", "expected"),
    {
        "|sort=Population |order=desc": "Graz Bern",
        "|order=descending |limit=2": "Troy Graz",
        "|offset=1 |limit=1": "Graz",
        "|sort=Located in": "Graz Bern",
        "|sort=Census.Founded,Area |order=asc,desc": "Graz Bern",
        "|limit=0": "",
    }.items(),
)
def test_order(garden, parameters, expected):
    assert titles(garden, f"{{{{#ask: [[Category:City]] {parameters} }}}}") == expected.split()


def test_print_requests_of_the_first_smw(garden):
    old = ask(garden.reasoner, "[[Category:City]] [[area::*|Size]] [[Category:*]]").results
    assert old == ask(garden.reasoner, "[[Category:City]] |?Area=Size |?Category").results != []


def test_printouts(garden):
    query = """[[Graz]] |?area#ha=Size |?Located in.Member of |?Category |?Category:Capital |?-Mayor
        |?Census |+index=2 |+order=desc |+limit=1"""
    ((_, row),) = ask(garden.reasoner, query, ["?Founded"]).results
    assert {label: [show(garden.wiki.site, value) for value in values] for label, values in row.items()} == {
        "Size": ["12700 ha"],
        "Located in.Member of": ["EU"],
        "Category": ["Category:City", "Category:Place"],
        "Capital": ["false"],
        "-Mayor": [],
        "Census": ["226000"],
        "Founded": ["1128-05-03"],
    }


@pytest.mark.parametrize(
    ("query", "words"),
    {
        "[[Category:City]] |sort=Area": "leaves out what has no such value: 1 page",
        "[[Category:City]] |limt=3": 'Did you mean "limit"?',
        "[[Located in::Austria|Turkey]]": "Alternatives are parted by ||",
        "[[Mayor::>100]]": "Property:Mayor has no type",
        "[[Category:City]] NOT [[Mayor:Ann]]": "A property takes two colons",
        "[[Category:Citty]]": 'Did you mean "City"?',
    }.items(),
)
def test_surprises_are_pointed_out(garden, query, words):
    (problem,) = ask(garden.reasoner, query).problems
    assert words in problem.message


@pytest.mark.parametrize(
    ("query", "words", "rest"),
    [
        ("[[Category:City]] or [[Age::3]]", "Write it in capitals", "or [[Age::3]]"),
        ("[[Category:City]] [[Age::>old]]", "is not a number", ">old]]"),
        ("[[Near::<q>[[Age::3]] ]]", "not expected", "]]"),
        ("<q>[[Age::3]]", "subquery is not closed", "<q>[[Age::3]]"),
        ("[[Age::3", "not closed", "3"),
        ("[[Age.Near::A]]", "has the type Number", "Age.Near::A]]"),
        ("[[Census.Age::3]]", "its fields are Founded, Population", "Census.Age::3]]"),
        ("[[Nowhere:+]]", "no namespace", "Nowhere:+]]"),
        ("[[Category:City]] NOT", "condition is missing", ""),
        ("[[sum(Motto)::3]]", "have no sum", "Motto)::3]]"),
        ("[[Category:City]] |limit=-1", "not a whole number", "limit=-1"),
    ],
)
def test_an_error_points_at_its_place(garden, query, words, rest):
    with pytest.raises(InputError, match=words) as raised:
        ask(garden.reasoner, query)
    _, line, caret, _ = str(raised.value).split("\n")
    assert line[len(caret) - 1 :] == rest


def test_queries_far_beyond_the_limits_of_smw(garden):
    assert titles(garden, "[[Located in::" + "||".join([*map(str, range(5000)), "Austria"]) + "]]") == ["Graz"]
    assert titles(garden, "[[" + "Located in.-Located in." * 24 + "Population::+]]") == ["Bern", "Graz"]
    conditions = (f"[[Population::>{i}]] NOT [[Mayor::{i}]]" for i in range(100))
    assert titles(garden, " ".join(conditions)) == ["Bern", "Graz"]


@pytest.mark.parametrize(
    "query", ["<q>" * 20_000, "NOT " * 20_000, "[[" + "A." * 20_000 + "A::+]]", "[[A]]" * 5_000, "x" * 200_000]
)
def test_beyond_the_stated_limits_a_query_is_refused(garden, query):
    with pytest.raises(InputError, match=r"more than|longer than"):
        ask(garden.reasoner, query)
