"""A rule that the wiki keeps from running is suspended: its lines stay, and all else goes on."""

from dataclasses import dataclass, field

import pytest
import yaml

from gardening import BLOCK, NEAR, ExportBot, changes, problems
from rules.gardens import DATE, NUMBER, TEXT
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.refusals import Refused

KILOMETRES = "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]"
HALL = {"Property:Size": NUMBER, "Hall": "[[Size::20]]"}
RIVER = {"Property:Length": KILOMETRES, "Rhine": "[[Length::1230 km]]"}
KIT = {"Property:Total": NUMBER, "Kit": "[[Category:Kit]] [[Part::Wheel]]"}
TOTAL = "Total(k, n) :- Kit(k), n = count{p : Part(k, p)}."
COUNTER = {"Property:Rank": NUMBER, "Property:Top": NUMBER, "Ladder": "[[Rank::1]] [[Top::2]]"}
COUNTING = "Rank(x, m) :- Rank(x, n), Top(x, top), n < top, m = n + 1."
TYPO = "[[Has type::Numbr]]"


def rule(**keys):
    return {"rules.yaml": yaml.safe_dump({"rules": [{"name": "tested"} | keys]})}


def constraint(**keys):
    return {"rules.yaml": yaml.safe_dump({"constraints": [{"name": "tested"} | keys]})}


def query_rule(condition, conclusion="[[Category:Large]]"):
    return rule(**{"if": condition, "then": conclusion})


def on_wiki(text):
    return {"Rules": f"{{{{Gardener rule|name=tested|rule=<nowiki>{text}</nowiki>}}}}"}


@dataclass
class Story:
    """The rule writes on `holder`, until the `edit` stops it. The problem names `blamed`, or else the edited page."""

    files: dict
    pages: dict
    holder: str
    edit: dict
    blamed: str = ""
    config: dict = field(default_factory=dict)


STORIES = {
    "a file's comparison, by a type": Story(
        rule(rule="Large(x) :- Size(x, s), s > 10."), HALL, "Hall", {"Property:Size": TEXT}
    ),
    "a file's query, by a deleted type": Story(query_rule("[[Size::>10]]"), HALL, "Hall", {"Property:Size": None}),
    "a file's query, by a unit": Story(
        query_rule("[[Length::>900 m]]"), RIVER, "Rhine",
        {"Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 km]]"},
    ),
    "a file's conclusion, by a type": Story(rule(rule=TOTAL), KIT, "Kit", {"Property:Total": DATE}),
    "a file's conclusion, by the allowed values": Story(
        query_rule("[[Size::+]]", "[[State::Open]]"), HALL | {"Property:State": TEXT}, "Hall",
        {"Property:State": f"{TEXT} [[Allows value::Shut]]"},
    ),
    "a file's chain, by a type": Story(
        query_rule("[[In.Size::20]]"), HALL | {"Desk": "[[In::Hall]]"}, "Desk", {"Property:In": TEXT}
    ),
    "a file's query, by a redirect": Story(
        query_rule("[[Size::>10]]"), HALL | {"Property:Note": TEXT}, "Hall",
        {"Property:Size": "#REDIRECT [[Property:Note]]"},
    ),
    "a file's count, by a redirect that closes a cycle": Story(
        rule(rule=TOTAL), KIT, "Kit", {"Property:Part": "#REDIRECT [[Property:Total]]"}
    ),
    "a file's rule, by a limit": Story(
        rule(rule=COUNTING), COUNTER, "Ladder", {"Ladder": "[[Rank::1]] [[Top::900]]"}, "rules.yaml", {"max_rounds": 20}
    ),
    "KWRL's comparison, by a type": Story(
        {"rules.kwrl": "stag:'size'(?s) WHERE ?s > 10 -> tag:+'large'"}, HALL, "Hall", {"Property:Size": TYPO}
    ),
    "KWRL's date, by a type": Story(
        {"rules.kwrl": "stag:'due'(?d) WHERE ?d > '2020-01-01' -> tag:+'new'"},
        {"Property:Due": DATE, "Job": "[[Due::1 May 2021]]"}, "Job", {"Property:Due": TEXT},
    ),
    "a check, by a type": Story(constraint(property="Size", max=5), HALL, "Hall", {"Property:Size": TYPO}),
    "a requirement, by a lost unit": Story(
        constraint(**{"if": "[[Length::+]]", "require": "[[Length::<5 km]]"}), RIVER, "Rhine",
        {"Property:Length": "[[Has type::Quantity]]"},
    ),
    "a wiki's rule, by a type": Story(
        {}, HALL | on_wiki("Large(x) :- Size(x, s), s > 10."), "Hall", {"Property:Size": DATE}
    ),
    "a wiki's count, by a redirect that closes a cycle": Story(
        {}, KIT | on_wiki(TOTAL), "Kit", {"Property:Part": "#REDIRECT [[Property:Total]]"}
    ),
    "a wiki's count, by a concept that closes a cycle": Story(
        {},
        KIT | on_wiki("Total(k, n) :- Kit(k), n = count{p : @concept['Concept:Parts'](p)}.")
        | {"Concept:Parts": "{{#concept: [[Part::+]] }}"},
        "Kit", {"Concept:Parts": "{{#concept: [[Total::+]] }}"},
    ),
    "a file's count, by a page-local rule that closes a cycle": Story(
        rule(rule=TOTAL), KIT, "Kit", {"Trap": "{{LP Rule|body=2::Total|head=2::Part::Wheel}}"}
    ),
    "a page-local rule, by a type": Story(
        {}, HALL | {"Hall": "[[Size::20]] {{LP Rule|body=2::Size::20|head=Large}}"}, "Hall",
        {"Property:Size": "[[Has type::Boolean]]"},
    ),
    "a concept, by a type": Story(
        {}, HALL | {"Concept:Big": "{{#concept: [[Size::>10]] }} [[Category:Large]]"}, "Hall", {"Property:Size": TYPO}
    ),
    "a concept, by its deletion": Story(
        query_rule("[[Concept:Big]]"), HALL | {"Concept:Big": "{{#concept: [[Size::>10]] }}"}, "Hall",
        {"Concept:Big": None},
    ),
    "an inverse, by a type": Story(
        {}, {"Property:Whole": "[[Inverse of::Property:Part]]", "Kit": "[[Part::Wheel]]", "Wheel": "Round."}, "Wheel",
        {"Property:Part": TEXT},
    ),
    "the vocabulary's check, by a type": Story(
        {}, HALL | {"Property:Size": f"{NUMBER} [[Expects maximum::5]]"}, "Hall",
        {"Property:Size": f"{TYPO} [[Expects maximum::5]]"},
    ),
    "an equivalence, by a type": Story(
        {}, HALL | {"Property:Area": f"{NUMBER} [[Equivalent to::Property:Size]]"}, "Hall", {"Property:Size": TYPO}
    ),
}  # fmt: skip


