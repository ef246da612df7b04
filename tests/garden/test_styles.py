"""The looks of a block, its language and its format change only when it is saved anyway, or on request."""

from pathlib import Path

import pytest

from block.blocks import SITE
from gardening import BLOCK, NEAR, ExportBot, changes
from smw_gardener.garden.installed.output_pages import output_pages

TEMPLATES = {SITE.title(page): text for page, text in output_pages(SITE).items()}
FORMAT_1 = Path(__file__).parents[1] / "block" / "format_1_near.wiki"


@pytest.fixture
def bot(tmp_path):
    bot = ExportBot(tmp_path, NEAR | {"Pond": "[[Category:Place]]"}, rules=["rules.yaml"])
    (tmp_path / "rules.yaml").write_text(
        "constraints: [{name: keeper, if: '[[Category:Place]]', require: '[[Keeper::+]]'}]"
    )
    bot.json("run")
    return bot


def assert_no_edit(bot):
    assert bot.json("run")["edits"] == bot.json("run", "--dry-run", "--state", "new")["edits"] == []


def test_with_the_templates_a_block_holds_only_facts_and_calls(bot):
    bot.edit(TEMPLATES)
    assert_no_edit(bot)
    assert changes(bot.json("run", "--rewrite")) == {"Pond": []}
    assert BLOCK.search(bot.pages["Pond"])[0].splitlines()[1:] == [
        "<noinclude><!-- gardener:begin v2 en. Kept by a bot --><div class=gardener style=display:none>",
        "{{#set:Near=Mill}}",
        "{{#set:Gardener violation=keeper}}",
        "<!--last-->[[Category:Pages with constraint violations]]",
        "</div>",
        "{{Gardener warning|keeper|[[:Pond]] is in Category:Place, so it must have a value for Keeper.}}",
        "{{Gardener reasons|<li>Near: [[:Mill]] (Near is symmetric)</li>}}<!-- gardener:end --></noinclude>",
    ]
    assert bot.json("run", "--rewrite")["edits"] == []


def test_a_block_whose_template_is_gone_is_written_plain(bot):
    plain = bot.pages["Pond"]
    bot.edit(TEMPLATES)
    bot.json("run", "--rewrite")
    bot.edit({"Template:Gardener warning": None})
    bot.json("run")
    assert bot.pages["Pond"] == plain


@pytest.mark.parametrize("cause", ["an option", "a new fact"])
def test_a_change_of_language_waits_for_another_cause(bot, cause):
    bot.configure(language="de")
    assert_no_edit(bot)
    if cause == "a new fact":
        bot.edit({"Weir": "[[Near::Pond]]"})
    (edit,) = bot.json("run", *(["--rewrite"] if cause == "an option" else []))["edits"]
    assert ("Warnung" in bot.pages["Pond"], "must have" in bot.pages["Pond"]) == (True, False)
    assert "keeper" not in edit["summary"]
    bot.configure(language="ru")
    assert_no_edit(bot)


def test_a_warning_in_doubt_outlasts_a_change_of_language(bot):
    bot.edit({"Pond": "[[Category:Place]] [[Keeper::{{#keeper:}}]]"})
    bot.configure(language="de")
    assert_no_edit(bot)
    bot.edit({"Weir": "[[Near::Pond]]"})
    assert changes(bot.json("run")) == {"Pond": ["+Near::Weir"]}
    assert "Wert für Keeper" in bot.pages["Pond"]
    assert_no_edit(bot)


def test_a_warning_that_someone_has_reworded_is_put_right_in_any_language(bot):
    bot.configure(language="de")
    bot.pages["Pond"] = bot.pages["Pond"].replace("must have", "need not have")
    assert changes(bot.json("run")) == {"Pond": []}


def test_a_block_of_format_1_is_rewritten_only_on_request(tmp_path):
    old = "Water.\n" + FORMAT_1.read_text(encoding="utf-8").strip()
    bot = ExportBot(tmp_path, NEAR | TEMPLATES | {"Pond": old}, language="de")
    assert_no_edit(bot)
    assert changes(bot.json("run", "--rewrite")) == {"Pond": []}
    assert "gardener:begin v2 de" in bot.pages["Pond"]
