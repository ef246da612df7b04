"""Which pages get a data page, and what a data page may hold."""

from random import Random

import pytest

from block.blocks import SITE, random_block
from gardening import BLOCK, ExportBot, changes, problems, reasons
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.model.values import Page
from smw_gardener.wiki import data_text

DATA = "Project:Gardener/Data/0/"
CALL = "{{Gardener data}}"
PAGES = {SITE.title(page): text for page, text in output_pages(SITE).items()} | {
    "Property:Near": "[[Has characteristic::Symmetric]]",
    "Mill": "[[Near::Pond]]",
    "Pond": CALL,
}


@pytest.fixture
def bot(tmp_path):
    return ExportBot(tmp_path, PAGES, write_to="data_pages")


def test_a_data_page_reads_back_as_it_was_written_and_any_change_shows():
    random, page = Random(1), Page(12, "A 'b' = c")
    for _ in range(200):
        content = random_block(random)
        text = data_text.render(content, page, SITE, {}, with_calls=random.random() < 0.5)
        assert data_text.parse(text, page, SITE) == content
        assert data_text.parse(text, Page(0, page.name), SITE).untidy
        place = random.randint(text.index(">"), len(text))
        assert data_text.parse(f"{text[:place]}x{text[place:]}", page, SITE).untidy


def test_a_pass_explain_the_report_and_undo(bot):
    assert changes(bot.json("run", "--report", "report.html")) == {f"{DATA}Pond": ["+Near::Mill"]}
    assert (bot.pages["Pond"], bot.json("run")["edits"], bot("status").code) == (CALL, [], 0)
    assert bot.json("explain", "Pond", "Near::Mill")["written"]
    assert changes(bot.json("undo", "Pond", "--dry-run")) == {f"{DATA}Pond": ["-Near::Mill"]}
    bot.edit({"Mill": "Dry."})
    assert changes(bot.json("run", "Pond", "--report", "report.html")) == {f"{DATA}Pond": ["-Near::Mill"]}
    assert bot.pages[f"{DATA}Pond"] == ""


def test_a_diff_at_the_terminal_has_no_stray_line_and_shows_what_a_person_added(bot):
    lines = "+<!-- gardener:data --><div class=gardener>\n+{{#set:Near=Mill}}\n+</div>\n\n"
    assert f"@@\n{lines}" in bot("run", "--dry-run").out
    bot.json("run")
    bot.edit({f"{DATA}Pond": bot.pages[f"{DATA}Pond"] + "Hello"})
    assert "\n-Hello\n" in bot("run", "--dry-run").out


def test_a_data_page_is_no_page_to_the_rules(bot):
    bot.rules(constraints=[":- @page(x), namespace(x) = 4."])
    bot.json("run")
    assert bot.json("check")["violations"] == []


def test_both_ways_mix_by_scope(bot):
    bot.edit({"Mill": "[[Near::Pond]] [[Near::Help:Map]]", "Help:Map": CALL})
    bot.configure(data_pages={"scope": {"namespaces": ["Main"]}})
    assert changes(bot.json("run")) == {f"{DATA}Pond": ["+Near::Mill"], "Help:Map": ["+Near::Mill"]}
    bot.configure(data_pages={"scope": {"except_namespaces": ["Main"]}})
    assert [(edit["title"], bool(edit["added"])) for edit in bot.json("run")["edits"]] == [
        ("Pond", True),
        ("Project:Gardener/Data/12/Map", True),
        (f"{DATA}Pond", False),
        ("Help:Map", False),
    ]


def test_a_summary_tells_what_moved_from_what_no_longer_holds(bot):
    bot.rules(constraints=[":- Near(x, Mill)."])
    bot.edit({"Weir": "[[Near::Pond]]"})
    bot.configure(write_to="block")
    bot.json("run")
    bot.configure(write_to="data_pages")
    assert bot.json("run")["edits"][-1]["summary"] == "Moved what still holds to the bot's data page (smw-gardener)"
    bot.configure(write_to="block")
    bot.edit({"Weir": "Dry."})
    said = " ".join(edit["summary"] for edit in bot.json("run")["edits"] if edit["title"] == f"{DATA}Pond")
    assert "Moved what still holds to the bot's block" in said
    assert "Near: Weir" in said
    assert "Mill" not in said


