"""An upgrade edits no block that is right. Version 0.1.0 wrote these files, so they must never change."""

from pathlib import Path

import pytest

from block.blocks import in_format_1
from live import values
from smw_gardener.model.facts import Fact
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, block_text
from smw_gardener.wiki.block import Block
from smw_gardener.wiki.wikitext import read_page


@pytest.mark.parametrize("language", ["en", "de"])
def test_each_value_is_still_spelled_as_it_was(language):
    site = Site(language=language)
    plain = Schema(site, (), Redirects({}))
    declared = [read_page(site.page(title), text, plain, lambda _: None) for title, text in values.PROPERTIES.items()]
    schema = Schema(site, [fact for page in declared for fact in page.facts], Redirects({}))
    text = Path(__file__).with_name(f"format_1_values_{language}.wiki").read_text(encoding="utf-8").rstrip("\n")

    layout = block_text.split(text, site)
    assert (layout.human_text, layout.block.untidy) == ("", False)
    assert len(layout.block.lines) > 50
    again = set()
    for line in layout.block.lines:
        predicate = schema.annotated_property(line.property)
        fact = Fact(Page(0, "Mill", line.subobject), predicate, schema.parse(predicate, line.value))
        again.add(values.line_for(fact, schema))
    assert in_format_1(block_markup.render(Block(frozenset(again)), Page(0, "Mill"), site, {})) == text
