"""`models` and `ask --models`, as a user calls them."""

import shlex
import subprocess
import sys

import pytest
import yaml

from gardening import ExportBot, problems
from rules.manual import blocks, page
from smw_gardener import Gardener, InputError, Settings

WIN = "Win(x) :- Move(x, y), not Win(y)."
GAME = {"A": "[[Move::B]]", "B": "The end.", "D": "[[Move::E]]", "E": "[[Move::D]]"}
ODD = {"X": "[[Move::Y]]", "Y": "[[Move::Z]]", "Z": "[[Move::X]]"}
SIDES = "Left(x) :- Player(x), not Right(x). Right(x) :- Player(x), not Left(x)."
NUMBER = "[[Has type::Number]]"


def bot_with(folder, pages, *rules, constraints=(), **config):
    bot = ExportBot(folder, pages, **config)
    bot.rules(*rules, constraints=constraints)
    return bot


def players(count):
    return {f"P{i:03}": "[[Category:Player]]" for i in range(count)}


def listed(report):
    return [[[f"{s['title']}: {s['fact']}" for s in model] for model in part["models"]] for part in report["parts"]]


def asked(bot, query, which, *more):
    """The results, and the pages in doubt."""
    answer = bot.json("ask", query, "--models", which, *more)
    return [row["title"] for row in answer["results"]], [row["title"] for row in answer["in_doubt"]]


def test_the_bot_writes_only_what_is_decided(tmp_path):
    bot = bot_with(tmp_path, GAME, WIN, "Played(x) :- Win(x). Played(x) :- Move(x, y), Win(y).")
    assert listed(bot.json("models")) == [
        [
            ["D: Category:Played", "D: Category:Win", "E: Category:Played"],
            ["D: Category:Played", "E: Category:Played", "E: Category:Win"],
        ]
    ]
    assert asked(bot, "[[Category:Win]]", "some") == (["A", "D", "E"], [])
    assert asked(bot, "[[Category:Win]]", "every") == (["A"], [])
    assert asked(bot, "[[Category:Played]]", "every") == (["A", "D", "E"], [])
    assert asked(bot, "[[Move::+]] NOT [[Category:Win]]", "some") == (["D", "E"], [])
    bot.json("run")
    assert bot.blocks() == {"A": ["Category:Played", "Category:Win"]}
    assert len(bot.json("models")["parts"]) == 1  # from the state that the pass left


def test_a_wiki_with_no_choice(tmp_path):
    bot = bot_with(tmp_path, {"Ann": "[[Hobby::Chess]] [[Not Hobby::Chess]]"})
    done = bot("models")
    assert (done.code, done.out) == (0, "")
    assert "The rules leave no choice open; 1 violation in any case" in done.err
    assert asked(bot, "[[Hobby::+]]", "every") == (["Ann"], [])
    assert bot("ask", "[[Hobby::Golf]]", "--models", "some").err == "No page is a result in any stable model.\n"


def test_a_part_with_no_model_harms_no_other(tmp_path):
    bot = bot_with(
        tmp_path,
        GAME | ODD | {"Hall": "", "Yard": ""},
        WIN,
        "Busy(Hall) :- Win(x), x != A. Busy(Yard) :- Win(X), Win(D).",
    )
    report = bot.json("models", code=1)
    assert listed(report) == [[["D: Category:Win"], ["E: Category:Win"]], []]
    assert 'no stable model: however they are chosen, the choice goes against "rules 0"' in problems(report)
    assert asked(bot, "[[Category:Win]]", "some") == (["A", "D", "E"], ["X", "Y", "Z"])
    assert asked(bot, "[[Category:Busy]]", "every") == (["Hall"], ["Yard"])
    assert bot("models").out.startswith("X, Y, Z: no model\n")
    assert len(bot.json("models", "D")["parts"]) == 1


