"""Random values of every type, with the characters that wikitext, Turtle and SMW treat specially."""

import random
from contextlib import suppress

from smw_gardener.model.facts import Fact, prop
from smw_gardener.model.literals import rounded
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Boolean, Date, Monolingual, Number, Page, Quantity, Record, Text, Url
from smw_gardener.wiki import block_text
from smw_gardener.wiki.block import Line

PROPERTIES = {
    "Property:Words": "[[Has type::Text]]",
    "Property:Program": "[[Has type::Code]]",
    "Property:Tag": "[[Has type::Keyword]]",
    "Property:Count": "[[Has type::Number]]",
    "Property:Length": "[[Has type::Quantity]] [[Corresponds to::1 km]] [[Corresponds to::1000 m]]",
    "Property:Heat": "[[Has type::Temperature]]",
    "Property:When": "[[Has type::Date]]",
    "Property:Holds": "[[Has type::Boolean]]",
    "Property:Link": "[[Has type::URL]]",
    "Property:Mail": "[[Has type::Email]]",
    "Property:Phone": "[[Has type::Telephone number]]",
    "Property:Title": "[[Has type::Monolingual text]]",
    "Property:Study": "[[Has type::Record]] [[Has fields::Near;Words;Count]]",
}
PIECES = [
    *"aZ7 -_.,;:!?'\"\\/|=&%#+*~@$^()[]{}<>\n\täß€语😀\u00a0",
    "-2D", "-3A", "-23", "%41", "%2F", "&amp;", "&#123;", "&nbsp;", "&lt;", "[[", "]]", "{{", "}}", "{{!}}", "~~~~",
    "<!--", "::", '"""', "\\n", "\\u0041", "__TOC__", "<nowiki>",
]  # fmt: skip


def _text(rng):
    return "".join(rng.choices(PIECES, k=rng.randint(1, 6)))


def _number(rng):
    return rounded(rng.choice([rng.randint(-999, 10**9), rng.uniform(-5000, 5000), 1.5 * 10 ** rng.randint(-20, 25)]))


def _date(rng):
    year = rng.choice([rng.randint(1900, 2100), rng.randint(1583, 9999), rng.randint(1, 1582), rng.randint(-3000, -1)])
    parts = [year, rng.randint(1, 12), rng.randint(1, 28), rng.choice([0, rng.randrange(86400)])]
    return Date(*parts[: rng.randint(1, 4)], julian=rng.random() < (0.8 if year < 1583 else 0.1))


def _page(rng, site):
    return site.page(rng.choice(["", "", "Help:", "Category:", "Property:"]) + f"P{_text(rng)}")


MAKERS = {
    "Near": _page,
    "Words": lambda rng, site: Text(_text(rng)),
    "Program": lambda rng, site: Text(_text(rng)),
    "Tag": lambda rng, site: Text(_text(rng)),
    "Count": lambda rng, site: Number(_number(rng)),
    "Length": lambda rng, site: Quantity(_number(rng), "km"),
    "Heat": lambda rng, site: Quantity(abs(_number(rng)), "K"),
    "When": lambda rng, site: _date(rng),
    "Holds": lambda rng, site: Boolean(rng.random() < 0.5),
    "Link": lambda rng, site: Url(f"https://example.org/{_text(rng)}"),
    "Mail": lambda rng, site: Url(f"mailto:a{_text(rng)[:2]}@example.org"),
    "Phone": lambda rng, site: Url(f"tel:+1-201-555-{rng.randrange(10000)}"),
    "Title": lambda rng, site: Monolingual(_text(rng), rng.choice(["en", "de", "zh-Hans"])),
    "Study": lambda rng, site: Record((_page(rng, site), rng.choice([None, Text(_text(rng))]), Number(_number(rng)))),
}


def writable(schema, count, seed):
    """Pairs of a fact and its line, one a page. Values that the bot would list as unwritten are left out."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        name = rng.choice([*MAKERS, "Near", "Words", "When"])
        with suppress(BadValue):
            page = schema.site.page(f"V{len(found)} {_text(rng)}").base
            subobject = schema.site.page(f"A#part {_text(rng)}").subobject if rng.random() < 0.1 else ""
            fact = Fact(Page(0, page.name, subobject), prop(name), MAKERS[name](rng, schema.site))
            line = Line(subobject, name, schema.format(fact.predicate, fact.value))
            block_text.annotation(line)
            found += [(fact, line)] if page.namespace == 0 else []
    return found
