"""The reader and a real SMW take the same texts to the same facts.

recorded.json holds what SMW stored, for runs that have no SMW. SMW_GARDENER_TEST_RECORD=1 writes it again.
"""

import json
import os
from contextlib import closing
from pathlib import Path
from urllib.parse import unquote

import pytest

from export.exports import said, write
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, Fact, prop
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.values import Boolean, Date, Monolingual, Number, Page, Quantity, Record, Text, Url
from smw_gardener.wiki import escape
from smw_gardener.wiki.export.reader import Reader
from smw_gardener.wiki.export.spool import Spool
from wikitext.samples import GERMAN_PAGES, GERMAN_TEXTS, OTHER_PAGES, PROPERTIES, TEXTS, VALUES

KEYS = {"_INST": IN_CATEGORY, "_SOBJ": HAS_SUBOBJECT, "_URI": prop("Equivalent URI")}
KEYS |= {"_DTITLE": prop("Display title of"), "_dat": prop("Date"), "_ema": prop("Email")}
KEYS |= {"_SKEY": SORT_KEY, "_num": prop("Number"), "_uri": prop("URL")}
SETUP = OTHER_PAGES | {f"Property:{name}": text for name, text in PROPERTIES.items()}
RECORDED = Path(__file__).with_name("recorded.json")


def new_sample_wiki(new_wiki, language, pages):
    settings = "$wgPFEnableStringFunctions = $wgGroupPermissions['user']['smw-patternedit'] = true;"
    wiki = new_wiki(language=language, settings=settings, extensions=("Cite", "Poem"))
    wiki.fill({title: text for title, text in SETUP.items() if title.startswith("MediaWiki:")})
    wiki.fill(SETUP | pages)
    return wiki


def page_of(pairs):
    """Each value in a subobject of its own, which "Typed" keeps from being empty."""
    calls = (f"{{{{#subobject:value {n}|Typed={n}|{name}={escape.argument(text)}}}}}" for n, (name, text) in pairs)
    return "\n".join(calls)


def samples(language):
    """The pages that declare things, and the pages that are compared."""
    texts, setup = {"en": (TEXTS, {}), "de": (GERMAN_TEXTS, GERMAN_PAGES)}.get(language, ((), {}))
    typed = [(name, text) for name, texts in VALUES[language].items() for text in texts.split(" ¦ ")]
    pages = {f"Sample {number}'s": text for number, text in enumerate(texts)}
    return setup, pages | {"Typed": page_of(enumerate(typed))}


def stored(wiki, schema, page):
    """The facts in SMW's store about a page and its subobjects."""
    params = json.dumps({"subject": page.name, "ns": page.namespace})
    reply = wiki.api("smwbrowse", browse="subject", params=params)["query"]
    parts = {part["subject"]: part["data"] for part in reply.get("sobj", [])}

    def values(data):
        for entry in data:
            key = entry["property"]
            if entry.get("direction") != "inverse" and (key in KEYS or key[0] != "_" or key in ("_TEXT", "_LCODE")):
                predicate = KEYS.get(key) or prop(key.replace("_", " ").strip())
                yield from ((predicate, value(predicate, item["type"], item["item"])) for item in entry["dataitem"])

    def value(predicate, kind, item):
        declared = schema.type_of(predicate)
        if declared.name in ("Record", "Reference", "Monolingual text") and item in parts:
            fields = dict(values(parts[item]))
            if declared.name == "Monolingual text":
                return Monolingual(*(fields.get(prop(key), Text("")).text for key in ("TEXT", "LCODE")))
            return Record(tuple(map(fields.get, declared.fields)))
        if kind == 1:
            return Quantity(float(item), declared.unit) if declared.unit else Number(float(item))
        return {2: Text, 4: lambda item: Boolean(item == "t"), 5: url, 6: date, 9: title}[kind](item)

    facts = {Fact(page, *pair) for pair in values(reply["data"])}
    for subject, data in parts.items():
        if Fact(page, HAS_SUBOBJECT, title(subject)) in facts:
            facts |= {Fact(title(subject), *pair) for pair in values(data)}
    return facts


def url(item):
    return Url(unquote(item))


def title(item):
    name, namespace, _, subobject = item.split("#", 3)
    return Page(int(namespace), name.replace("_", " "), subobject[:1] + subobject[1:].replace("_", " "))


def date(item):
    calendar, *numbers = item.split("/")[:7]
    year, month, day, *clock = (int(float(number)) for number in [*numbers, 0, 0][: max(3, len(numbers))])
    return Date(year, month, day, clock[0] * 3600 + clock[1] * 60 + clock[2] if clock else None, calendar == "2")


def comparable(facts):
    """Without sort keys, which SMW has for all pages, and MediaWiki's categories for broken links and the like."""
    tracking = {f for f in facts if f.predicate == IN_CATEGORY and f.value.name.startswith("Pages with")}
    return {fact for fact in facts if fact.predicate not in (prop("Typed"), SORT_KEY)} - tracking


def listed(site, facts):
    return sorted(said(site, {f for f in facts if f.predicate != HAS_SUBOBJECT or f.subject.name != "Typed"}))


@pytest.mark.parametrize("language", VALUES)
def test_on_a_real_smw(new_wiki, tmp_path, language):
    setup, pages = samples(language)
    wiki = new_sample_wiki(new_wiki, language, setup | pages)
    wiki.maintain("dumpBackup", "--current", "--quiet", f"--output=file:{tmp_path / 'wiki.xml'}")
    with closing(Spool(tmp_path / "wiki.xml")) as spool:
        reader = Reader(spool)
        schema, readings = reader.schema, {name: reader.read(Page(0, name)) for name in pages}
    store = {name: stored(wiki, schema, Page(0, name)) for name in pages}
    theirs = {name: comparable(facts) for name, facts in store.items()}
    for name, reading in readings.items():
        assert (comparable(reading.facts) ^ theirs[name], reading.gap) == (set(), ""), pages[name][:200]
        assert {fact for fact in reading.facts if fact.predicate == SORT_KEY} <= store[name]
    if os.environ.get("SMW_GARDENER_TEST_RECORD"):
        recorded = json.loads(RECORDED.read_text("utf-8"))
        recorded[language] = {name: listed(schema.site, facts) for name, facts in theirs.items()}
        RECORDED.write_text(json.dumps(recorded, ensure_ascii=False, indent=1) + "\n", "utf-8")

    values = {fact for fact in theirs["Typed"] if fact.subject.subobject}
    written = [(f.subject.subobject[6:], (f.predicate.name, schema.format(f.predicate, f.value))) for f in values]
    wiki.put("Typed", page_of(written))
    assert {f for f in comparable(stored(wiki, schema, Page(0, "Typed"))) if f.subject.subobject} == values


@pytest.mark.parametrize("language", VALUES)
def test_against_what_smw_once_stored(tmp_path, language):
    setup, pages = samples(language)
    with closing(Spool(write(tmp_path / "wiki.xml", SETUP | setup | pages, language=language))) as spool:
        reader = Reader(spool)
        ours = {name: listed(spool.site, comparable(reader.read(Page(0, name)).facts)) for name in pages}
    assert ours == json.loads(RECORDED.read_text("utf-8"))[language]