def test_independent_parts_are_not_multiplied_out(tmp_path):
    pages = players(80) | {"Property:Lefts": NUMBER, "Club": ""}
    bot = bot_with(tmp_path, pages, SIDES, "Lefts(Club, n) :- n = count{x : Left(x)}.")
    report = bot.json("models")
    assert ([len(part["models"]) for part in report["parts"]], report["is_cut"]) == ([2] * 80, False)
    assert {each["fact"] for each in report["across_parts"]} == {f"Lefts::{n}" for n in range(81)}
    assert asked(bot, "[[Lefts::80]]", "some") == (["Club"], [])
    assert asked(bot, "[[Lefts::>1]]", "every") == ([], [])
    assert asked(bot, "[[Lefts::+]]", "every") == (["Club"], [])
    assert "… and 30 more parts" in bot("models").out


@pytest.mark.parametrize(
    ("rule", "more"),
    [
        ("not Left(x) :- Shy(x).", {}),
        ("-Left(x) :- Shy(x).", {}),
        ("", {"Ann": "[[Category:Player]] [[Category:Not Left]]"}),
        ("", {"Category:Left": "[[Disjoint with::Category:Shy]]"}),
    ],
)
def test_a_model_is_coherent_and_breaks_no_constraint(tmp_path, rule, more):
    bot = bot_with(tmp_path, {"Ann": "[[Category:Player]] [[Category:Shy]]"} | more, f"{SIDES} {rule}")
    assert listed(bot.json("models")) == [[["Ann: Category:Right"]]]


def test_a_suggestion_rules_nothing_out(tmp_path):
    bot = bot_with(tmp_path, players(1))
    rules = {"rules": [{"rule": SIDES}], "constraints": [{"rule": ":- Left(x).", "severity": "suggestion"}]}
    (tmp_path / "rules.yaml").write_text(yaml.safe_dump(rules))
    assert len(bot.json("models")["parts"][0]["models"]) == 2


def test_defaults_concepts_and_intermediate_results_are_choices(tmp_path):
    pages = {"Paint": "[[Category:Task]]", "Concept:Early": "{{#concept: [[Category:Task]] NOT [[Concept:Late]]}}"}
    bot = bot_with(tmp_path, pages | {"Concept:Late": "{{#concept: [[Category:Task]] NOT [[Concept:Early]]}}"})
    rules = [{"if": "[[Category:Task]]", "default": f"[[Status::{status}]]"} for status in ("Open", "New")]
    rules += [{"rule": "@a(x) :- Task(x), not @b(x). @b(x) :- Task(x), not @a(x). @c(x) :- Early(x)."}]
    (tmp_path / "rules.yaml").write_text(yaml.safe_dump({"rules": rules}))
    assert listed(bot.json("models")) == [
        [["Paint: @a(Paint)"], ["Paint: @b(Paint)"]],
        [["Paint: @c(Paint)", "Paint: Concept:Early"], ["Paint: Concept:Late"]],
        [["Paint: Status::New"], ["Paint: Status::Open"]],
    ]
    for which, values in (("some", ["New", "Open"]), ("every", [])):
        answer = bot.json("ask", "[[Status::+]] |?Status", "--models", which)
        assert answer["results"] == [{"title": "Paint", "printouts": {"Status": values}}]


def test_a_constraint_on_many_open_values_needs_no_list_of_them(tmp_path):
    pages = {
        "Property:Seat": "[[Has characteristic::Functional]]",
        "Ann": "".join(f"[[Free::S{i}]]" for i in range(25)),
    }
    choice = "Seat(x, s) :- Free(x, s), not @passed(x, s). @passed(x, s) :- Free(x, s), not Seat(x, s)."
    (part,) = bot_with(tmp_path, pages, choice).json("models", "--limit", 100)["parts"]
    assert (len(part["models"]), part["cut_by"]) == (26, None)


