"""`undo` for the whole wiki also empties the report pages."""

import pytest

from gardening import BLOCK, Bot, ExportBot, problems
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.planning import report_pages, report_text
from smw_gardener.model.site import Site

VIOLATIONS, PROBLEMS = "Project:Gardener/Violations", "Project:Gardener/Problems"
INSTALLED = {Site().title(page): text for page, text in report_pages.first_texts(Site(), Settings()).items()}
CITIES = {"Property:Mayor": "[[Has characteristic::Functional]]", "Aach": "[[Mayor::Ann]] [[Mayor::Ben]]"}
EMPTY = report_text.section([])


@pytest.fixture
def bot(tmp_path):
    bot = ExportBot(tmp_path, CITIES | INSTALLED)
    bot.json("run")
    assert "Aach" in bot.pages[VIOLATIONS]
    return bot


def test_they_are_emptied_once_and_filled_by_the_next_pass(bot):
    gardened = dict(bot.pages)
    assert [edit["title"] for edit in bot.json("undo", "--dry-run")["edits"]] == ["Aach", PROBLEMS, VIOLATIONS]
    bot.json("undo")
    assert bot.pages == CITIES | INSTALLED | {VIOLATIONS: EMPTY, PROBLEMS: EMPTY}
    assert bot.json("undo")["edits"] == []
    bot.json("run")
    assert bot.pages == gardened


def test_named_pages_leave_them_alone(bot):
    assert [edit["title"] for edit in bot.json("undo", "Aach")["edits"]] == ["Aach"]


def test_peoples_text_stays_and_a_block_goes_in_the_same_edit(bot):
    inside = bot.pages[VIOLATIONS].replace(report_text.END, f"Mine.\n{report_text.END}")
    bot.pages[VIOLATIONS] = f"Above.\n{inside}\nBelow.{BLOCK.search(bot.pages['Aach'])[0]}"
    assert [edit["title"] for edit in bot.json("undo")["edits"]].count(VIOLATIONS) == 1
    assert bot.pages[VIOLATIONS] == f"Above.\n{EMPTY}\nMine.\nBelow."


@pytest.mark.parametrize(("added", "cause"), [("{{nobots}}", "opts out"), (report_text.END, "doubled")])
def test_a_report_that_must_stay_is_named(bot, added, cause):
    bot.pages[VIOLATIONS] += added
    found = problems(bot.json("undo", code=3))
    assert (found.startswith(f"{VIOLATIONS}: Its report stays"), cause in found) == (True, True)
    assert (bot.pages[PROBLEMS], "Aach" in bot.pages[VIOLATIONS]) == (EMPTY, True)


def test_on_a_live_wiki(mediawiki, tmp_path):
    mediawiki.import_pages(CITIES | INSTALLED)
    bot = Bot(tmp_path, mediawiki)
    bot.json("run")
    assert "Aach" in mediawiki.text(VIOLATIONS)
    bot.json("undo")
    assert (mediawiki.text(VIOLATIONS), mediawiki.text("Aach")) == (EMPTY, CITIES["Aach"])
