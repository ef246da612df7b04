"""A pass adds what is true, removes what is false, and leaves what is in doubt as it is."""

import random

import pytest

from gardening import BLOCK, NEAR, ExportBot, changes
from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.wiki.protocol import Unread

LUA = "{{#invoke:Page|show}}"


def in_doubt(bot):
    """Each item, with whether it is on its page and with the sources of its causes."""
    result = passes.dry_run(settings(bot))
    return {
        (item.title, item.fact or item.constraint): (item.is_on_page, [cause.source for cause in item.causes])
        for item in result.in_doubt
    }


def settings(bot):
    bot("undo", "--dry-run")  # writes the export
    rules = [bot.folder / "rules.yaml"] if (bot.folder / "rules.yaml").exists() else []
    folder = bot.folder
    return Settings(wiki=str(folder / "wiki.xml"), state=folder / "state", output=folder / "out.xml", rules=rules)


def test_only_what_depends_on_an_unread_page_waits_for_it(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Weir": "[[Category:K]]", "Lock": "[[Category:K]]"})
    bot("run")
    bot.rules("Lone(x) :- K(x), not Near(x, _).", constraints=[":- K(x), not Owner(x, _)."])
    bot.edit({"Mill": LUA, "Barn": "[[Near::Weir]]"})
    report = bot.json("run")
    assert changes(report) == {"Lock": [], "Weir": ["+Near::Barn"]}
    assert [violation["title"] for violation in report["violations"]] == ["Lock", "Weir"]
    assert in_doubt(bot) == {("Lock", "Category:Lone"): (False, ["Mill"]), ("Pond", "Near::Mill"): (True, ["Mill"])}
    assert [(cause["source"], cause["holds_back"]) for cause in report["causes"]] == [("Mill", 2)]
    bot.edit({"Mill": "A mill."})
    assert changes(bot.json("run")) == {"Lock": ["+Category:Lone"], "Pond": ["-Near::Mill"]}
    assert in_doubt(bot) == {}


def test_a_warning_in_doubt_stays_and_one_that_is_mended_goes(tmp_path):
    bot = ExportBot(tmp_path, {"Hall": "[[Category:Place]]", "Barn": "[[Category:Place]]"})
    bot.rules(constraints=[":- Place(x), not Keeper(x, _)."])
    bot("run")
    bot.edit({"Hall": f"[[Category:Place]] {LUA}", "Barn": f"[[Category:Place]] [[Keeper::Ann]] {LUA}"})
    report = bot.json("run")
    assert (list(changes(report)), report["violations"]) == (["Barn"], [])
    assert "Warning" in bot.pages["Hall"]
    assert in_doubt(bot) == {("Hall", "constraints 0"): (True, ["Hall"])}


def test_unread_text_may_add_subobjects_and_speak_of_those_that_others_name(tmp_path):
    pages = {
        "Property:Member of": "[[Inverse of::Property:Has member]]",
        "Club": "A club.",
        "Fan": "[[Likes::Roll#bo]]",
    }
    bot = ExportBot(tmp_path, pages | {"Roll": "{{#subobject:al|Member of=Club}}"})
    bot.rules("Odd(x) :- Likes(x, y), not Member_of(y, _).")
    assert changes(bot.json("run")) == {"Club": ["+Has member::Roll#al"], "Fan": ["+Category:Odd"]}
    bot.edit({"Roll": LUA})
    assert bot.json("run")["edits"] == []
    assert bot.json("run", "--state", "new")["edits"] == []
    assert set(in_doubt(bot)) == {("Club", "Has member::Roll#al"), ("Fan", "Category:Odd")}


def test_unread_text_states_none_of_the_vocabulary_but_may_place_a_category(tmp_path):
    pages = {"Property:Near": LUA, "Mill": "[[Near::Pond]]", "Pond": "[[Category:Water]]", "Well": "[[Category:Hole]]"}
    bot = ExportBot(tmp_path, pages | {"Category:Hole": LUA})
    bot.rules("Alone(x) :- Water(x), not Near(x, _).", "Dry(x) :- Hole(x), not Water(x).")
    assert changes(bot.json("run")) == {"Pond": ["+Category:Alone"]}
    assert in_doubt(bot)["Well", "Category:Dry"] == (False, ["Category:Hole"])


def test_pages_that_share_a_unique_value_are_warned_whatever_an_unread_page_says(tmp_path):
    pages = {
        "Property:Serial": "[[Has characteristic::Inverse functional]]",
        "A": "[[Serial::X]]",
        "B": "[[Serial::X]]",
    }
    bot = ExportBot(tmp_path, pages | {"Sandbox": LUA})
    assert list(changes(bot.json("run"))) == ["A", "B"]
    bot.edit({"B": "[[Serial::Y]]"})
    bot("run")
    assert bot.blocks() == {}


def test_a_page_that_may_be_in_a_barred_category_is_not_edited(tmp_path):
    pages = NEAR | {"Pond": LUA, "Category:Frozen": "Not to be edited."}
    report = ExportBot(tmp_path, pages, scope={"except_categories": ["Frozen"]}).json("run")
    assert report["edits"] == []
    assert [entry["title"] for entry in report["unwritten"]] == ["Pond"]


def test_the_causes_that_hold_back_most_come_first(tmp_path):
    pages = {f"Part {i}": "[[Category:Part]]" for i in range(3)} | {"Depot": "[[Stocks::{{#stock:}}]]"}
    bot = ExportBot(tmp_path, pages | {"Abbey": "[[Category:Task]] [[Owner::{{#owner:}}]]"})
    bot.rules("Out(x) :- Part(x), not Stocks(_, x).", "Unowned(x) :- Task(x), not Owner(x, _).")
    assert [cause["source"] for cause in bot.json("run")["causes"]] == ["Depot", "Abbey"]


class Failing:
    """An export of which some pages cannot be fetched, as happens on a live wiki."""

    def __init__(self, wiki, titles):
        self._wiki, self._pages = wiki, set(map(wiki.site.page, titles))

    def __getattr__(self, name):
        return getattr(self._wiki, name)

    def sync(self, known, **options):
        yield from (update for update in self._wiki.sync(known, **options) if update.page not in self._pages)
        yield from (Unread(page, "the wiki failed on it") for page in self._pages)


@pytest.mark.parametrize(("title", "is_state_new"), [("Mill", False), ("Mill", True), ("Property:Near", False)])
def test_what_rests_on_a_page_that_cannot_be_fetched_stays(tmp_path, title, is_state_new):
    pages = NEAR | {"Property:Owns": "[[Inverse of::Property:Owner]]", "Ann": "[[Owns::Boat]]", "Boat": "A boat."}
    bot = ExportBot(tmp_path, pages)
    bot("run")
    bot.edit({"Ann": "Sold it."})
    config = settings(bot).but(state=tmp_path / ("new" if is_state_new else "state"))
    wiki = connect(config, saving=True)
    result = passes.run(config, connection=lambda: Failing(wiki, [title]))
    wiki.close()
    assert [(edit.title, list(map(str, edit.removed))) for edit in result.edits] == [("Boat", ["Owner::Ann"])]
    assert [(item.title, item.fact) for item in result.in_doubt if item.is_on_page] == [("Pond", "Near::Mill")]
    assert (title, True) in [
        (problem.source, "the wiki failed on it" in problem.message) for problem in result.problems
    ]


SCHEMA = {
    "Property:P": "[[Has characteristic::Transitive]]",
    "Property:Q": "[[Inverse of::Property:R]]",
    "Property:N": "[[Has type::Number]]",
    "Category:F": "[[Category:G]]",
}
RULES = [
    "H(x) :- F(x), not Q(x, _).",
    "I(x) :- G(x), not P(_, x).",
    "J(x) :- P(x, y), not J(y).",
    "K(y) :- R(x, y), H(x).",
    "N(x, n) :- F(x), n = count{y : Q(y, x)}.",
    "S(x, A) :- G(x), not S(x, B).",
    "T(x, z) :- Q(x, y), P(y, z), x != z.",
]
CONSTRAINTS = [":- G(x), not P(x, _).", ":- Q(x, y), not F(y).", ":- P(x, x)."]


def random_text(rng):
    def part():
        annotation = f"{rng.choice('PPQQS')}={rng.choice('ABCDE')}"
        return rng.choice(
            [
                f"[[Category:{rng.choice('FG')}]]",
                *[f"{{{{#set:{annotation}}}}}"] * 2,
                f"{{{{#subobject:s|{annotation}}}}}",
            ]
        )

    return [part() for _ in range(rng.randint(1, 3))]


def hidden(rng, parts):
    """The whole text behind a call, or only the value of its first annotation."""
    if parts[0].startswith("{{#set") and rng.random() < 0.5:
        return " ".join([parts[0].partition("=")[0] + f"={LUA}}}}}", *parts[1:]])
    return " ".join([LUA, *parts[rng.randint(1, 3) :]])


def said(bot):
    """The facts and warnings in each block."""
    blocks = {title: block[0] for title, text in bot.pages.items() if (block := BLOCK.search(text))}
    lines = {(title, line) for title, block in blocks.items() for line in block.split("\n") if "Warning:" in line}
    lines = {(title, line.partition("<!-- gardener:end")[0]) for title, line in lines}
    return lines | {(title, fact) for title, facts in bot.blocks().items() for fact in facts}


@pytest.mark.parametrize("seed", range(4))
def test_with_pages_hidden_no_edit_contradicts_their_true_text(tmp_path, seed):
    """The wiki with the true text may need no line for a true fact, where the page itself states it."""
    rng, edits = random.Random(seed), 0
    for name in ("hidden", "true"):
        (tmp_path / name).mkdir()
    bot, truth = ExportBot(tmp_path / "hidden", SCHEMA), ExportBot(tmp_path / "true", SCHEMA)
    rules = rng.sample(RULES, 5)
    for one in (bot, truth):
        one.rules(*rules, constraints=CONSTRAINTS)
    for step in range(4):
        for title in rng.sample("ABCDE", 2) if step else "ABCDE":
            parts = random_text(rng)
            truth.edit({title: " ".join(parts)})
            bot.edit({title: hidden(rng, parts) if step and rng.random() < 0.5 else " ".join(parts)})
        before = said(bot)
        truth.pages = {
            title: BLOCK.sub("", text) + "".join(BLOCK.findall(bot.pages[title])) for title, text in truth.pages.items()
        }
        bot.json("run")
        truth.json("run")
        after, right = said(bot), said(truth)
        assert not (before - after) & right, step
        for title, line in after - before - right:
            assert truth.json("explain", title, line)["status"] in ("asserted", "inferred"), (step, title, line)
        assert bot.json("run", "--dry-run", "--state", f"new {step}")["edits"] == [], step
        edits += len(before ^ after)
    assert edits