def test_an_unread_page_is_no_choice(tmp_path):
    pages = GAME | {"F": "[[Move::G]]", "G": "[[Move::F]] [[Prize::{{#invoke:Prizes|of}}]]"}
    bot = bot_with(tmp_path, pages, WIN, "Win(x) :- Prize(x, _).")
    report = bot.json("models")
    assert listed(report) == [[["D: Category:Win"], ["E: Category:Win"]]]
    assert [(item["title"], item["causes"]) for item in report["in_doubt"]] == [("F", ["G"]), ("G", ["G"])]
    assert asked(bot, "[[Category:Win]]", "every") == (["A"], ["F", "G"])
    assert "#invoke" in problems(bot.json("ask", "[[Category:Win]]", "--models", "some"))

    # With a move to itself and one to D, G would leave only the model in which D is lost.
    bot.edit({"G": "[[Move::{{#invoke:Moves|of}}]]"})
    assert asked(bot, "[[Category:Win]]", "some") == (["A"], ["D", "E", "F", "G"])
    assert "D, E: 2 models, unless G rules some out" in bot("models").out


def test_what_an_unread_page_may_add_leaves_the_choice_alone(tmp_path):
    pages = {"Ann": "[[Category:Player]] [[Age::{{#invoke:Ages|of}}]]"}
    bot = bot_with(tmp_path, pages, SIDES, "Seen(x) :- Left(x). Seen(x) :- Right(x), Age(x, _).")
    assert asked(bot, "[[Category:Right]]", "some") == (["Ann"], [])
    assert asked(bot, "[[Category:Seen]]", "some") == (["Ann"], [])
    assert asked(bot, "[[Category:Seen]]", "every") == ([], ["Ann"])


@pytest.mark.parametrize("age", ["{{#invoke:Ages|of}}", "suspended"])
@pytest.mark.parametrize(
    ("rule", "constraint", "is_certain"),
    [
        ("Old(x) :- Left(x), Age(x, a), a > 9.", "", True),
        ("Old(x) :- Left(x), Age(x, a), a > 9, not Spry(x).", "", True),
        ("", ":- Left(x), Age(x, a), a > 9.", False),
        ("Old(x) :- Left(x), Age(x, a), a > 9.", ":- Old(x).", False),
        ("Old(x) :- Left(x), Age(x, a), a > 9, not Old(x).", "", False),
    ],
)
def test_something_unknown_may_rule_a_model_out(tmp_path, age, rule, constraint, is_certain):
    pages = GAME | {"Ann": f"[[Category:Player]] [[Age::{age}]]"}
    pages["Property:Age"] = "[[Has type::Text]]" if age == "suspended" else NUMBER
    bot = bot_with(tmp_path, pages, SIDES, WIN, *filter(None, [rule]), constraints=filter(None, [constraint]))
    assert [part["is_certain"] for part in bot.json("models")["parts"]] == [is_certain, True]
    assert asked(bot, "[[Category:Left]]", "some") == ((["Ann"], []) if is_certain else ([], ["Ann"]))
    assert asked(bot, "[[Category:Right]]", "every") == ([], [] if is_certain else ["Ann"])


def test_the_limit_on_listed_models_is_told(tmp_path):
    bot = bot_with(tmp_path, players(6), SIDES, constraints=[":- Left(x), Left(y), x != y."])
    report = bot.json("models", "--limit", 3)
    assert [(len(part["models"]), part["cut_by"]) for part in report["parts"]] == [(3, "limit")]
    done = bot("models", "--limit", 3)
    assert ("more than 3 models" in done.out, "raise --limit" in done.err, report["is_cut"]) == (True, True, True)
    assert not bot.json("models", "--limit", 7)["is_cut"]


