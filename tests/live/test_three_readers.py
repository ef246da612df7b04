"""The bulk export, smwbrowse and the reader of XML exports find the same facts on random pages.

The pages have every type but coordinates, which SMW stores only with the extension Maps.
"""

import os
import random

import pytest

from export.exports import Memory
from live import values
from live.mirror import Mirror, connect
from smw_gardener.model.facts import Fact
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import ExportWiki

COUNT = int(os.environ.get("SMW_GARDENER_TEST_VALUES", 60))
VOCABULARY = {
    "MediaWiki:Smw import tw": "http://vocab.example/tw#|[http://vocab.example Tw]\n height|Type:Number\n"
    " built|Type:Date\n motto|Type:Monolingual text\n near|Type:Page\n Tower|Category",
}
SCHEMA = values.PROPERTIES | {
    "Property:Note": "[[Has type::Annotation URI]]",
    "Property:Catalogue number": "[[Has type::External identifier]] [[External formatter URI::https://id.example/$1]]",
    "Property:Claim": "[[Has type::Reference]] [[Has fields::Count;When;Link]]",
    "Property:Stature": "[[Imported from::tw:height]] [[Property description::A note.@en]]",
    "Property:Built": "[[Imported from::tw:built]]",
    "Property:Motto": "[[Imported from::tw:motto]]",
    "Property:Close to": "[[Imported from::tw:near]]",
    "Property:2nd name/Größe (a-b)": "[[Has type::Text]]",
    "Category:Tower": "[[Imported from::tw:Tower]] [[Category:Place]]",
}
IN_NAMES = [*"aZ7 -_.,;!?'\"\\/=&%+*~@$^()äß€语😀", "  ", "-2D", "-23", "-3A", "%4", ": ", "\u00a0"]
IN_SUBOBJECT_NAMES = [*(piece for piece in IN_NAMES if piece not in ".="), "%41", "%2D", "#", "aux", "&amp;"]
IN_TEXTS = [*IN_NAMES, "#", "\n", "%41", "&amp;", "&#123;", "&nbsp;", "&lt;", "\\n", "\\u0041", '"""', "{{PAGENAME}}"]
DATES = ["1901", "March 1901", "2020-02-29", "2020-02-29T23:59:01", "753 BC", "1 May 1500", "2 May 1700 Jl", "never"]


def some(rng, pieces):
    return "".join(rng.choices(pieces, k=rng.randint(1, 4)))


def title(rng):
    return rng.choice(["", "", "", "Help:", "User:", "Category:"]) + rng.choice("PÉ3") + some(rng, IN_NAMES) + "x"


def page(rng):
    return title(rng) + rng.choice(["", "", "", f"#s{some(rng, IN_NAMES)}s"])


def text(rng):
    return f"t{some(rng, IN_TEXTS)}"


def number(rng):
    return str(rng.choice([rng.randint(-999, 10**9), round(rng.uniform(-5000, 5000), 3), "1.5e-12", "many"]))


def date(rng):
    return rng.choice(DATES)


def url(rng):
    return f"https://example.org/{some(rng, [*'a-_.~/?=&#ä', '%20', '%22', '%2F', '%25'])}a"


MAKERS = {
    "Near": page,
    "Close to": page,
    "Words": text,
    "Program": text,
    "Tag": text,
    "Catalogue number": lambda rng: f"Q{rng.randrange(1000)}",
    "2nd name/Größe (a-b)": text,
    "Count": number,
    "Stature": number,
    "Length": lambda rng: f"{number(rng)} {rng.choice(['km', 'm'])}",
    "Heat": lambda rng: f"{rng.randrange(500)} {rng.choice(['K', '°C'])}",
    "When": date,
    "Built": date,
    "Holds": lambda rng: rng.choice(["yes", "false", "perhaps"]),
    "Link": url,
    "Note": url,
    "Mail": lambda rng: f"a{rng.choice('b.+_-')}c@example.org",
    "Phone": lambda rng: f"+1-201-555-{rng.randrange(1000, 10000)}",
    "Title": lambda rng: f"{text(rng)}@{rng.choice(['en', 'zh-Hans'])}",
    "Motto": lambda rng: f"{text(rng)}@de",
    "Study": lambda rng: f"Rome;word;{rng.randrange(100)}",
    "Claim": lambda rng: f"{rng.randrange(100)};2001;https://example.org/a",
}


def pairs(rng):
    return "|".join(f"{name}={MAKERS[name](rng)}" for name in rng.sample(list(MAKERS), rng.randint(1, 2)))


def statement(rng):
    match rng.choice(["set", "set", "subobject", "anonymous", "category", "other"]):
        case "set":
            return f"{{{{#set:{pairs(rng)}}}}}"
        case "subobject":
            return f"{{{{#subobject:n{some(rng, IN_SUBOBJECT_NAMES)}|{pairs(rng)}}}}}"
        case "other":
            return rng.choice(["{{DEFAULTSORT:{{PAGENAME}}}}", "{{DEFAULTSORT:a &amp; b}}", "{{#set:Study=Rome;#1}}"])
        case "anonymous":
            return f"{{{{#subobject:|{pairs(rng)}}}}}"
    return rng.choice(["[[Category:Tower]]", f"[[Category:C{some(rng, IN_NAMES)}x]]"])


def random_pages(site, seed):
    rng, pages = random.Random(seed), {}
    while len(pages) < COUNT:
        try:
            name = site.title(site.page(title(rng)))
        except BadValue:
            continue
        pages[name] = "\n".join(statement(rng) for _ in range(rng.randint(1, 3)))
    return pages


def comparable(reading):
    """The facts and rejected properties. SMW names anonymous subobjects by hashes, and alone notes its errors."""

    def nameless(value):
        return value._replace(subobject="_") if isinstance(value, Page) and value.is_anonymous else value

    facts = {Fact(*map(nameless, fact)) for fact in reading.facts if "subobject='_ERR" not in repr(fact)}
    facts -= {fact for fact in facts if fact.predicate.name == "_SKEY" and fact.subject.subobject == "_"}
    return facts | {(nameless(each.subject), each.predicate, "rejected") for each in reading.rejected}


@pytest.mark.parametrize("seed", os.environ.get("SMW_GARDENER_TEST_SEEDS", "1").split())
def test_three_readers_agree(smw, tmp_path, seed):
    smw.fill(VOCABULARY)
    smw.fill(SCHEMA)
    live = connect(smw, bulk=False)
    pages = random_pages(live.site, seed)
    smw.import_pages(pages)
    smw.run_jobs()
    by_page = Mirror(live).sync(may_purge=True)
    in_bulk = Mirror(connect(smw)).sync()
    (tmp_path / "wiki.xml").write_text(smw.export_of(VOCABULARY | SCHEMA | pages), encoding="utf-8")
    exported = Memory().sync(ExportWiki(tmp_path / "wiki.xml"))

    compared = list(in_bulk.live.compare_routes(map(live.site.page, pages), in_bulk))
    assert [each for each in compared if each.differs] == []
    assert len(compared) > COUNT / 3, "too few pages were read in bulk for the comparison to mean much"
    assert (by_page.unread, in_bulk.live.problems, in_bulk.summary()) == ({}, [], by_page.summary())
    faults = []
    for name, source in (SCHEMA | pages).items():
        stored, read = comparable(by_page[name]), comparable(exported[name])
        if stored != read or by_page[name].gap or exported[name].gap:
            faults.append(f"{name}: {source!r}\n  only in SMW: {stored - read}\n  only in the export: {read - stored}")
    assert not faults, "\n".join(faults)
