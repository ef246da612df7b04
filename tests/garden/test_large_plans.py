"""A plan whose edits lie on disk gives what one in memory does."""

from dataclasses import replace

import pytest

from gardening import ExportBot
from smw_gardener.garden.planning import edit_shelf
from smw_gardener.garden.result import Edit, Inference
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import FACT, Row
from smw_gardener.model.values import Page
from smw_gardener.report.html import data
from smw_gardener.wiki.content import Line
from smw_gardener.wiki.protocol import Document

PAGES = {"Property:Near": "[[Has characteristic::Symmetric]] [[Has characteristic::Functional]]"}
PAGES |= {f"Ort {n}": f"Größe {n}. [[Near::Ort {n + 1}]]" for n in range(6)} | {"Ort 6": "Das Ende."}


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_pass_gives_the_same_with_its_edits_on_disk(tmp_path, monkeypatch, language):
    results = []
    for in_memory in (100, 2):
        monkeypatch.setattr(edit_shelf, "IN_MEMORY", in_memory)
        (folder := tmp_path / str(in_memory)).mkdir()
        bot = ExportBot(folder, PAGES, language=language)
        results.append((bot.json("run", "--dry-run")["edits"], bot.json("run")["edits"], bot.pages))
    assert len(results[0][0]) == 6
    assert results[0] == results[1]


def test_a_shelved_edit_is_an_edit():
    page, line = Page(0, "Mill"), Line("", "Near", "Pond")
    added = [Inference(line, Row(FACT, (page, page, page)), phrase("word-today"), "it is so")]
    shelf = edit_shelf.EditShelf()
    edit = shelf.shelve(Edit("Mill", Document(page, "Old"), "New", "Summary", added))
    other = shelf.shelve(Edit("Pond", Document(Page(0, "Pond"), ""), "Other", ""))
    edit.status = "saved"
    assert (other.text, edit.text, edit.page, edit.added, edit.status) == ("Other", "New", page, added, "saved")
    copy = replace(edit, text="Newer")
    assert (copy.page, copy.old.text, copy.text) == (page, "Old", "Newer")


def test_a_report_says_that_its_lists_are_cut(tmp_path, monkeypatch):
    monkeypatch.setattr(data, "MAX_LISTED", 2)
    ExportBot(tmp_path, PAGES).json("run", "--dry-run", "--report", "report.html")
    report = (tmp_path / "report.html").read_text()
    assert "Each list ends after 2 entries" in report
    assert "6 pages would change" in report
    assert report.count('"summary":') == 2