def test_a_hard_part_is_cut_and_the_others_are_answered(tmp_path):
    pigeons = {f"Pigeon {i}": "".join(f"[[May use::Hole {j}]]" for j in range(6)) for i in range(7)}
    choice = "In(x, h) :- May_use(x, h), not @out(x, h). @out(x, h) :- May_use(x, h), not In(x, h)."
    constraints = [":- In(x, h), In(y, h), x != y.", ":- May_use(x, _), not In(x, _)."]
    bot = bot_with(tmp_path, GAME | pigeons, WIN, choice, constraints=constraints)
    report = bot.json("models", "--max-conflicts", 5)
    assert [(len(part["models"]), part["cut_by"]) for part in report["parts"]] == [(2, None), (0, "max_conflicts")]
    assert "The limit max_conflicts (5) cut the search" in problems(report)
    query = "[[Category:Win]] OR [[In::+]]"
    assert asked(bot, query, "some", "--max-conflicts", 5) == (["A", "D", "E"], list(pigeons))
    assert "A limit cut this answer." in bot("ask", query, "--models", "every", "--max-conflicts", 5).err
    assert bot.json("models", code=1)["parts"][1]["cut_by"] is None


def test_a_rule_with_too_many_cases_costs_only_itself(tmp_path):
    pages = {f"P{i}": f"[[Category:Player]] [[Weight::{2**i}]]" for i in range(30)}
    pages |= {"Property:Weight": NUMBER, "Property:Load": NUMBER, "Boat": ""}
    bot = bot_with(tmp_path, pages, SIDES, "Load(Boat, s) :- s = sum{w : Left(x), Weight(x, w)}.", max_instances=20_000)
    report = bot.json("models")
    assert (len(report["parts"]), report["across_parts"], report["is_cut"]) == (30, [], True)
    assert 'max_instances (20,000) cut the search for the open cases of the rule "rules 1"' in problems(report)
    answer = bot.json("ask", "[[Load::5]]", "--models", "some")
    assert (answer["results"], answer["in_doubt"][0]["title"], answer["is_cut"]) == ([], "Boat", True)
    assert not bot.json("ask", "[[Category:Left]]", "--models", "some")["is_cut"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["ask", "[[Category:Win]]", "--models", "most"], "Choose some or every"),
        (["models", "--limit", "0"], "The limit cannot be 0"),
        (["models", "--max-conflicts", "none"], "max"),
        (["models", "Nowhere"], 'no page "Nowhere"'),
    ],
)
def test_a_bad_argument_is_named(tmp_path, words, message):
    done = bot_with(tmp_path, GAME, WIN)(*words)
    assert (done.code, message in done.err) == (2, True)


def test_from_python(tmp_path):
    bot_with(tmp_path, GAME, WIN)("check")
    gardener = Gardener(Settings(wiki=str(tmp_path / "wiki.xml"), rules=[tmp_path / "rules.yaml"]))
    (part,) = gardener.models().parts
    assert part.models == [[("D", "Category:Win")], [("E", "Category:Win")]]
    assert list(gardener.ask("[[Category:Win]]", models="some").results) == ["A", "D", "E"]
    with pytest.raises(InputError):
        gardener.ask("[[Category:Win]]", models="most")


def test_clingo_is_loaded_only_for_stable_models(tmp_path):
    bot = bot_with(tmp_path, GAME, WIN)
    bot("check")
    command = [sys.executable, "-X", "importtime", "-m", "smw_gardener", "ask", "[[Category:Win]]"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, "clingo" in done.stderr) == ("A\n", False)


def test_the_manual_shows_what_the_commands_print(tmp_path):
    text = page("stable-models")
    pages, rules = blocks(text, "yaml")
    bot = bot_with(tmp_path, yaml.safe_load(pages))
    (tmp_path / "rules.yaml").write_text(rules)
    sessions = "".join(blocks(text, "console")).split("$ smw-gardener ")[1:]
    assert len(sessions) >= 3
    for session in sessions:
        command, _, printed = session.partition("\n")
        done = bot(*shlex.split(command))
        assert (done.out + done.err).split() == printed.split()
