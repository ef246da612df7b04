"""The examples of docs/reading.md."""

import re
from pathlib import Path

from export.exports import said
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.wikitext import read_page

MANUAL = (Path(__file__).parents[2] / "docs" / "reading.md").read_text("utf-8")


def test_the_examples_give_the_facts_that_they_list():
    table = MANUAL.partition("| Page text | Facts |")[2].partition("\n\n")[0]
    rows = re.findall(r"^\| `(.*?)` \| (.*) \|$", table, re.M)
    assert len(rows) == table.count("\n") - 1
    for text, outcome in rows:
        found = read_page(Page(0, "Mill"), text.replace("\\|", "|"), Schema(Site(), (), Redirects({})), lambda _: None)
        assert said(Site(), found.facts) == set(re.findall("`(.*?)`", outcome))
        assert bool(found.gap) == (outcome == "a gap")