def bot_with(folder, files, pages, **config):
    for name, text in files.items():
        (folder / name).write_text(text)
    return ExportBot(folder, NEAR | pages, rules=list(files), wiki_rules="all", report_page="", **config)


def block(bot, title):
    found = BLOCK.search(bot.pages[title])
    return found and found[0]


def suspensions(report):
    return [problem["source"].rpartition("/")[2] for problem in report["problems"] if _tells_of_one(problem)]


def _tells_of_one(problem):
    return "is suspended" in problem["message"] or "Its members are in doubt" in problem["message"]


@pytest.fixture
def refusals(monkeypatch):
    """Lists the refusals of the real engine."""
    met, update = [], Engine.update

    def watched(engine, program):
        try:
            return update(engine, program)
        except Refused as refusal:
            met.append(refusal)
            raise

    monkeypatch.setattr(Engine, "update", watched)
    return met


@pytest.mark.parametrize("name", STORIES)
def test_a_stopped_rule_keeps_its_lines_until_the_wiki_is_mended(tmp_path, name):
    story = STORIES[name]
    bot = bot_with(tmp_path, story.files, story.pages, **story.config)
    assert suspensions(bot.json("run")) == []
    written = block(bot, story.holder)
    assert written

    bot.edit(story.edit | {"Mill": "Dry."})
    report = bot.json("run")
    assert suspensions(report) == [story.blamed or next(iter(story.edit))], problems(report)
    assert (block(bot, story.holder), block(bot, "Pond")) == (written, None)
    anew = bot.json("run", "--dry-run", "--state", "new")
    assert (anew["edits"], suspensions(anew)) == ([], suspensions(report))

    bot.edit({title: story.pages.get(title) for title in story.edit})
    assert suspensions(bot.json("run")) == []
    assert block(bot, story.holder) == written


