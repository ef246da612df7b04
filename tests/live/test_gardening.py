"""The command on a real SMW whose pages annotate through templates and Lua."""

import re

import pytest

from gardening import BLOCK, Bot, changes, problems
from servers import BOT

MODULE = """return {
    team = function() return '[[Member of::%s]]' end,
    borders = function(frame) return '[[Borders::' .. frame.args[1] .. ']]' end,
    unseen = function(frame) return frame:callParserFunction('#set', 'Borders=' .. frame.args[1]) end,
}"""
PAGES = {
    "Property:Has member": "[[Inverse of::Property:Member of]]",
    "Property:Borders": "[[Has characteristic::Symmetric]]",
    "Template:Player": "<includeonly>{{#set:Member of={{{1|Reds}}}}}[[Category:Player]]</includeonly>",
    "Template:Borders": "{{#set:Borders={{{1}}}}}",
    "Ann": "{{Player}}\nAnn plays. <!-- é -->",
    "Reds": "A team.",
    "Blues": "== A team ==\n* with a list",
    "Spain": "{{Borders|Portugal}}",
    "Portugal": "A country.",
}
RULES = ("Coastal(x) :- Borders(x, Spain).", "Neighbour(y) :- Borders(x, y), x = Portugal.")


@pytest.fixture
def bot_on(tmp_path):
    def make(wiki, pages=PAGES, *rules, **config):
        wiki.fill(pages)
        bot = Bot(tmp_path, wiki, **config)
        bot.rules(*rules)
        return bot

    return make


def edit(wiki, title, text):
    """As a person would: the block stays."""
    block = BLOCK.search(wiki.text(title) or "")
    wiki.put(title, text + (block[0] if block else ""))


def after(change, wiki, bot):
    """All that the bot does about a change, before and after its jobs have run. A new state must find no more."""
    change()
    done = [bot.json("run")]
    wiki.run_jobs()
    done.append(bot.json("run"))
    assert all(each["status"] == "saved" for report in done for each in report["edits"])
    fresh = bot.json("run", "--dry-run", "--state", bot.folder / f"fresh {wiki.edit_count('Editor')} {id(change)}")
    assert (fresh["edits"], fresh["problems"]) == ([], done[-1]["problems"])
    assert "not read in full" not in problems(fresh)
    saves = [changes({"edits": [each]}) for report in done for each in report["edits"]]
    return sorted(f"{title} {each}" for save in saves for title, made in save.items() for each in made)


def test_dry_run_run_second_run_and_undo(smw, bot_on):
    bot = bot_on(smw)
    bot.rules(constraints=[":- Player(x), not Age(x, y)."])
    planned = bot.json("run", "--dry-run")
    assert changes(planned) == {"Ann": [], "Portugal": ["+Borders::Spain"], "Reds": ["+Has member::Ann"]}
    assert smw.edit_count() == 0
    assert changes(bot.json("run")) == changes(planned)
    assert smw.ask("[[Has member::Ann]]") == {"Reds"}
    assert smw.ask("[[Category:Pages with constraint violations]]") == {"Ann"}
    assert (bot.json("run")["edits"], bot.json("run", "--state", "other")["edits"], smw.edit_count()) == ([], [], 3)
    bot.json("undo")
    assert {title: smw.text(title) for title in PAGES} == PAGES
    assert smw.ask("[[Has member::+]]") == set()


def test_pages_come_go_and_move(smw, bot_on):
    bot = bot_on(smw)
    bot.json("run")
    for change, expected in [
        (lambda: smw.put("Bob", "{{Player|Blues}}"), ["Blues +Has member::Bob"]),
        (lambda: smw.delete("Bob"), ["Blues -Has member::Bob"]),
        (lambda: smw.undelete("Bob"), ["Blues +Has member::Bob"]),
        (lambda: smw.move("Blues", "Azure"), []),
        (lambda: smw.move("Bob", "Rob", redirect=False), ["Azure +Has member::Rob", "Azure -Has member::Bob"]),
        (lambda: smw.put("Blues", "#REDIRECT [[Reds]]"), ["Azure -Has member::Rob", "Reds +Has member::Rob"]),
        (lambda: smw.import_pages({"Cy": "{{Player|Azure}}"}), ["Azure +Has member::Cy"]),
    ]:
        assert after(change, smw, bot) == expected


