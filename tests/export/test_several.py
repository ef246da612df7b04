"""Several exports are one wiki."""

from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from export.exports import Memory, export_xml, revision_xml, said
from smw_gardener.garden.config.file import load_settings
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.model.errors import InputError
from smw_gardener.model.values import Page
from smw_gardener.wiki.export import ExportWiki

MILL = Page(0, "Mill")
OLD = revision_xml("[[Near::Old]]", 1)
NEW = revision_xml("{{Box}}", 2, "2021-01-01T00:00:00Z")
STUB = NEW.replace('xml:space="preserve">{{Box}}</text>', 'bytes="7"/>')
PORTAL = '<namespace key="3000">Portal</namespace></namespaces>'


@pytest.fixture
def files(tmp_path):
    contents = {
        "old": export_xml({"Pond": ""}, raw=f"<page><title>Mill</title><restrictions>sysop</restrictions>{OLD}</page>"),
        "new": export_xml({"Template:Box": "[[Near::New]]"}, raw=f"<page><title>Mill</title>{OLD}{NEW}</page>"),
        "stub": export_xml({}, raw=f"<page><title>Mill</title>{STUB}</page>"),
        "store": export_xml({"Store:North": "[[Near::Mill]]"}),
        "other": export_xml({}).replace("</namespaces>", PORTAL),
    }
    for name, xml in contents.items():
        (tmp_path / f"{name}.xml").write_text(xml, "utf-8")
    return lambda names: [tmp_path / f"{name}.xml" for name in names.split()]


@pytest.mark.parametrize("order", ["old new stub store", "store stub new old", "stub old store new"])
@pytest.mark.parametrize("suffix", ["xml", "xml.xz", "xml.zst", "zip"])
def test_the_newest_revision_counts_and_the_output_has_each_once(files, tmp_path, order, suffix):
    output = tmp_path / f"gardened.{suffix}"
    with closing(connect(Settings(wiki=files(order), output=output), saving=True)) as wiki:
        updates = Memory().sync(wiki)
        assert said(wiki.site, updates["Mill"].facts) == {"Near::New"}
        assert not updates["Mill"].protected
        wiki.save(next(wiki.documents([MILL])), "Saved.", "A summary")
        wiki.write_output()
    with closing(ExportWiki(output)) as wiki:
        assert [document.text for document in wiki.history(MILL)] == ["Saved.", "{{Box}}", "[[Near::Old]]"]
        assert Memory().sync(wiki)["Store:North"].page == Page(3000, "North")
    if suffix == "xml":
        pages = ElementTree.parse(output).findall("{*}page")
        counts = sorted((page.findtext("{*}title"), len(page.findall("{*}revision"))) for page in pages)
        assert counts == [("Mill", 3), ("Pond", 1), ("Store:North", 1), ("Template:Box", 1)]


def test_no_input_is_overwritten(files):
    with pytest.raises(InputError, match="is the input"):
        connect(Settings(wiki=files("old new"), output=files("new")[0]), saving=True)


def test_exports_of_two_wikis_are_refused(files):
    with pytest.raises(InputError, match='not of one wiki: namespace 3000 is "Store"'):
        connect(Settings(wiki=files("store other")))


def test_a_stub_dump_says_so_first(files):
    with closing(ExportWiki(*files("stub"))) as wiki:
        Memory().sync(wiki)
    assert "no page text" in wiki.problems[0].message


def test_settings_take_one_wiki_or_several():
    assert Settings(wiki="one.xml").wiki == "one.xml"
    several = Settings(wiki=["a.xml", "b.xml"])
    assert (several.wiki, several.but(quiet=True).exports) == ("a.xml", (Path("a.xml"), Path("b.xml")))
    assert several.but(wiki="c.xml").exports == (Path("c.xml"),)


def test_the_config_lists_exports_beside_itself(tmp_path):
    config = tmp_path / "gardener.yaml"
    config.write_text("state: kept\nwiki: [a.xml, b.xml]\nharmless_functions: ['#Chart', '<map>']")
    settings = load_settings(config, {})
    assert settings.exports == (tmp_path / "a.xml", tmp_path / "b.xml")
    assert settings.harmless_functions == ("chart", "map")
    assert load_settings(config, {"wiki": list(map(str, reversed(settings.exports)))}).state
    assert not load_settings(config, {"wiki": ["c.xml"]}).state
    config.write_text("state: kept\nwiki: [a.xml, 'https://example.org/api.php']")
    with pytest.raises(InputError, match=r"gardener\.yaml:2: Only exports"):
        load_settings(config, {})
