"""Random blocks and random pages, full of the characters that wikitext gives a meaning."""

import re

from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page
from smw_gardener.wiki import block_markup, block_text, escape
from smw_gardener.wiki.block import Block, Line, Notice

SITE, PAGE = Site(), Page(0, "Mill")
STYLE = "plain"
_OLD_OPENING = (
    'v1. A bot keeps this block; put your own text outside it. --><div class="gardener-facts" style="display:none">'
)

_WORDS = (
    "{ } {{ }} {{{ }}} [ ] [[ ]] | = == : :: := ; * # ' '' ''' \" ~ ~~~~ & &amp; &#123; < > <!-- --> <!----> -{ "
    "}- \\ % _ __NOTOC__ <nowiki> </nowiki> <nowiki/> <pre> </pre> <noinclude> </noinclude> <includeonly> "
    "</includeonly> <div> </div> <b> <script> <ref> {| |} |- ---- {{!}} {{subst:PAGENAME}} {{#set:A=b}} "
    "[[Category:Z]] [[A::b]] [[a|]] +sep @@@ http://example.org/ a b é 漢 😀 ß"
)
MARKUP = [
    *_WORDS.split(),
    *(" ", "  ", "\n", "\n\n", "\n ", "\t", "\u00a0", "\u2028", "\u0338", "e\u0301", "ISBN 0306406152", "RFC 1",
    "mailto:a@example.org", "TEL:1"),
]  # fmt: skip


def soup(random, most=8):
    return "".join(random.choices(MARKUP, k=random.randint(1, most)))


def writable_text(random):
    while True:
        text = soup(random).strip(" \t\n")
        try:
            if escape.argument(text):
                return text
        except BadValue:
            continue


def random_block(random):
    def line():
        subobject = random.choice(["", "", "wheel one"])
        if random.random() < 0.3:
            return Line(subobject, "", f"Category:{random.choice(['Mill', 'A & B', 'É (x)'])}")
        return Line(subobject, random.choice(["Note", "Part of"]), writable_text(random))

    def notice():
        severity = random.choice(["error", "warning", "suggestion"])
        return Notice(severity, soup(random), f"{escape.prose(soup(random))} {escape.link('Pond')}")

    lines = frozenset(line() for _ in range(random.randint(0, 4)))
    notices = frozenset(notice() for _ in range(random.randint(0 if lines else 1, 2)))
    return Block(lines, notices, shows_reasons=random.random() < 0.3)


def markup_of(block, page=PAGE):
    reasons = {line: escape.prose(f"{line}: a rule") for line in block.lines}
    markup = block_markup.render(block, page, SITE, reasons, with_calls=STYLE == "calls")
    return in_format_1(markup) if STYLE == "format 1" else markup


def in_format_1(markup):
    """Turns a plain block into the one that version 0.1.0 wrote."""
    markup = re.sub(r"v2 [^>]*--><div [^>]*>", _OLD_OPENING, markup, count=1)
    markup = re.sub(r'(?m)^(<div class="gardener-\w+" title="[^"]*")', r'\1 style="clear:both"', markup)
    return markup.replace("<li>", '\n<li class="gardener-reason">').replace("</ul></div><!--", "\n</ul></div><!--")


def split(text):
    return block_text.split(text, SITE)