def test_templates_modules_and_types_change(new_wiki, bot_on):
    wiki = new_wiki(extensions=("Scribunto",))
    wiki.count_jobs_afresh()
    pages = PAGES | {"Module:Facts": MODULE % "Reds", "Bob": "{{#invoke:Facts|team}} [[Age::40]]"}
    bot = bot_on(wiki, pages, "Veteran(x) :- Age(x, y), y > 35.", "Aged(x) :- Age(x, y).")
    bot.json("run")
    template = PAGES["Template:Player"].replace("Reds", "Blues")
    for change, expected in [
        (lambda: wiki.put("Template:Player", template), ["Blues +Has member::Ann", "Reds -Has member::Ann"]),
        (lambda: wiki.put("Module:Facts", MODULE % "Blues"), ["Blues +Has member::Bob", "Reds -Has member::Bob"]),
        (lambda: wiki.put("Property:Age", "[[Has type::Number]]"), ["Bob +Category:Veteran"]),
    ]:
        assert after(change, wiki, bot) == expected


def test_people_meddle_with_the_block(smw, bot_on):
    bot = bot_on(smw, max_reverts=9)
    bot.json("run")
    tidy = smw.text("Portugal")
    block = BLOCK.search(tidy)[0]
    for text, outcome in [
        (tidy.replace("Borders=Spain", "Borders=Reds"), tidy),
        (tidy + block, tidy),
        ("A country.", tidy),
        (f"{block.strip()}\nA country.", f"{block.strip()}\nA country."),
    ]:
        done = after(lambda text=text: smw.put("Portugal", text), smw, bot)
        assert smw.text("Portugal") == outcome
        assert all(re.fullmatch(r"Portugal (\+Borders::Spain|-Borders::Reds)", each) for each in done)


@pytest.mark.parametrize(
    "call", ["{{Borders|Spain}}", "{{#invoke:Facts|borders|Spain}}", "{{#invoke:Facts|unseen|Spain}}"]
)
def test_a_person_takes_over_what_the_block_holds(new_wiki, bot_on, call):
    wiki = new_wiki(extensions=("Scribunto",))
    bot = bot_on(wiki, PAGES | {"Module:Facts": MODULE % "Reds"}, *RULES)
    bot.json("run")

    def change():
        edit(wiki, "Portugal", call)
        edit(wiki, "Spain", "A country.")

    assert after(change, wiki, bot) == ["Portugal -Borders::Spain", "Spain +Borders::Portugal"]
    assert wiki.ask("[[Category:Coastal]] OR [[Category:Neighbour]]") == {"Portugal", "Spain"}


def test_a_doubtful_fact_does_not_keep_itself_alive(new_wiki, bot_on):
    wiki = new_wiki(extensions=("Scribunto",))
    bot = bot_on(wiki, PAGES | {"Module:Facts": MODULE % "Reds", "Portugal": "{{#invoke:Facts|team}}"}, *RULES)
    bot.json("run")
    assert after(lambda: edit(wiki, "Spain", "A country."), wiki, bot) == [
        "Portugal -Borders::Spain", "Portugal -Category:Coastal", "Spain -Category:Neighbour",
    ]  # fmt: skip


@pytest.mark.parametrize("kind", ["public", "private", "private, plain password", "without SMW"])
def test_request_budgets(new_wiki, proxy_to, bot_on, kind):
    wiki = new_wiki(smw=kind != "without SMW", private="private" in kind)
    proxy = proxy_to(wiki)
    bot = bot_on(wiki)
    bot.configure(wiki=proxy.api_url.removesuffix("api.php"))
    if "plain" in kind:
        bot.env |= {"SMW_GARDENER_USER": BOT[0], "SMW_GARDENER_PASSWORD": BOT[1]}

    def cost():
        proxy.reset()
        assert bot.json("run")["stats"]["requests"] == proxy.count()
        return proxy.count() - proxy.count("edit"), proxy.count("edit")

    bot.json("run")
    assert cost() == (5, 0)
    wiki.put("Ann", "{{Player|Blues}}")
    requests, saves = cost()
    assert (requests <= 20, saves) == (True, 2), requests
    assert cost() == (5, 0)
