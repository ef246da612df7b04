"""People's text survives whatever is done to the block."""

import re
from pathlib import Path
from random import Random

import pytest

from block.blocks import markup_of, random_block, soup, split
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page
from smw_gardener.wiki import escape, line_text
from smw_gardener.wiki.block import Block, Line, Notice

PART, KIND = Line("", "Part of", "Ship"), Line("", "", "Category:Vessel")
SIMPLE = Block(frozenset({PART, KIND}), frozenset({Notice("warning", "one owner", "It has two owners.")}))
SEEDS = range(200)


@pytest.fixture(autouse=True, params=["plain", "calls", "format 1"])
def style(request, monkeypatch):
    monkeypatch.setattr("block.blocks.STYLE", request.param)


def human(random):
    """Any text that does not swallow what follows it."""
    while split(text := soup(random, 12) + random.choice(["", "\n", "\n\n"])).swallows:
        pass
    return text


def test_adding_replacing_and_removing_leave_the_text_as_it_was():
    for random in map(Random, SEEDS):
        text, first, second = human(random), random_block(random), random_block(random)
        added = split(text).with_block(markup_of(first))
        assert added == f"{text}\n{markup_of(first)}"
        layout = split(added)
        assert (layout.block, layout.human_text, layout.damage) == (first, text, "")
        replaced = layout.with_block(markup_of(second))
        assert replaced == f"{text}\n{markup_of(second)}"
        assert split(replaced).with_block("") == text


def test_a_moved_block_stays_where_it_is_and_copies_go():
    for random in map(Random, SEEDS):
        texts, old, new = [human(random) for _ in range(3)], random_block(random), random_block(random)
        if "<nowiki>" in texts[0] + texts[1] or "<pre>" in texts[0] + texts[1]:
            continue  # it could quote a block
        layout = split(f"\n{markup_of(old)}\n".join(texts))
        assert layout.block.lines == old.lines
        assert layout.block.untidy
        assert layout.human_text == "\n".join(texts)
        assert layout.with_block(markup_of(new)) == f"{texts[0]}\n{markup_of(new)}\n{texts[1]}\n{texts[2]}"


def test_a_block_cut_anywhere_is_mended_or_left_alone():
    for random in map(Random, SEEDS):
        markup = markup_of(random_block(random))
        start, end = sorted(random.choices([0, len(markup), *random.choices(range(len(markup)), k=4)], k=2))
        layout = split(f"Before.\n{markup[:start]}{markup[end:]}\nAfter.")
        assert layout.human_text.startswith("Before.")
        assert layout.human_text.endswith("\nAfter.")
        if not (layout.damage or layout.swallows):
            mended = split(layout.with_block(markup_of(SIMPLE)))
            assert (mended.human_text, mended.damage) == (layout.human_text, "")


@pytest.mark.parametrize(
    "typed",
    [
        "A remark.",
        "One paragraph.\n\nAnother.",
        " indented  ",
        "[[Pond]] is near.",
        "[[Near::Pond]] is what it is near.",
        "It is near [[Near::Pond]]",
        "{{Box\n|a=1\n}}",
        "<div>\nboxed\n</div>",
        "<!--\n[[Category:Not now]]\n-->",
        "<nowiki>\n{{#set:A=b}}\n</nowiki>",
    ],
)
def test_prose_typed_into_the_block_is_kept(typed):
    rows = markup_of(SIMPLE).split("\n")
    for place in range(1, len(rows)):
        layout = split("Text.\n" + "\n".join([*rows[:place], typed, *rows[place:]]))
        assert (layout.block, layout.human_text) == (SIMPLE, f"Text.\n{typed}")
        rewritten = split(layout.with_block(markup_of(Block(frozenset({PART})))))
        assert (rewritten.block.lines, rewritten.human_text) == ({PART}, f"Text.\n{typed}")


@pytest.mark.parametrize("row", ["{{#set:Part of=Ship}}", "[[Category:Vessel]]", "<div class="])
def test_words_typed_beside_a_line_do_not_make_it_asserted(row):
    edits = [f"Really? {row}", *([f"{row}Really? "] if row[0] != "<" else [])]
    for edited in edits:
        layout = split(f"Text.\n{markup_of(SIMPLE).replace(row, edited, 1)}")
        assert (layout.block, layout.human_text) == (SIMPLE, "Text.\nReally? ")


def test_an_edited_line_is_read_as_it_now_stands():
    layout = split("Text.\n" + markup_of(SIMPLE).replace("{{#set:Part of=Ship}}", "[[Part of::Boat]]"))
    assert (layout.block.lines, layout.human_text) == ({Line("", "Part of", "Boat"), KIND}, "Text.")


def test_a_warning_without_its_tracking_category_is_untidy():
    assert split(markup_of(SIMPLE).replace("[[Category:Pages with constraint violations]]", "")).block.untidy


def test_category_pages_have_a_tracking_category_of_their_own():
    markup = markup_of(SIMPLE, Page(CATEGORY, "Ship"))
    assert "[[Category:Categories with constraint violations]]" in markup
    assert split(markup).block == SIMPLE


