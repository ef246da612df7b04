"""Exports as people save them, and files that are no sound export."""

import bz2
import gzip
import io
import lzma
import tarfile
import unicodedata
import zipfile
from contextlib import closing
from random import Random

import pytest

from export.exports import Memory, export_xml, revision_xml, said
from smw_gardener.model.errors import InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import ExportWiki, source
from smw_gardener.wiki.export.packing import zstd
from smw_gardener.wiki.protocol import Reading, Unread

PAGES = {"Property:Note": "[[Has type::Text]]", "Mühle": "[[Near::Étang]]\n{{#set:Note=été\nhiver}}"}
XML = export_xml(PAGES)


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "wiki.xml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with closing(ExportWiki(path)) as wiki:
            return wiki, Memory().sync(wiki)

    return read


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def streamed_zstd(content, window_log):
    packer = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: window_log})
    return packer.compress(content) + packer.flush()


VARIANTS = {
    "plain": XML,
    "byte-order mark": XML.encode("utf-8-sig"),
    "UTF-16": XML.encode("utf-16"),
    "UTF-16 without a mark": XML.encode("utf-16-be"),
    "UTF-16 that calls itself UTF-8": f'<?xml version="1.0" encoding="UTF-8"?>\n{XML}'.encode("utf-16"),
    "Latin-1": f'<?xml version="1.0" encoding="ISO-8859-1"?>\n{XML}'.encode("latin-1"),
    "CRLF": XML.replace("\n", "\r\n"),
    "blank lines around": f'\n\n<?xml version="1.0"?>{XML}\n\n',
    "decomposed accents": unicodedata.normalize("NFD", XML),
    "gzip": gzip.compress(XML.encode()),
    "xz": lzma.compress(XML.encode()),
    "zstd": zstd.compress(XML.encode()),
    "zstd with a long window": streamed_zstd(XML.encode(), window_log=30),
    "zip": zipped({"wiki": XML}),
    "zip among other files": zipped({"a/titles.txt": "Mill", "a/wiki.XML": XML, "__MACOSX/a/._wiki.xml": "\0"}),
    "gzip in a zip": zipped({"README": "", "wiki.xml.gz": gzip.compress(XML.encode())}),
    "zip of two parts": zipped({f"{n}.xml": export_xml(dict([page])) for n, page in enumerate(PAGES.items())}),
    "bzip2 in two streams": bz2.compress(XML[:200].encode()) + bz2.compress(XML[200:].encode()),
    **{f"format 0.{minor}": export_xml(PAGES, version=f"0.{minor}") for minor in range(3, 11)},
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variants_read_alike(read, name):
    wiki, updates = read(VARIANTS[name])
    assert said(wiki.site, updates["Mühle"].facts) == {"Near::Étang", "Note::été\nhiver"}
    assert not wiki.problems


REFUSED = {
    "not a MediaWiki XML export": ["", "Just text.", "<html><body>Log in</body></html>"],
    "DOCTYPE": [
        '<!DOCTYPE mediawiki [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]><mediawiki>&b;</mediawiki>',
        '<!DOCTYPE mediawiki [<!ENTITY a SYSTEM "other.xml">]><mediawiki>&a;</mediawiki>',
    ],
    "not well-formed": [XML + XML, XML.replace("Near", "&nbsp;"), XML.replace("Near", "\x01")],
    "Save it as UTF-8": [XML.encode("cp1252")],
    "cut off or damaged": [b"PK\x03\x04 and so on", b"\xfd7zX and so on", b"\x28\xb5\x2f\xfd and so on"],
    "packed as 7z": [b"7z\xbc\xaf and so on"],
    "packed as tar": [gzip.compress(tarfile.TarInfo("wiki.xml").tobuf() + XML.encode())],
    "holds no .xml file": [zipped({"a.txt": "", "b.txt": ""})],
    "nest more than": ["<mediawiki>" + "<a>" * 100],
    "more than 20,000 elements": ["<mediawiki><siteinfo>" + "<a/>" * 30_000],
    "one tag or comment": ["<mediawiki><!--" + "a" * 3_000_000],
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals_name_the_file_and_the_cause(read, words):
    for content in REFUSED[words]:
        with pytest.raises(InputError, match=rf"wiki\.xml.*{words}"):
            read(content)


def test_a_revision_that_unpacks_to_too_much_is_refused(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_CHARACTERS", 1_000_000)
    with pytest.raises(InputError, match="one revision has more than"):
        read(gzip.compress(export_xml({"Mill": "a" * 2_000_000}).encode()))


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        ExportWiki(tmp_path / "none.xml")


@pytest.mark.parametrize(
    "pack", [bytes, gzip.compress, bz2.compress, lzma.compress, zstd.compress, lambda xml: zipped({"a.xml": xml})]
)
def test_an_export_cut_anywhere_is_refused(read, pack):
    whole = pack(XML.strip().encode())
    for length in range(len(whole)):
        with pytest.raises(InputError):
            read(whole[:length])


def test_damaged_exports_are_read_or_refused(read):
    pieces = XML.replace("><", ">\0<").split("\0")
    pieces += ['<redirect title="A"/>', "<ns>x</ns>", "<title/>", "<restrictions/>", "<page>", "</page>", "<page/>"]
    pieces += ["<revision/>", '<text deleted="deleted"/>', '<namespace key="14"/>', "<id>-1</id>", "<siteinfo/>"]
    outcomes = set()
    for random in map(Random, range(600)):
        parts = XML.replace("><", ">\0<").split("\0")
        for _ in range(random.randint(1, 3)):
            place = random.randrange(len(parts))
            parts[place : place + random.randint(0, 1)] = random.choices(pieces, k=random.randint(0, 1))
        try:
            outcomes.add(bool(read("".join(parts))))
        except InputError:
            outcomes.add(False)
    assert outcomes == {True, False}


def test_the_newest_revision_counts_whatever_the_order(read):
    new, old = revision_xml("[[Near::New]]", 2, "2021-01-01T00:00:00Z"), revision_xml("[[Near::Old]]")
    wiki, updates = read(export_xml({}, raw=f"<page><title>Mill</title>{new}{old}</page>"))
    assert said(wiki.site, updates["Mill"].facts) == {"Near::New"}


@pytest.mark.parametrize(
    "revision", ['<revision><text bytes="20" id="7"/></revision>', '<revision><text deleted="deleted"/></revision>', ""]
)
def test_a_page_without_its_text_is_unread_and_leaves_a_gap_where_it_is_included(read, revision):
    wiki, updates = read(export_xml({"Mill": "{{Box}}"}, raw=f"<page><title>Template:Box</title>{revision}</page>"))
    assert isinstance(updates["Template:Box"], Unread)
    assert "leaves out the text of Template:Box" in updates["Mill"].gap
    assert "leaves out the text of Template:Box" in wiki.problems[0].message


def test_namespaces_and_case_come_from_the_export(read):
    wiki, updates = read(export_xml({"mill": "[[Kategorie:bau]] [[near::pond]]"}, language="de", case="case-sensitive"))
    assert said(wiki.site, updates["mill"].facts) == {"Kategorie:bau", "near::pond"}
    assert wiki.site.url(Page(0, "mill")) == "https://example.org/wiki/mill"


def test_redirects_protection_and_other_content_models(read):
    raw = f"<page><title>Weir</title><restrictions>edit=sysop:move=sysop</restrictions>{revision_xml('')}</page>"
    raw += raw.replace("Weir", "Ford").replace("edit=sysop", "edit=autoconfirmed")
    _, updates = read(export_xml({"A": "#redirect [[b#c]] [[Near::D]]", "User:E/f.js": "[[Near::G]]"}, raw=raw))
    assert all(isinstance(update, Reading) and not update.facts for update in updates.values())
    assert updates["A"].redirect == Page(0, "B")
    assert (updates["Weir"].protected, updates["Ford"].protected) == (True, False)