def test_a_block_stays_true_on_a_page_that_has_no_call_to_move_it_to(bot):
    bot.edit({"Pond": "Water.", "Weir": "[[Near::Pond]]"})
    bot.configure(write_to="block")
    bot.json("run")
    bot.configure(write_to="data_pages")
    bot.edit({"Weir": "Dry.", "Barn": "[[Near::Pond]]"})
    report = bot.json("run")
    assert changes(report) == {"Pond": ["-Near::Weir"]}
    assert [entry["fact"] for entry in report["unwritten"]] == ["Near::Barn"]


def test_a_line_in_doubt_stays_where_it_is(bot):
    bot.configure(write_to="block")
    bot.json("run")
    bot.configure(write_to="data_pages")
    bot.edit({"Mill": "{{#invoke:Mill|show}}"})
    report = bot.json("run")
    assert (report["edits"], [item["is_on_page"] for item in report["in_doubt"]]) == ([], [True])
    assert BLOCK.search(bot.pages["Pond"])


def test_the_template_that_covers_most_is_named(bot):
    pages = dict.fromkeys(("Pond", "Lake"), "{{Water}}{{Box}}") | {"Barn": "{{Box}}", "Shed": "{{House}}"}
    bot.edit(pages | {f"Template:{name}": name for name in ("Water", "Box", "House")})
    bot.edit({"Mill": "[[Near::Pond]] [[Near::Lake]] [[Near::Shed]]"})
    report = bot.json("run")
    assert (report["edits"], set(reasons(report))) == ([], {"Pond", "Lake", "Shed"})
    assert "Putting it into Template:Water would cover 2 of them" in problems(report)


def test_a_helper_a_row_or_a_redirect_is_not_named_though_it_covers_as_many(bot):
    templates = {"Water": "{{Gloss}}{{{1}}}", "House": "{{Gloss}}", "Gloss": "g", "Cell": "c", "Row": "r"}
    bot.edit({f"Template:{name}": text for name, text in templates.items()})
    bot.edit({"Template:Aqua": "#REDIRECT [[Template:Water]]", "Shed": "{{House}}{{Row}}{{Row}}"})
    bot.edit(dict.fromkeys(("Pond", "Lake"), "{{aqua\n|{{Cell}}}}{{Row}}{{Row}}"))
    bot.edit({"Mill": "[[Near::Pond]] [[Near::Lake]] [[Near::Shed]]"})
    assert "Putting it into Template:Water would cover 2 of them" in problems(bot.json("run"))


@pytest.mark.parametrize(
    ("edit", "config", "words"),
    [
        ({"Pond": CALL + "{{nobots}}"}, {}, "opts out"),
        ({"Pond": CALL + "{{bots|deny=Gardener}}"}, {}, "opts out"),
        ({"Pond": "Water."}, {}, "does not call"),
        ({"Template:Gardener data": "Blanked."}, {}, "run init --install"),
        ({}, {"scope": {"except_titles": ["Pond"]}}, "outside the scope"),
    ],
)
def test_a_guard_stops_new_lines_and_no_retraction(bot, edit, config, words):
    bot.json("run")
    bot.edit(edit | {"Mill": "Dry.", "Weir": "[[Near::Pond]]"})
    bot.configure(**config)
    report = bot.json("run")
    assert changes(report) == {f"{DATA}Pond": ["-Near::Mill"]}
    assert words in reasons(report)["Pond"]


def test_a_withheld_page_and_a_long_title_get_none(bot):
    long = "L" * 250
    bot.edit({"Mill": f"[[Near::Pond]] [[Near::{long}]]", long: CALL})
    bot.configure(premises={"except_titles": ["Pond"]})
    report = bot.json("run")
    assert report["edits"] == []
    assert ("too long" in reasons(report)[long], "withheld" in reasons(report)["Pond"]) == (True, True)


def test_a_data_page_of_a_later_version_is_left(bot):
    bot.json("run")
    bot.edit({"Mill": "Dry.", f"{DATA}Pond": bot.pages[f"{DATA}Pond"].replace("data v2", "data v3")})
    assert "newer smw-gardener" in problems(bot.json("run"))


@pytest.mark.parametrize("prefix", ["Special:Data", "MediaWiki:", "A|b", "A#b"])
def test_a_bad_prefix_is_refused(bot, prefix):
    bot.configure(data_pages={"prefix": prefix})
    done = bot("run")
    assert (done.code, "In the config, data_pages" in done.err) == (2, True)
