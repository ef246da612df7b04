"""The two commands, and the examples in docs/queries.md."""

import csv
import io
import re
import shlex
from pathlib import Path

import pytest
import yaml

from ask.asking import added, dry_run, garden_of, messages, titles
from gardening import ExportBot

MANUAL = (Path(__file__).parents[2] / "docs" / "queries.md").read_text(encoding="utf-8")
PAGES, RULES = map(yaml.safe_load, re.findall(r"```yaml\n(.*?)```", MANUAL, re.S))


@pytest.fixture
def bot(tmp_path):
    return ExportBot(tmp_path, PAGES)


@pytest.mark.parametrize(
    ("command", "output"), re.findall(r"```console\n\$ smw-gardener (.*?)\n(.*?)```", MANUAL, re.S)
)
def test_the_commands_in_the_manual(bot, command, output):
    assert bot(*shlex.split(command))[:2] == (0, output)


def test_the_queries_in_the_manual(tmp_path):
    examples = dict(re.findall(r"^\| `(\[\[.*?)` \| (\w[\w, ]*) \|", MANUAL.replace("\\|", "|"), re.M))
    assert len(examples) > 20
    with garden_of(tmp_path, PAGES) as garden:
        assert {query: ", ".join(titles(garden, query)) for query in examples} == examples


def test_the_rules_in_the_manual(tmp_path):
    result = dry_run(tmp_path, PAGES | {"Property:Inhabitants": "[[Has type::Number]]"}, RULES)
    assert added(result) == {"Graz": ["Country::Austria"], "Styria": ["Category:Region", "Inhabitants::290000"]}
    (message,) = messages(result)
    assert f'"{message}"' in MANUAL


def test_json_with_options_that_override_the_query(bot):
    options = ("--print", "Population", "--print", "Mayor", "--sort", "Population", "--order", "desc", "--limit", "1")
    assert bot.json("ask", "[[Category:City]] |order=asc |limit=9", *options) == {
        "results": [{"title": "Graz", "printouts": {"Population": ["290000"], "Mayor": []}}],
        "total": 2,
        "in_doubt": [],
        "causes": [],
        "problems": [],
    }


def test_csv_holds_no_formulas(bot):
    bot.edit({"Property:Motto": "[[Has type::Text]]", "@Home": '[[Motto::=1+1, "so"]] [[Population::-5]]'})
    done = bot("ask", "[[Motto::+]] |?Motto=+Words |?Population", "--format", "csv")
    assert list(csv.reader(io.StringIO(done.out))) == [
        ["Page", "'+Words", "Population"],
        ["'@Home", '\'=1+1, "so"', "-5"],
    ]


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (("ask", "Category:City"), "A query looks like"),
        (("ask", "[[Bern]]", "--format", "xml"), "Use table, csv or json"),
        (("ask", "[[Bern]]", "--order", "up"), "use asc, desc or random"),
        (("contains", "Bern", "Concept:Big"), "neither a category nor a concept"),
        (("contains", "Category:Citty", "Concept:Big"), 'Did you mean "Category:City"'),
    ],
)
def test_bad_input(bot, words, hint):
    done = bot(*words)
    assert (done.code, done.out) == (2, "")
    assert hint in done.err


def test_exit_codes_of_contains(bot):
    assert bot.json("contains", "Concept:Big", "Concept:Town", code=1)["outside"] == ["Bern"]
    assert bot.json("contains", "Category:City", "Concept:Big")["by_definitions"] == "unknown"
    assert bot("contains", "Category:City", "Concept:Big", "--strict").code == 1


def test_a_limit_on_rules_can_be_set_for_one_query(bot):
    assert "max_facts" in bot("ask", "[[Category:City]]", "--max-facts", "1").err
    assert "Bern" in bot("ask", "[[Category:City]]", "--max-facts", "1000").out