@pytest.mark.parametrize("tag", ["nowiki", "pre", "syntaxhighlight", "math"])
def test_a_quoted_block_is_peoples_text(tag):
    text = f"It looks like this: <{tag}>{markup_of(SIMPLE)}</{tag}>"
    assert (split(text).block, split(text).human_text, split(text).damage) == (Block(), text, "")


@pytest.mark.parametrize(
    ("text", "swallows"),
    [
        ("a <!-- b", "<!--"),
        ("a <includeonly> b", "<includeonly>"),
        ("a <!-- b --> <nowiki><!--</nowiki>", ""),
        ("a <nowiki> <noinclude> <pre> {| {{b [[c", ""),
    ],
)
def test_unclosed_markup(text, swallows):
    assert split(text).swallows == swallows


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("..<!-- gardener:end --></noinclude>", "", "missing or changed"),
        ("<noinclude><!-- gardener:begin", "<!-- gardener:begin -->Mine.<!--", "missing or changed"),
        (r"Text\.", "Text. <!-- open", "an unclosed <!--"),
        ("begin v.", "begin v3", "newer"),
    ],
)
def test_a_damaged_block_says_why_and_asserts_nothing(old, new, words):
    layout = split(re.sub(old, new, f"Text.\n{markup_of(SIMPLE)}", count=1))
    assert words in layout.damage
    assert "Part of" not in layout.human_text


@pytest.mark.parametrize(
    "lost", ["<!-- gardener:.*?-->", "<!-- gardener:b.*?-->", "<!-- gardener:e.*?>", "</?noinclude>"]
)
def test_a_block_that_has_lost_only_markers_is_mended(lost):
    for random in map(Random, SEEDS):
        block = random_block(random)
        markup = re.sub(f"(?m)^(<noinclude>)?{lost}|{lost}(</noinclude>)?$", r"\1\2", markup_of(block))
        layout = split(f"Before.\n{markup}\n[[Category:Mine]]")
        assert (layout.damage, layout.human_text) == ("", "Before.\n[[Category:Mine]]")
        assert (layout.block.lines, layout.block.untidy) == (block.lines, True)


def test_hostile_pages_are_split_in_one_sweep():
    for text in ("<pre>" * 200_000, "<!-- gardener:begin " * 50_000, "<nowiki " * 100_000):
        assert split(text).human_text == text
    inside = markup_of(SIMPLE).replace("</div>", '<li class="gardener-reason">' * 30_000 + "\n</div>", 1)
    assert split(inside).block == SIMPLE


@pytest.mark.parametrize(
    "line",
    [
        Line("a=b", "Note", "c"),
        Line("-", "Note", "c"),
        Line("a.b", "Note", "c"),
        Line("", "Note", "bell\x07"),
        Line("", "Note", "a '\"`UNIQ--nowiki-00000001-QINU`\"'"),
        Line("", "Note", "e\u0301"),
        Line("", "Note", "caf\ufffd"),
    ],
)
def test_lines_that_cannot_be_written_are_refused(line):
    with pytest.raises(BadValue):
        line_text.annotation(line)


@pytest.mark.parametrize(
    "line",
    [
        Line("", "A=b", "{{c|d}}"),
        Line("", "template", "c"),
        Line("", "@category", "c"),
        Line("", "Note", "\u0338"),
        Line("", "", "Category:A:::=b"),
        Line("w", "", "Category:Help:Mills"),
        Line("two  gaps  ", "Note", "c"),
        Line("_a_b", "Note", "c"),
    ],
)
def test_lines_that_need_another_form_read_back(line):
    block = Block(frozenset({line}))
    assert split(markup_of(block)).block == block


def test_links_never_annotate():
    assert escape.link("Category:Ship") == "[[:Category:Ship]]"
    assert escape.link("Pond", "a|b") == "[[:Pond|a&#124;b]]"
    assert "[[" not in escape.link("A::b")


def test_plain_sentences_stay_readable_in_diffs():
    sentence = ': it is in Category:Task & has "2" owners; one isn\'t a person. '
    assert escape.prose(sentence) == sentence


def test_a_category_that_a_gadget_adds_after_the_last_one_is_the_persons():
    inferred = Block(frozenset({Line("", "", "Category:Inferred")}))
    text = f"A mill.\n{markup_of(inferred)}".replace("Inferred]]", "Inferred]]\n[[Category:Mine]]")
    assert (split(text).block, split(text).human_text) == (inferred, "A mill.\n[[Category:Mine]]")
    for block in (Block(frozenset({Line("", "Near", "Pond")})), inferred):
        text = split(text).with_block(markup_of(block))
        assert (split(text).block, split(text).human_text) == (block, "A mill.\n[[Category:Mine]]")


def test_a_block_of_format_1_reads_whole():
    """Pages hold blocks like this one, so the file must never change."""
    layout = split(Path(__file__).with_name("format_1.wiki").read_text(encoding="utf-8"))
    assert (layout.human_text, layout.damage, layout.block.untidy) == ("Mussels again.", "", False)
    assert sorted(map(str, layout.block.lines)) == ["Affects::Aurora", "Category:Unowned task"]
    assert [notice.constraint for notice in layout.block.notices] == ["open tasks have a date"]
