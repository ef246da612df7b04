"""The entailment rules, the vocabulary, the checks of the schema, and the schema of SMW+."""

import pytest

from rules.gardens import NUMBER, TEXT

RECORDS = {
    "Property:Year": NUMBER,
    "Property:Studied": "[[Has type::Record]] [[Has fields::Subject;Year]] [[Subproperty of::Has education]]",
    "Property:Has education": "[[Has type::Record]] [[Has fields::Subject;Year]]",
    "Category:Comedy": "[[Category:Movie]]",
    "Category:Movie": "[[Category:Art]]",
    "John": "[[Has hobby::Category:Comedy]] [[Studied::Category:Movie;2008]]",
}


def test_weak_entailment_leaves_category_values_alone(wiki):
    assert wiki.edit(RECORDS).run(materialise="all").facts == {
        "Category:Comedy": ["Category:Art"],
        "John": ["Has education::Category:Movie;2008"],
    }


def test_strong_entailment_lifts_values_and_the_fields_of_records(wiki):
    assert wiki.edit(RECORDS).run(materialise="all", entailment="strong").facts["John"] == [
        "Has education::Category:Art;2008",
        "Has education::Category:Movie;2008",
        "Has hobby::Category:Art",
        "Has hobby::Category:Movie",
        "Studied::Category:Art;2008",
    ]


@pytest.mark.parametrize("types", [False, True], ids=["untyped", "typed"])
def test_the_vocabulary_infers_whatever_its_types(wiki, types):
    terms = ("Has characteristic", "Inverse of", "Has property chain", "Has domain", "Has range", "Equivalent to")
    wiki.edit({f"Property:{term}": TEXT for term in terms if types})
    wiki.edit(
        {
            "Property:In": "[[Has characteristic::transitive]] [[Has domain::Place]]",
            "Property:Near": "[[Has characteristic::Symmetric]] [[Equivalent to::Property:By]]",
            "Property:Runs": "[[Inverse of::Run by]] [[Has range::Category:Town]]",
            "Property:Serves": "[[Has property chain::Runs; Property:In;In]]",
            "Category:Town": "[[Equivalent to::Category:Borough]]",
            "Al": "[[Runs::A]] [[By::Bo]]",
            "Bo": "A person.",
            "A": "[[In::B]]",
            "B": "[[In::C]]",
        }
    )
    assert wiki.run().facts == {
        "Al": ["Near::Bo", "Serves::C"],
        "Bo": ["By::Al", "Near::Al"],
        "A": ["Category:Borough", "Category:Place", "Category:Town", "In::C", "Run by::Al"],
        "B": ["Category:Place"],
    }


@pytest.mark.parametrize(
    ("said", "pages", "marked"),
    [
        ("Has characteristic::Functional", {"A": "[[P::X]] [[P::Y]]", "B": "[[P::X]]"}, "A"),
        ("Has max cardinality::2", {"A": "[[P::X]] [[P::Y]] [[P::Z]]", "B": "[[P::X]] [[P::Y]]"}, "A"),
        ("Has max cardinality::0", {"A": "[[P::X]]", "B": "[[Q::X]]"}, "A"),
        ("Has characteristic::Inverse functional", {"A": "[[P::X]]", "B": "[[P::X]]", "C": "[[P::Y]]"}, "AB"),
        ("Has characteristic::InverseFunctionalProperty", dict.fromkeys("ABCDEFGHIJKL", "[[P::X]]"), "ABCDEFGHIJKL"),
        ("Has characteristic::Asymmetric", {"A": "[[P::B]]", "B": "[[P::A]]", "C": "[[P::A]]", "D": "[[P::D]]"}, "ABD"),
        ("Has characteristic::Irreflexive", {"A": "[[P::A]]", "B": "[[P::A]]"}, "A"),
        ("Has characteristic::Acyclic", {"A": "[[P::B]]", "B": "[[P::A]] [[P::C]]", "C": "[[P::X]]"}, "AB"),
        ("Expects subject in::Category:K", {"A": "[[P::X]]", "B": "[[P::X]] [[Category:K]]"}, "A"),
        ("Disjoint with::Property:Q", {"A": "[[P::X]] [[Q::X]]", "B": "[[P::X]] [[Q::Y]]"}, "A"),
    ],
)
def test_the_vocabulary_checks(wiki, said, pages, marked):
    wiki.edit({"Property:P": f"[[{said}]]", **pages}).run()
    assert (sorted(wiki.warnings), wiki.facts) == (list(marked), {})


def test_the_vocabulary_counts_only_on_its_own_pages(wiki):
    said = "[[Has min cardinality::-3]] [[Expects minimum::x]] [[Has domain and range::A;B]] [[Is inverse of::Bo]]"
    wiki.edit({"Property:Has min cardinality": NUMBER, "Al": said, "Bo": "[[Al::Bo]]"}).run()
    assert (wiki.warnings, wiki.facts, wiki.problems) == ({}, {}, [])


