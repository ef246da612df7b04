"""What a real SMW stores for a block, and what its readers see."""

import html
import re
import unicodedata
from random import Random

from block.blocks import MARKUP, markup_of, soup, split, writable_text
from smw_gardener.model.literals.texts import encoded
from smw_gardener.model.site import BadValue
from smw_gardener.wiki import escape
from smw_gardener.wiki.block import Block, Line, Notice

FACTS = Block(
    frozenset(
        {Line("", "Near", "Pond"), Line("", "Near", "Weir"), Line("w", "Near", "A"), Line("", "", "Category:Mill")}
    )
)
WARNED = Block(FACTS.lines, frozenset({Notice("error", "owners", "It has two owners.")}))
ENDINGS = [
    "Text.",
    "* item",
    " preformatted",
    "== Heading ==",
    "{|\n| cell\n|}",
    "Text.\n\n[[Category:Old]]",
    "; a : b",
]
UNCLOSED = [
    "<nowiki>",
    "<noinclude>",
    "<pre>",
    "{|\n| cell",
    "{{Box|a",
    "{{{1|",
    "[[Near::",
    "[[SMW::off]]",
    "''",
    "<div>",
]


def rendered(wiki, **what):
    markup = wiki.api("parse", prop="text", disablelimitreport=1, disableeditsection=1, **what)["parse"]["text"]
    return re.sub(r"<!--.*?-->", "", markup, flags=re.S)


def is_writable(text):
    try:
        return bool(escape.argument(text)) and text == text.strip(" \t\n")
    except BadValue:
        return False


def test_any_text_comes_back_from_the_store_exactly(smw):
    random = Random(1)
    texts = {writable_text(random) for _ in range(600)} | set(filter(is_writable, MARKUP))
    block = Block(frozenset(Line(name, "Note", encoded(text)) for text in texts for name in ("", "part one")))
    saved = split("Text.").with_block(markup_of(block))
    smw.fill({"Property:Note": "[[Has type::Text]]", "Mill": saved})
    assert smw.text("Mill") == saved
    for title in ("Mill", "Mill#part one"):
        stored = smw.browse(title)
        assert set(stored["Note"]) == texts
        assert set(stored) <= {"Note", "_SOBJ", "_SKEY", "_MDAT"}


def test_warnings_show_any_text_as_text(smw):
    random = Random(2)
    texts = [f"{number} {soup(random)}" for number in range(200)] + [soup(random) + "." for _ in range(100)] + MARKUP
    notices = frozenset(Notice("warning", text, escape.prose(text)) for text in texts)
    saved = split("Text.").with_block(markup_of(Block(notices=notices)))
    smw.put("Mill", saved)
    assert split(smw.text("Mill")).block == Block(notices=notices)
    shown = re.findall(r'<div class="gardener-warning"[^>]*><b>Warning:</b>(.*?)</div>', rendered(smw, page="Mill"))
    assert not [markup for markup in shown if "<" in markup]

    def words(text):
        return " ".join(unicodedata.normalize("NFC", text).split())

    assert {words(html.unescape(markup)) for markup in shown} == set(map(words, texts))
    stored = smw.browse("Mill")
    assert set(stored) == {"Gardener_violation", "_INST", "_SKEY", "_MDAT"}
    assert stored["_INST"] == ["Pages_with_constraint_violations#14##"]


def test_the_block_adds_nothing_visible_but_its_warnings(smw):
    def visible(text):
        markup = rendered(smw, text=text, title="Mill", contentmodel="wikitext")
        markup = re.sub(r'<div class="gardener(?:" style="display:none"|-error").*?</div>', "", markup, flags=re.S)
        return re.sub(r"\s+(?=<)|(?<=>)\s+", "", markup)

    for text in ENDINGS:
        for block in (FACTS, WARNED):
            assert visible(split(text).with_block(markup_of(block))) == visible(text)
    for block in (FACTS, WARNED):
        assert visible(f"One.\n{markup_of(block)}\n\nTwo.") == visible("One.\n\nTwo.")


def test_the_block_counts_after_unclosed_markup_and_is_not_passed_on(smw):
    pages = {f"Mill {n}": split(f"Text.\n{text}").with_block(markup_of(WARNED)) for n, text in enumerate(UNCLOSED)}
    smw.fill(pages | {"Overview": "".join(f"{{{{:{title}}}}}" for title in pages)})
    assert smw.ask("[[Near::Pond]] [[Category:Mill]] [[Category:Pages with constraint violations]]") == set(pages)
    assert all("It has two owners." in rendered(smw, page=title) for title in pages)
