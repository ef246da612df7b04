import pytest

from ask.asking import TYPES, added, dry_run, garden_of, titles
from smw_gardener.answers.containment import contains
from smw_gardener.model.errors import InputError

RIVERS = {
    "Concept:Upstream": "{{#concept: [[Flows into::Sea]] OR [[Flows into::<q>[[Concept:Upstream]]</q>]] |Rivers}}",
    "Rhine": "[[Flows into::Sea]] [[Category:River]]",
    "Main": "[[Flows into::Rhine]] [[Category:River]]",
    "Okavango": "[[Flows into::Delta]] [[Category:River]]",
}
INLAND = {
    "rules": [{"name": "inland", "if": "[[Category:River]] NOT [[Concept:Upstream]]", "then": "[[Category:Inland]]"}]
}


def problems(result):
    return {problem.source.rpartition("/")[2]: problem.message for problem in result.problems}


def test_a_rule_can_negate_a_cyclic_concept(tmp_path):
    assert added(dry_run(tmp_path, RIVERS, INLAND)) == {"Okavango": ["Category:Inland"]}


def test_a_concept_puts_its_members_in_its_category_but_is_itself_no_subject_of_rules(tmp_path):
    pages = RIVERS | {"Concept:Upstream": RIVERS["Concept:Upstream"] + "[[Category:Draining]]"}
    rules = {"rules": [{"if": "[[Category:Draining]]", "then": "[[Age::1]]"}]}
    assert added(dry_run(tmp_path, pages, rules)) == {
        river: ["Age::1", "Category:Draining"] for river in ("Main", "Rhine")
    }
    with garden_of(tmp_path, pages) as garden:
        assert titles(garden, "[[Category:Draining]]") == ["Main", "Rhine", "Concept:Upstream"]


@pytest.mark.parametrize(
    ("definition", "source", "words"),
    [
        ("{{#concept: <q>[[Flows into::Sea]] }}", "Concept:Upstream", "not closed"),
        ("{{#concept: [[Category:River]] NOT [[Concept:Upstream]] }}", "Concept:Upstream", "its own absence"),
        ("{{#concept: [[Category:Inland]] }}", "rules.yaml", "Category:Inland depends on its own absence"),
        ("{{#concept: [[Concept:Nowhere]] }}", "Concept:Nowhere", "Concept:Nowhere is not defined"),
        ("{{#concept: [[Motto::{{Missing}}]] }}", "Concept:Upstream", "could not be expanded"),
        ("Blanked.", "Concept:Upstream", "Concept:Upstream is not defined"),
    ],
)
def test_a_bad_concept_is_a_problem_and_absence_from_it_proves_nothing(tmp_path, definition, source, words):
    good = {f"Concept:{name}": "{{#concept: [[Flows into::Sea]] }} [[Category:Coastal]]" for name in "AZ"}
    result = dry_run(tmp_path, RIVERS | good | {"Concept:Upstream": definition}, INLAND)
    assert words in problems(result)[source]
    assert added(result) == {"Rhine": ["Category:Coastal"]}


def test_a_concept_that_negates_its_own_category_is_in_doubt(tmp_path):
    result = dry_run(tmp_path, RIVERS | {"Concept:Odd": "{{#concept: [[Category:!Even]] }} [[Category:Even]]"})
    assert "depends on its own absence" in problems(result)["Concept:Odd"]
    assert not added(result)


def test_asking_for_an_undefined_concept_is_an_error(tmp_path):
    with garden_of(tmp_path, RIVERS) as garden, pytest.raises(InputError, match='Did you mean "Concept:Upstream"'):
        titles(garden, "[[Concept:Upstrem]]")


@pytest.fixture(scope="module")
def garden(tmp_path_factory):
    pages = {
        "Concept:Baby": "{{#concept: [[Age::<3]] }} [[Category:Infant]]",
        "Concept:Child": "{{#concept: [[Age::<18]] }}",
        "Concept:Wet": "{{#concept: [[Touches::Sea]] OR [[Touches::<q>[[Concept:Wet]]</q>]] }}",
        "Category:Infant": "[[Category:Person]]",
        "Property:Flows into": "[[Subproperty of::Touches]] [[Inverse of::Property:Fed by]]",
        "Property:Teaches": "[[Has domain::Category:Person]] [[Has range::Category:Course]]",
        "Ann": "[[Age::2]]",
        "Ben": "[[Age::12]]",
    }
    with garden_of(tmp_path_factory.mktemp("wiki"), TYPES | RIVERS | pages) as opened:
        yield opened


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ("Concept:Child", "Concept:Baby", "yes"),
        ("Concept:Baby", "Concept:Child", "no"),
        ("Category:Person", "Concept:Baby", "yes"),
        ("Category:Person", "[[Age::1||2]]", "yes"),
        ("Concept:Child", "Category:Infant", "unknown"),
        ("[[Age::<<3]]", "Concept:Baby", "unknown"),
        ("Concept:Wet", "Concept:Upstream", "yes"),
        ("Concept:Upstream", "Concept:Wet", "unknown"),
        ("Concept:Upstream", "[[Flows into.Flows into::Sea]]", "yes"),
        ("[[-Fed by::+]]", "Concept:Upstream", "yes"),
        ("[[Category:Person]] [[Teaches::<q>[[Category:Course]]</q>]]", "[[Teaches::+]]", "yes"),
        ("NOT [[Concept:Baby]]", "[[Category:River]] NOT [[Concept:Child]]", "yes"),
        ("NOT [[Concept:Baby]]", "[[Age::>10]]", "unknown"),
        ("[[Founded::~1900]] OR [[Founded::1901]]", "[[Founded::~May 1900||1 January 1901]]", "yes"),
        ("[[Motto::~Bear*]]", "[[Motto::~Bear t?wn*||Bears]]", "yes"),
    ],
)
def test_containment_by_definitions(garden, outer, inner, expected):
    assert contains(garden.reasoner, garden.settings, outer, inner).by_definitions == expected


def test_containment_by_members(garden):
    found = contains(garden.reasoner, garden.settings, "Concept:Upstream", "Category:River")
    assert (found.members, [page.name for page in found.outside]) == (3, ["Okavango"])
