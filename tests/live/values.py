"""Random values of every type, with the characters that wikitext, Turtle and SMW treat specially."""

import json
import random
import unicodedata
from contextlib import suppress

from smw_gardener.model.facts import IN_CATEGORY, Fact, prop
from smw_gardener.model.literals import rounded
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import (
    Boolean,
    Date,
    Monolingual,
    Number,
    Page,
    Quantity,
    Record,
    Text,
    Url,
    subobject_name,
)
from smw_gardener.wiki import escape, line_text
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
    "Property:Source": "[[Has type::Reference]] [[Has fields::Program;Link;When]]",
    "Property:Note": "[[Has type::Annotation URI]]",
    "Property:Code name": "[[Has type::External identifier]] [[External formatter URI::https://example.org/$1]]",
}
PIECES = [
    *"aZ7 -_.,;:!?'\"\\/|=&%#+*~@$^()[]{}<>\n\täß€语😀\u00a0",
    "-2D", "-3A", "-23", "%41", "%2F", "&amp;", "&#123;", "&nbsp;", "&lt;", "[[", "]]", "{{", "}}", "{{!}}", "~~~~",
    "<!--", "::", '"""', "\\n", "\\u0041", "__TOC__", "<nowiki>",
    "  ", "__", "-3B", "\\;", "%25", "%2525", "%20", "%2520", "%3F", "%23", "%0A", "%C3%A4", "%FC", "&amp;amp;",
    "&#93;", "&#35;", "@en", "\u200e", "\u0338", "0",
    "\u200c", "\u2007", "&shy;", "&amp;shy;", "&#8204;", "%E2%80%8C",
]  # fmt: skip


def _text(rng, most=6):
    return unicodedata.normalize("NFC", "".join(rng.choices(PIECES, k=rng.randint(1, most))))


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


def line_for(fact, schema):
    """The line that the bot writes. Raises BadValue where it lists the fact as unwritten."""
    subject, predicate, value = fact
    if predicate == IN_CATEGORY:
        line = Line(subject.subobject, "", schema.site.title(value))
    else:
        line = Line(subject.subobject, schema.format_property(predicate), schema.format(predicate, value, subject))
    line_text.annotation(line)
    return line


def writable(schema, count, seed):
    """Pairs of a fact and its line, one a page. Values that the bot would list as unwritten are left out."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        name = rng.choice([*MAKERS, "Near", "Words", "When"])
        with suppress(BadValue):
            page = schema.site.page(f"V{len(found)} {_text(rng)}").base
            subobject = subobject_name(f"part {_text(rng)}") if rng.random() < 0.1 else ""
            fact = Fact(Page(0, page.name, subobject), prop(name), MAKERS[name](rng, schema.site))
            found.append((fact, line_for(fact, schema)))
    return found


# What follows makes wikitext as people might type it. It knows nothing of what SMW accepts.
TITLE_STARTS = [
    "P", "P", "-", "+", "*", "?", "ß", "ǆ", "ა", "i", "é", "Help:", "Category:", "Property:", "User:",
    "Special:", "Media:", "File:", "Project:", "wikipedia:", "WIKIPEDIA: ", "wikipedia:Help:",
    ":", "P#", "P#", "#", "#",
]  # fmt: skip
LANGUAGE_CODES = ["en", "DE", "zh-hans", "zh-CN", "pt-br", "de-formal", "sr-Latn", "be-tarask", "simple", "gsw", "yue"]


def _typed_number(rng):
    digits = rng.choice(["0", "7", "1234", "12345678901234567890", "9007199254740993", "1,234", "1.234"])
    fraction = rng.choice(["", "", ".5", ",5", ".000001", ",123456789012345678"])
    return rng.choice(["", "-", "+"]) + digits + fraction + rng.choice(["", "", "e-7", "E20", "e300", "e-315"])


def _typed_date(rng):
    year = rng.choice([rng.randint(1, 31), rng.randint(32, 2100), 1582, 12000, 250000])
    month, day = rng.choice(["January", "March", "October"]), rng.randint(1, 28)
    date = rng.choice([f"{year}", f"{year} {month}", f"{year} {month} {day}th", f"{year}-10-{day}"])
    time = rng.choice(["", "", " 00:00", " 23:59:59", " 4:05 pm", " 01:30 CET"])
    return date + time + rng.choice(["", "", " BC", " AD"]) + rng.choice(["", "", " JL", " GR"])


def _typed_page(rng):
    return rng.choice(TITLE_STARTS) + _text(rng, 3).replace("\n", " ")


def _typed_url(rng):
    return rng.choice(["https://example.org/", "example.org/", "urn:x", "sftp://h/", "smb://h/", "mailto:a"]) + _text(
        rng
    )


TYPISTS = {
    "Near": _typed_page,
    "Words": _text,
    "Program": _text,
    "Tag": _text,
    "Code name": _text,
    "Count": _typed_number,
    "Length": lambda rng: _typed_number(rng) + rng.choice(["", " km", " m"]),
    "Heat": lambda rng: _typed_number(rng) + rng.choice([" K", " °C", " °F"]),
    "When": _typed_date,
    "Holds": lambda rng: rng.choice(["true", "0", "ja", "нет", "igen", "No"]),
    "Link": _typed_url,
    "Note": _typed_url,
    "Mail": lambda rng: f"a{_text(rng, 2)}@example.org",
    "Phone": lambda rng: rng.choice(["+1 201 5550123", "0049/30.123456", "+1-201-555;ext="]) + _text(rng, 1),
    "Title": lambda rng: _text(rng) + rng.choice(["", *(f"@{code}" for code in LANGUAGE_CODES)]),
    "Study": lambda rng: f"{rng.choice([_typed_page(rng), ''])};{_text(rng, 3)} ;{_typed_number(rng)}",
    "Source": lambda rng: f"{_text(rng, 3)} ;{_typed_url(rng)} ;{_typed_date(rng)}",
}


def typed_page(rng):
    """Wikitext with a value of each type, and with odd names of properties, subobjects and categories."""
    calls = []
    for name in [*TYPISTS, "Near", "Near", "Near", "When"]:
        calls.append(("#set:", name, TYPISTS[name](rng)))
    for _ in range(3):
        calls.append(("#set:", rng.choice(["N", "n", "ß", "5", "Property:", "template"]) + _text(rng, 2), "Pond"))
        calls.append((f"#subobject:{_markup(_text(rng, 3))}|", "Near", _typed_page(rng)))
    calls.append(("#subobject:kind|", "@category", f"Category:{_typed_page(rng).partition('#')[0]}"))
    # In JSON, a name or value reaches SMW whatever it holds.
    return "\n".join(f"{{{{{start}@json={_markup(json.dumps({name: text}))}}}}}" for start, name, text in calls)


def _markup(text):
    return escape.argument(text.replace("\u0338", ""))
