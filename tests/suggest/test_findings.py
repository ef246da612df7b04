"""Which slips are pointed out, and which look-alikes are left in peace."""

import numpy as np
import pytest

from gardening import ExportBot
from smw_gardener.suggest.findings.nearness import nearest_in
from smw_gardener.suggest.findings.outliers import far_out
from suggest.wikis import bot_on, firms


@pytest.mark.parametrize(
    ("wrong", "right"),
    [("shipping", "Shipping"), ("Shiping", "Shipping"), ("Shpiping", "Shipping"), ("Shipping.", "Shipping"),
     ("Zurich", "Zürich"), ("pump 11", "Pump 11"), ("Cемья", "Семья"), ("NewYork", "New York")],
)  # fmt: skip
def test_near(wrong, right):
    assert nearest_in({wrong: 1, right: 9}) == {wrong: right}


@pytest.mark.parametrize(
    ("one", "other"),
    [("0.5", "-0.5"), ("Pump 11", "Pump 12"), ("1.5", "15"), ("Type A", "Type B"), ("Henry II", "Henry III"),
     ("C++", "C"), ("Mars", "Mary"), ("Female", "Male"), ("Bias 0.5", "Bias -0.5"), ("北京大学医院", "南京大学医院")],
)  # fmt: skip
def test_not_near(one, other):
    assert nearest_in({one: 1, other: 9}) == {}


def test_long_names_are_near_though_both_have_a_page():
    uses = {"Arabidopsis thaliana": 2, "Arabidopsis thalianna": 1, "Frame": 2, "Flame": 1}
    assert nearest_in(uses, set(uses)) == {"Arabidopsis thalianna": "Arabidopsis thaliana"}


@pytest.mark.parametrize("seed", range(10))
def test_a_long_tail_is_no_outlier(seed):
    sizes = np.random.default_rng(seed).lognormal(8, 1.5, 300)
    assert not far_out(sizes).any()
    assert np.flatnonzero(far_out(np.append(sizes, 1e12))).tolist() == [300]


def test_each_kind_gives_its_pages_and_its_mend(tmp_path):
    pages = firms() | {
        "Firm 5": "[[Secter::Farming]] [[Seat::town 3]] [[Category:Firm]]",
        "Firm 6": "[[Sector::Shiping]] [[Staff::many]] [[Category:Firms]]",
        "Firm 7": "[[Staff::7000000]] [[Seat::TOWN 3]]",
        "Portal": "* [[Category:Firm|Firms]]\nSee [[Category:Town]] for more.<!--\n* [[Category:Land]]-->",
        "Bern": "Bern is a [[Category:Town]] town. [[Category:Firm]]",
        **{f"Hill {number}": f"[[Height::{100 * number}]]" for number in range(1, 5)},
    }
    findings = bot_on(tmp_path, pages).json("suggest")["findings"]
    assert {(each["kind"], each["value"], each["instead"], *each["titles"]) for each in findings} == {
        ("property name", "Secter", "Sector", "Firm 5"),
        ("value", "Shiping", "Shipping", "Firm 6"),
        ("title", "TOWN 3", "Town 3", "Firm 7"),
        ("category name", "Category:Firms", "Category:Firm", "Firm 6"),
        ("rejected value", "many", None, "Firm 6"),
        ("outlier", "7000000", None, "Firm 7"),
        ("type", "Height", None, "Property:Height"),
        ("category link", "[[Category:Firm|Firms]]", "[[:Category:Firm|Firms]]", "Portal"),
    }
    mends = " ".join(each["mend"] for each in findings)
    assert "#REDIRECT [[Town 3]]" in mends and "[[Has type::Number]]" in mends


def test_an_ontology_may_have_classes_that_are_no_pages(tmp_path):
    (tmp_path / "classes.ttl").write_text("<urn:a> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:b> .")
    assert ExportBot(tmp_path, {"Mill": "[[Category:Sight]]"}, rules=["classes.ttl"]).json("suggest")["findings"] == []
