"""The gardened export: all that was there, and a new revision for each save."""

from contextlib import closing
from xml.etree import ElementTree

import pytest

from export.exports import Memory, revision_xml, said, write
from smw_gardener.model.errors import InputError
from smw_gardener.model.values import TEMPLATE, Page
from smw_gardener.wiki import block_markup, block_text
from smw_gardener.wiki.block import Block, Line
from smw_gardener.wiki.export import ExportWiki
from smw_gardener.wiki.protocol import EditConflict, SaveRefused

MILL = Page(0, "Mill")
PAGES = {"Mill": "A <b>mill</b> &amp; weir. 😀", "Pond": " Water ]]>\n\n\tand {{:Mill}}", "Old": "#REDIRECT [[Mill]]"}


def add_block(wiki, page=MILL):
    [old] = wiki.documents([page])
    markup = block_markup.render(Block(frozenset({Line("", "Near", "Pond")})), page, wiki.site, {})
    text = block_text.split(old.text, wiki.site).with_block(markup)
    wiki.save(old, text, "Inferred <it> & more")
    return text


def pages_of(path):
    """Each page as the XML of its children."""
    pages = ElementTree.parse(path).findall("{*}page")
    return {page.findtext("{*}title"): [ElementTree.tostring(child).strip() for child in page] for page in pages}


def test_all_that_was_there_stays(tmp_path):
    odd = '<page><title>A|b</title><revision><text>a&#13;\nb</text></revision><upload><src x="&quot;"/></upload></page>'
    path, output = write(tmp_path / "in.xml", PAGES, raw=odd), tmp_path / "out.xml"
    before = path.read_bytes()
    with closing(ExportWiki(path, output)) as wiki:
        add_block(wiki)
        wiki.write_output()
    was, now = pages_of(path), pages_of(output)
    assert b"gardener:begin" in now["Mill"].pop()
    assert now == was
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["out.xml", "out.xml.gz", "out.xml.bz2"])
def test_the_output_reads_back_and_the_block_is_no_premise(tmp_path, name):
    with closing(ExportWiki(write(tmp_path / "in.xml", PAGES), tmp_path / name)) as wiki:
        text = add_block(wiki)
        wiki.write_output()
    with closing(ExportWiki(tmp_path / name)) as wiki:
        assert [document.text for document in wiki.history(MILL)] == [text, PAGES["Mill"]]
        updates = Memory().sync(wiki)
    assert updates["Mill"].block.lines == {Line("", "Near", "Pond")}
    assert updates["Mill"].facts == updates["Pond"].facts == ()
    assert (tmp_path / name).read_bytes().startswith(b"<") == name.endswith(".xml")


def test_history_has_the_revisions_whose_text_is_left_out(tmp_path):
    hidden = '<revision><timestamp>2019-01-01T00:00:00Z</timestamp><text deleted="deleted"/></revision>'
    path = write(tmp_path / "in.xml", {}, raw=f"<page><title>Mill</title>{hidden}{revision_xml('New.')}</page>")
    with closing(ExportWiki(path)) as wiki:
        assert [(each.content_model, each.text) for each in wiki.history(MILL)] == [
            ("wikitext", "New."),
            ("hidden", ""),
        ]


def test_documents_tell_the_level_of_protection(tmp_path):
    levels = {"A": "edit=sysop:move=sysop", "B": "move=sysop:edit=autoconfirmed", "C": "edit=:move=sysop", "D": "sysop"}
    raw = "".join(
        f"<page><title>{title}</title><restrictions>{level}</restrictions>{revision_xml('')}</page>"
        for title, level in levels.items()
    )
    with closing(ExportWiki(write(tmp_path / "in.xml", {}, raw=raw))) as wiki:
        found = [(each.protected, each.semi_protected) for each in wiki.documents(Page(0, title) for title in levels)]
    assert found == [(True, False), (False, True), (False, False), (True, False)]


def test_saves_show_in_what_is_read_next(tmp_path):
    with closing(ExportWiki(write(tmp_path / "in.xml", {"Mill": "{{Box}} [[Height::03]]"}))) as wiki:
        memory = Memory()
        memory.sync(wiki)
        wiki.create(Page(TEMPLATE, "Box"), "[[Near::Pond]]", "New")
        assert said(wiki.site, next(wiki.reread([MILL], memory)).facts) == {"Near::Pond", "Height::03"}
        wiki.create(wiki.site.page("Property:Height"), "[[Has type::Number]]", "New")
        assert said(wiki.site, next(wiki.reread([MILL], memory)).facts) == {"Near::Pond", "Height::3"}


def test_saves_that_are_refused(tmp_path):
    with closing(ExportWiki(write(tmp_path / "in.xml", PAGES))) as wiki:
        [old] = wiki.documents([MILL])
        with pytest.raises(SaveRefused, match="control character"):
            wiki.save(old, "bell\x07", "")
        add_block(wiki)
        with pytest.raises(EditConflict):
            wiki.save(old, "Other", "")
        with pytest.raises(SaveRefused, match="exists"):
            wiki.create(MILL, "Other", "")


@pytest.mark.parametrize(
    ("name", "words"), [("in.xml", "is the input"), ("no/out.xml", "no folder"), (".", "plain file")]
)
def test_outputs_that_are_refused(tmp_path, name, words):
    with pytest.raises(InputError, match=words):
        ExportWiki(write(tmp_path / "in.xml", PAGES), tmp_path / name)


@pytest.mark.parametrize("made_by", ["dumpBackup", "0.3", "0.10"])
def test_mediawiki_imports_the_output(mediawiki, tmp_path, made_by):
    path, output = tmp_path / "in.xml", tmp_path / "out.xml"
    if made_by == "dumpBackup":  # the output goes back to the wiki that the input came from
        mediawiki.import_pages(PAGES)
        mediawiki.maintain("dumpBackup", "--full", "--quiet", f"--output=file:{path}")
    else:
        write(path, PAGES, version=made_by)
    with closing(ExportWiki(path, output)) as wiki:
        text = add_block(wiki)
        wiki.create(Page(TEMPLATE, "New"), "Made.", "New")
        wiki.write_output()
    mediawiki.maintain("importDump", output)
    wanted = PAGES | {"Mill": text, "Template:New": "Made."}
    assert {title: mediawiki.text(title) for title in wanted} == wanted
    assert mediawiki.revisions("Mill")[0]["comment"] == "Inferred <it> & more"
    assert len(mediawiki.revisions("Mill")) == len(mediawiki.revisions("Pond")) + 1
