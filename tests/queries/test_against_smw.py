"""An export and a real SMW print the same text for a query, and take templates with queries to the same facts."""

from contextlib import closing

import pytest

from export.exports import Memory, said, write
from queries.family import COMPUTED, GET_VALUE, PAGES, PRINTED, TEMPLATES
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import ExportWiki
from smw_gardener.wiki.export.reader import Reader
from smw_gardener.wiki.export.spool import Spool
from smw_gardener.wiki.queries.facts import Facts
from smw_gardener.wiki.queries.printing import printed
from smw_gardener.wiki.queries.request import read_request
from smw_gardener.wiki.queries.variants import Variant
from smw_gardener.wiki.wikitext import Extracted, read_page
from smw_gardener.wiki.wikitext.expander import Frame
from smw_gardener.wiki.wikitext.tree import parse_braces
from wikitext.test_against_smw import comparable, stored

WIKI = PAGES | TEMPLATES | {title: text for title, (text, _) in COMPUTED.items()}
FACTS = {title: set(filter(None, facts.split(", "))) for title, (_, facts) in COMPUTED.items()}


@pytest.mark.parametrize("query", PRINTED)
def test_the_text_of_a_query(tmp_path, query):
    variant, texts = Variant(wraps_lists=True), []
    with closing(Spool(write(tmp_path / "wiki.xml", PAGES))) as spool:
        reader = Reader(spool)
        facts = Facts(reader.schema, spool.heads, lambda page: Extracted(reader.read(page).facts))

        def asker(call, arguments):
            if call.name == "#show" and arguments[0] == "result":
                return texts.append(arguments[1].removeprefix("text=")) or ""
            text, calls_templates = printed(read_request(call.name, arguments), facts, variant)
            expanded = call.expander.expand(parse_braces(text), Frame(call.expander.page))
            return f"[[SMW::off]]{expanded}[[SMW::on]]" if calls_templates else text

        source = {spool.site.page(title): text for title, text in PAGES.items()}.get
        read_page(Page(0, "Asking"), f"{{{{#show:result|text={query}}}}}", reader.schema, source, asker=asker)
    assert (texts, variant.has_guessed) == ([PRINTED[query]], False)


def test_a_real_smw_prints_those_texts(smw):
    smw.fill(PAGES)
    reply = smw.api("expandtemplates", title="Asking", text="¦".join(PRINTED), prop="wikitext")
    assert dict(zip(PRINTED, reply["expandtemplates"]["wikitext"].split("¦"), strict=True)) == PRINTED


def read_export(path):
    with closing(ExportWiki(path)) as wiki:
        return wiki.site, Memory().sync(wiki)


@pytest.mark.parametrize("step", [1, -1])
def test_the_facts_that_templates_compute(tmp_path, step):
    site, readings = read_export(write(tmp_path / "wiki.xml", dict(list(WIKI.items())[::step])))
    assert {title: said(site, readings[title].facts) for title in FACTS} == FACTS
    assert {title: readings[title].gap for title in FACTS} == dict.fromkeys(FACTS, "")


@pytest.mark.parametrize(("form", "settings"), [("plainlist", ""), ("list", "$smwgPlainList = true;")])
def test_a_real_smw_stores_those_facts(new_wiki, tmp_path, form, settings):
    wiki = new_wiki(extensions=("PageForms", "Variables"), settings=settings)
    wiki.fill(WIKI | {"Template:GetValue": GET_VALUE.replace("plainlist", form)})
    for title in COMPUTED:  # at the first save, the store did not hold the page's own annotations yet
        wiki.put(title, f"{WIKI[title]} Saved again.")
    wiki.maintain("dumpBackup", "--current", "--quiet", f"--output=file:{tmp_path / 'wiki.xml'}")
    site, readings = read_export(tmp_path / "wiki.xml")
    with closing(Spool(tmp_path / "wiki.xml")) as spool:
        schema = Reader(spool).schema
    for title, facts in FACTS.items():
        theirs = comparable(stored(wiki, schema, Page(0, title)))
        assert (title, said(site, theirs), said(site, readings[title].facts)) == (title, facts, facts)