def test_what_rests_on_a_suspended_rule_waits_until_it_runs_again(tmp_path):
    bot = bot_with(tmp_path, {}, HALL)
    bot.rules("Large(x) :- Size(x, s), s > 10.", "Small(x) :- Room(x), not Large(x).")
    bot.json("run")
    bot.edit({"Property:Size": TYPO, "Hall": "[[Size::2]] [[Category:Room]]"})
    report = bot.json("run")
    assert changes(report) == {}
    assert 'has the type "Numbr", which does not exist. Did you mean "Number"?' in problems(report)
    bot.edit({"Property:Size": NUMBER})
    assert changes(bot.json("run")) == {"Hall": ["+Category:Small", "-Category:Large"]}


def test_a_suspended_page_local_rule_puts_only_its_own_page_in_doubt(tmp_path):
    bot = bot_with(tmp_path, query_rule("[[Size::>10]]"), HALL)
    bot.json("run")
    bot.edit({"Sandbox": "{{LP Rule|body=2::Size::huge|head=Large}}", "Hall": "[[Size::2]]"})
    assert changes(bot.json("run")) == {"Hall": ["-Category:Large"]}


def chain(predicate, length):
    return {f"{predicate} {i}": f"[[{predicate}::{predicate} {i + 1}]]" for i in range(length)}


def test_a_built_in_rule_that_runs_away_is_suspended_for_that_property_alone(tmp_path, refusals):
    transitive = {f"Property:{name}": "[[Has characteristic::Transitive]]" for name in ("Long", "Short")}
    bot = bot_with(tmp_path, {}, transitive | chain("Long", 40) | chain("Short", 2), max_facts=300)
    report = bot.json("run")
    assert suspensions(report) == ["Property:Long"]
    assert changes(report) == {"Pond": ["+Near::Mill"], "Short 0": ["+Short::Short 2"]}

    refusals.clear()
    bot.edit({"Mill": "Dry.", "Short 2": "[[Short::End]]"})
    report = bot.json("run")
    assert (refusals, suspensions(report)) == ([], ["Property:Long"])
    assert changes(report).keys() == {"Pond", "Short 0", "Short 1"}

    bot.configure(max_facts=10_000)
    report = bot.json("run", "--dry-run")
    assert (suspensions(report), len(changes(report)["Long 0"])) == ([], 39)


def test_a_runaway_is_tried_again_only_when_what_it_reads_has_changed(tmp_path, refusals):
    bot = bot_with(tmp_path, rule(rule=COUNTING), COUNTER | {"Ladder": "[[Rank::1]] [[Top::900]]"}, max_rounds=20)
    bot.json("run")
    assert len(refusals) == 1
    bot.edit({"Mill": "Dry."})
    assert (suspensions(bot.json("run")), len(refusals)) == (["rules.yaml"], 1)
    bot.edit({"Ladder": None})
    assert (suspensions(bot.json("run")), len(refusals)) == ([], 1)


def test_a_pass_ends_even_if_every_rule_runs_into_a_limit(tmp_path):
    bot = bot_with(tmp_path, query_rule("[[Size::>10]]"), HALL)
    bot.json("run")
    bot.configure(max_facts=1)
    report = bot.json("run", "--state", "new")
    assert suspensions(report)
    assert report["edits"] == []


def test_a_name_in_the_config_may_be_that_of_a_rule_which_has_left_the_wiki(tmp_path):
    bot = bot_with(tmp_path, {}, HALL | on_wiki("Large(x) :- Size(x, s)."), opt_in=["tested"])
    bot.json("run")
    bot.edit({"Rules": None, "Mill": "Dry."})
    report = bot.json("run")
    assert 'names "tested", and no rule or constraint has that name' in problems(report)
    assert changes(report) == {"Pond": ["-Near::Mill"]}


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (rule(rule="Large(y) :- Size(x, s), s > 10."), "y is in the conclusion"),
        (query_rule("[[Size::>10]]", "[[Near::?nobody]]"), "?nobody gets no value"),
        (query_rule("[[Modification date::>soon]]"), "soon"),
        (constraint(property="Size", min="few"), '"few"'),
        (rule(rule="Size(k, n) :- Kit(k), Size(k, s), s > 1, n = count{p : Size(k, p)}."), "runs through a cycle"),
    ],
)
def test_a_file_that_is_wrong_on_any_wiki_is_refused_though_a_type_stops_it_too(tmp_path, files, words):
    done = bot_with(tmp_path, files, HALL | {"Property:Size": TYPO})("run")
    assert (done.code, words in done.err) == (2, True), done.err
