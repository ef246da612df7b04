import random

import pytest

from gardening import ExportBot, changes
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.facts import prop
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.literals.coordinates import stored_coordinates
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Coordinates, Number, Text
from values.places import PLACES

PLACE = prop("Geographic coordinates")
TYPED = {f"Property:{name}": "[[Has type::Geographic coordinates]]" for name in ("Place", "Site")}


def schema(language="en"):
    return Schema(Site(language=language), (), Redirects({}))


@pytest.mark.parametrize(("text", "angles"), [*PLACES.items(), ("361, 0", None)])
def test_reading(text, angles):
    if angles:
        assert schema().parse(PLACE, text) == Coordinates(*angles)
    else:
        with pytest.raises(BadValue):
            schema().parse(PLACE, text)


@pytest.mark.parametrize("language", ["en", "de"])
def test_any_place_can_be_written_and_stored(language):
    chance, types = random.Random(1), schema(language)
    for _ in range(300):
        place = stored_coordinates(chance.uniform(-90, 90), chance.uniform(-180, 180) / 10 ** chance.randrange(6))
        assert types.parse(PLACE, types.format(PLACE, place)) == decode(encode(place)) == place


def test_distances():
    distance, pole, origin = FUNCTIONS["distance"].apply, Coordinates(90, 0), Coordinates(0, 0)
    assert distance(origin, pole) == Number(10007.543398)  # a quarter of a circle with a radius of 6,371 km
    assert distance(origin, Coordinates(0, 180)) == Number(20015.086796)
    assert distance(Coordinates(0, 179.5), Coordinates(0, -179.5)) == distance(origin, Coordinates(0, 1))
    assert distance(pole, Coordinates(90, 77)) == Number(0)
    assert distance(origin, Text("0,0")) is None


def test_a_line_in_another_notation_stays(tmp_path):
    """Earlier releases copied coordinates as they were typed."""
    bot = ExportBot(tmp_path, TYPED | {"Bridge": "[[Place::51°30′N, 0°6′W]]"})
    bot.rules("Site(x, p) :- Place(x, p).")
    assert changes(bot.json("run")) == {"Bridge": ["+Site::51.5,-0.1"]}
    bot.pages["Bridge"] = bot.pages["Bridge"].replace("51.5,-0.1", "51°30′N, 0°6′W")
    assert bot.json("run")["edits"] == []
    bot.edit({"Bridge": "[[Place::52, 0]]"})
    assert changes(bot.json("run")) == {"Bridge": ["+Site::52,0", "-Site::51°30′N, 0°6′W"]}


@pytest.mark.parametrize(
    ("value", "words"),
    [("1, 2 (5 leagues)", "not a distance"), (">1, 2 (5 km)", "no search around"), ("Bern (5 km)", "no pair of")],
)
def test_a_bad_search_is_explained(tmp_path, value, words):
    done = ExportBot(tmp_path, TYPED)("ask", f"[[Place::{value}]]")
    assert done.code == 2
    assert words in done.err