def test_the_vocabulary_can_be_renamed(wiki):
    wiki.edit({"Property:P": "[[Umkehrung::Q]] [[Inverse of::R]]", "A": "[[P::B]]", "B": "."})
    assert wiki.run(vocabulary={"Inverse of": "Umkehrung"}).facts == {"B": ["Q::A"]}


def test_cycles_in_the_hierarchies_mark_their_members_until_one_link_goes(wiki):
    wiki.edit(
        {"Category:A": "[[Category:B]]", "Category:B": "[[Category:A]] [[Category:C]]", "Category:D": "[[Category:A]]"}
    )
    wiki.edit(
        {"Category:C": "[[Category:C]]", "Property:P": "[[Subproperty of::Q]]", "Property:Q": "[[Subproperty of::P]]"}
    )
    assert sorted(wiki.run().warnings) == ["Category:A", "Category:B", "Property:P", "Property:Q"]
    assert wiki.warnings["Category:A"][0].startswith("Category:A is in Category:B, which is itself below Category:A.")
    assert wiki.edit({"Category:B": "[[Category:C]]", "Property:Q": "."}).run().warnings == {}


def test_cardinalities_that_nothing_can_meet_mark_the_property_and_not_its_pages(wiki):
    wiki.edit(
        {
            "Property:A": "[[Has min cardinality::3]] [[Has max cardinality::2]] [[Expects subject in::Car]]",
            "Property:B": "[[Has min cardinality::2]] [[Has characteristic::Functional]]",
            "Property:C": "[[Has min cardinality::2]] [[Subproperty of::D]]",
            "Property:D": "[[Has min cardinality::1]] [[Has max cardinality::1]]",
            "Property:E": "[[Has max cardinality::-1]]",
            "Bus": "[[Category:Car]] [[A::X]] [[C::X]] [[E::X]]",
        }
    ).run()
    assert sorted(wiki.warnings) == ["Property:A", "Property:B", "Property:C", "Property:E"]
    assert "at least 3, and at most 2" in wiki.warnings["Property:A"][0]
    assert "its superproperty D takes at most 1" in wiki.warnings["Property:C"][0]


@pytest.mark.parametrize("kind", ["", TEXT, "[[Has type::Record]] [[Has fields::Has domain;Has range]]"])
def test_domains_and_ranges_of_smw_plus_are_checked_in_pairs(wiki, kind):
    pairs = (
        "[[has domain and range::Category:City; Category:Land]] [[Has domain and range::Category:Land;Category:Globe]]"
    )
    wiki.edit(
        {
            "Property:Has domain and range": kind,
            "Property:In": f"{pairs} [[Has min cardinality::1]]",
            "Property:Size": f"{NUMBER} [[Has domain and range::Category:City; ]]",
            "Property:Sees": "[[Has domain and range::; Category:Globe]]",
            "Category:Capital": "[[Category:City]]",
            "Earth": "[[Category:Globe]] [[Sees::Earth]]",
            "Chile": "[[Category:Land]] [[In::Earth]]",
            "Santiago": "[[Category:Capital]] [[In::Chile]] [[Size::5]]",
            "Lima": "[[Category:City]] [[In::Peru]]",
            "Crossed": "[[Category:City]] [[In::Earth]]",
            "Nowhere": "[[Category:Capital]]",
            "Stone": "[[In::Chile]]",
            "Eye": "[[Sees::Chile]]",
        }
    ).run()
    found = {violation.title: violation.constraint for violation in wiki.result.violations}
    assert found == {"Crossed": "Range", "Eye": "Range", "Nowhere": "Min cardinality", "Stone": "Domain"}
    assert (wiki.facts, len(wiki.result.violations)) == ({}, 4)


def test_a_misspelt_domain_is_pointed_out(wiki):
    wiki.edit(
        {"Property:Capital": "[[Has domain and range::County;]]", "Peru": "[[Category:Country]] [[Capital::Lima]]"}
    )
    assert "Category:County has no page and no members" in wiki.run().warnings["Peru"][0]


def test_smw_plus_infers_inverses_and_its_two_categories(wiki):
    wiki.edit({"Property:In": "[[Category:Transitive properties]]", "Property:Holds": "[[Is inverse of::Property:In]]"})
    wiki.edit(
        {"Property:By": "[[Category:Symmetrical properties]]", "A": "[[In::B]] [[By::C]]", "B": "[[In::C]]", "C": "."}
    )
    assert wiki.run().facts == {"A": ["In::C"], "B": ["Holds::A"], "C": ["By::A", "Holds::A", "Holds::B"]}
