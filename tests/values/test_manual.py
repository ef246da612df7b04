"""The examples of docs/types.md."""

import re
from pathlib import Path

import yaml

from gardening import ExportBot, changes, problems
from smw_gardener.model.literals.coordinates import parse_coordinates
from smw_gardener.model.values import Coordinates

MANUAL = (Path(__file__).parents[2] / "docs" / "types.md").read_text(encoding="utf-8")
PAGES, RULES = map(yaml.safe_load, re.findall(r"^```yaml\n(.*?)^```", MANUAL, re.S | re.M))


def test_the_queries(tmp_path):
    bot, examples = ExportBot(tmp_path, PAGES), dict(re.findall(r"^\| `(\[\[.*?)` \| (.*?) \|", MANUAL, re.M))
    assert len(examples) > 5
    for query, titles in examples.items():
        assert ", ".join(result["title"] for result in bot.json("ask", query)["results"]) == titles


def test_the_rule(tmp_path):
    bot = ExportBot(tmp_path, PAGES)
    bot.rules(RULES["rules"][0]["rule"])
    report = bot.json("run")
    assert changes(report) == {
        "London": ["+Near::Richmond Park"],
        "Richmond Park": ["+Area::9.55 km²", "+Near::London"],
    }
    assert problems(report).startswith("Property:Twin: ")


def test_the_notations():
    table = MANUAL.partition("| Notation |")[2].partition("\n\n")[0]
    assert set(map(parse_coordinates, re.findall("`(.*?)`", table))) == {Coordinates(51.5, -0.1)}
