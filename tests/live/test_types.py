"""Coordinates, custom types and converted subproperties on a live wiki."""

import pytest

from gardening import Bot, changes, reasons
from values.places import PLACES

TYPED = {f"Property:{name}": "[[Has type::Geographic coordinates]]" for name in ("Place", "Site")}
AREA = {
    "Type:Area": "[[Corresponds to::1 km²]] [[Corresponds to::100 ha]]",
    "Template:Typed": "[[Has type::{{{1}}}]]",
    "Property:Area": "{{Typed|Area}}",
    "Property:Extent": "[[Has type::Area]]",
    "Field": "[[Area::50 ha]]",
}


def found(bot, query):
    return {result["title"]: result for result in bot.json("ask", query)["results"]}


@pytest.mark.parametrize("private", [False, True], ids=["bulk export", "smwbrowse"])
def test_coordinates_are_read_written_and_searched_as_maps_does(new_wiki, tmp_path, private):
    wiki = new_wiki(extensions=("Maps",), private=private)
    wiki.fill(TYPED)
    parts = (f"{{{{#subobject:p{number}|Place={text}}}}}" for number, text in enumerate(PLACES))
    wiki.fill({"Atlas": "".join(parts), "Corner": "[[Place::51.58, 0.03]]", "Beyond": "[[Place::51.5, 0.05]]"})
    bot = Bot(tmp_path, wiki)
    bot.rules("Site(x, p) :- Place(x, p).")
    assert not bot.json("run")["unwritten"]
    wiki.run_jobs()
    assert bot.json("run")["edits"] == []

    assert len(wiki.ask("[[Site::+]]")) == 2 + sum(map(bool, PLACES.values()))
    for angles in set(filter(None, PLACES.values())):
        wanted = {f"Atlas#p{number}" for number, each in enumerate(PLACES.values()) if each == angles}
        place = "{:.14f}, {:.14f}".format(*angles)
        assert set(found(bot, f"[[Site::{place}]]")) == set(wiki.ask(f"[[Site::{place}]]")) == wanted
    for value in ("51.5, -0.1 (10 km)", "!51.5, -0.1 (10 km)", "51.5, -0.1 (0,6 mi)", ">51.5, 0", "<51.5, 0"):
        assert set(found(bot, f"[[Place::{value}]]")) == set(wiki.ask(f"[[Place::{value}]]"))
    assert "Corner" in found(bot, "[[Place::51.5, -0.1 (10 km)]]")  # it is 12.7 km away


def test_without_maps_no_coordinates_are_written(smw, tmp_path):
    smw.fill(TYPED | {"Bridge": "[[Category:Sight]]"})
    bot = Bot(tmp_path, smw)
    bot.rules("Site(x, p) :- Sight(x), p = coordinates(51.5, -0.1).")
    report = bot.json("run")
    assert "Bridge" not in changes(report)
    assert "extension Maps" in reasons(report)["Bridge"]


def test_a_live_smw_has_no_custom_types(smw, tmp_path):
    smw.fill(AREA)
    bot = Bot(tmp_path, smw)
    bot.rules('Extent(x, a) :- Area(x, _), a = quantity(5, "km²").')
    assert "Field" not in changes(bot.json("run"))
    assert set(found(bot, "[[Area::50 ha]]")) == set(smw.ask("[[Area::50 ha]]")) == {"Field"}
    assert not found(bot, "[[Area::0.5 km²]]")


def test_without_smw_a_custom_type_is_read_and_followed(new_wiki, tmp_path):
    wiki = new_wiki(
        smw=False, settings="$wgExtraNamespaces[102] = 'Property'; $wgExtraNamespaces[103] = 'Property_talk';"
    )
    wiki.fill(AREA)
    bot = Bot(tmp_path, wiki)
    bot.rules("Extent(x, a) :- Area(x, a).")
    assert changes(bot.json("run")) == {"Field": ["+Extent::0.5 km²"]}
    wiki.put("Type:Area", "[[Corresponds to::1 km²]] [[Corresponds to::10 ha]]")
    assert changes(bot.json("run")) == {"Field": ["+Extent::5 km²", "-Extent::0.5 km²"]}


def test_smw_finds_a_converted_amount(smw, tmp_path):
    smw.fill({"Property:Route": "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]"})
    smw.fill({"Property:Climb": "[[Has type::Quantity]] [[Corresponds to::1 m]] [[Subproperty of::Route]]"})
    smw.fill({"Pass": "[[Climb::3000 m]]"})
    bot = Bot(tmp_path, smw)
    assert changes(bot.json("run")) == {"Pass": ["+Route::3 km"]}
    smw.run_jobs()
    assert set(smw.ask("[[Route::3 km]]")) == {"Pass"}
    assert bot.json("run")["edits"] == []
