"""The test wikis themselves."""

import pytest


@pytest.mark.parametrize("turn", [1, 2])
def test_each_test_gets_an_empty_wiki(smw, turn):
    assert smw.text("Wheel") is None
    smw.fill({"Wheel": "[[Part of::Car]]"})
    assert smw.ask("[[Part of::Car]]") == {"Wheel"}
    assert smw.browse("Wheel")["Part_of"] == ["Car#0##"]
    assert (smw.edit_count("Editor"), smw.edit_count()) == (1, 0)


def test_imports_keep_text_as_it_is(mediawiki):
    mediawiki.import_pages({"Old": "Signed ~~~~"})
    mediawiki.run_jobs()
    assert mediawiki.text("Old") == "Signed ~~~~"
