"""Values come back from SMW's store as they were written, by either route, and what it holds can be written again."""

import os
import re
from collections import Counter
from random import Random

import pytest

from live import values
from live.mirror import Mirror, connect
from smw_gardener.model.facts import HAS_SUBOBJECT, Fact, prop
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, block_text, line_text
from smw_gardener.wiki.block import Block

COUNT = int(os.environ.get("SMW_GARDENER_TEST_VALUES", 60))
SEED = int(os.environ.get("SMW_GARDENER_TEST_SEED", 0))
LENIENT = """
$wgExtensionFunctions[] = static function () {
    $GLOBALS['smwgURITypeSchemeList'][] = 'smb';
};
$smwgPropertyInvalidCharacterList = [ '[', ']', '|', "\\n" ];
$wgCapitalLinks = false;
"""
SET_BY_SMW = {HAS_SUBOBJECT, prop("Processing error"), prop("Has improper value for")}
# The only reasons for which something that the store holds may be left unwritten.
NO_WIKITEXT = re.compile("a byte that is not UTF-8|the value is empty")


def schema_of(mirror):
    return Schema(mirror.live.site, mirror.property_facts(), Redirects({}))


def said(mirror, page):
    reading = mirror.readings.get(page)
    assert reading, mirror.unread
    stated = (fact for fact in reading.facts if not fact.subject.subobject.startswith("_ERR"))
    return {fact for fact in stated if fact.predicate not in SET_BY_SMW and not fact.predicate.name.startswith("_S")}


@pytest.mark.parametrize(("language", "seed"), [("en", 1), ("de", 2)])
def test_values_round_trip(new_wiki, proxy_to, language, seed):
    wiki = new_wiki(language=language)
    wiki.fill(values.PROPERTIES)
    proxy = proxy_to(wiki)
    mirror = Mirror(connect(wiki, proxy.api_url)).sync()
    written = values.writable(schema_of(mirror), COUNT, SEED + seed)
    wiki.import_pages({fact.subject.name: line_text.annotation(line) for fact, line in written})

    def faults(mirror):
        read = {fact: said(mirror, fact.subject.base) for fact, _ in written}
        return [f"{line!r}: {fact} came as {read[fact]}" for fact, line in written if read[fact] != {fact}]

    proxy.reset()
    in_bulk = faults(mirror.sync())
    assert proxy.count("smwbrowse") < COUNT
    proxy.fail("html", "export", times=None)
    by_page = faults(mirror.sync(full=True))
    assert not (in_bulk or by_page), "\n".join(["In bulk:", *in_bulk, "Page by page:", *by_page])


def moved(fact, old, new):
    """The fact as it would be on another page."""

    def on_new(term):
        return new._replace(subobject=term.subobject) if isinstance(term, Page) and term.base == old else term

    return Fact(on_new(fact.subject), fact.predicate, on_new(fact.value))


@pytest.mark.parametrize(
    ("language", "settings"),
    [("en", ""), ("en", LENIENT), ("de", ""), ("ru", ""), ("hu", "")],
    ids=["en", "lenient", "de", "ru", "hu"],
)
def test_what_the_store_holds_can_be_written_again(new_wiki, proxy_to, language, settings):
    """Hungarian has no word list here, and SMW reads its dates in one order only."""
    wiki = new_wiki(language=language, settings=settings)
    wiki.fill(values.PROPERTIES)
    random = Random(f"{SEED} {language} {bool(settings)}")
    copies = {Page(0, f"Typed {n}"): Page(0, f"Copy {n}") for n in range(COUNT // 6)}
    wiki.import_pages({page.name: values.typed_page(random) for page in copies})
    proxy = proxy_to(wiki)
    proxy.fail("html", "export", times=None)  # only smwbrowse tells exactly what the store holds
    mirror = Mirror(connect(wiki, proxy.api_url)).sync()
    schema = schema_of(mirror)

    lines, faults, unwritten = {copy: {} for copy in copies.values()}, [], 0
    for page, copy in copies.items():
        for fact in (moved(fact, page, copy) for fact in said(mirror, page)):
            try:
                lines[copy][fact] = values.line_for(fact, schema)
            except BadValue as reason:
                unwritten += 1
                if not NO_WIKITEXT.search(str(reason)):
                    faults.append(f"{fact} is not written: {reason}")

    wiki.import_pages({copy.name: "\n".join(map(line_text.annotation, lines[copy].values())) for copy in lines})
    wiki.run_jobs()
    mirror.sync()
    for copy, written in lines.items():
        stored = said(mirror, copy)
        faults += [f"{line!r} did not store {fact}" for fact, line in written.items() if fact not in stored]
        faults += [f"No line was meant to store {fact}" for fact in stored - written.keys()]
        block = Block(frozenset(written.values()))
        assert block_text.split(block_markup.render(block, copy, schema.site, {}), schema.site).block == block
    counts = Counter(fact.predicate.name for written in lines.values() for fact in written)
    print(f"{counts.total()} written, {unwritten} unwritten")
    assert not faults, "\n".join(faults)
    assert counts.keys() >= values.TYPISTS.keys()
