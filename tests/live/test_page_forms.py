"""A page that is saved through Page Forms keeps what the bot says about it, and starts no edit war."""

import pytest

from gardening import BLOCK, Bot, changes, problems
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.model.site import Site

TEMPLATE = "{{{for template|Town}}}{{{field|Near}}}{{{field|Motto}}}{{{end template}}}"
FORMS = {
    "with free text": TEMPLATE + "{{{standard input|free text}}}",
    "without free text": TEMPLATE,
    "with a section": TEMPLATE + "{{{section|History|level=2}}}",
}


def towns(new_wiki, form):
    wiki = new_wiki(extensions=("PageForms", "ParserFunctions"))
    wiki.fill(
        {Site().title(page): text for page, text in output_pages(Site()).items()}
        | {
            "Property:Near": "[[Has characteristic::Symmetric]]",
            "Category:Town": "[[Requires property::Property:Mayor]]",
            "Template:Town": "<includeonly>{{#set:Near={{{Near|}}}}}[[Category:Town]]{{Gardener data}}</includeonly>",
            "Form:Town": f"<includeonly>{FORMS[form]}</includeonly>",
            "Ely": "{{Town|Near=Soham}}",
            "Soham": "{{Town|Motto=Onward}}\n== History ==\nOld.",
        }
    )
    return wiki


def submit(wiki, field, value, **more):
    wiki.api("pfautoedit", by="Editor", form="Town", target="Soham", **{f"Town[{field}]": value}, **more)
    assert f"{field}={value}" in wiki.text("Soham")


@pytest.mark.parametrize(("form", "way"), [*((form, "block") for form in FORMS), ("with free text", "data_pages")])
def test_a_save_through_a_form(new_wiki, tmp_path, form, way):
    wiki = towns(new_wiki, form)
    bot = Bot(tmp_path, wiki, report_page="", write_to=way)
    bot.json("run")
    blocks = [block.strip() for block in BLOCK.findall(wiki.text("Soham"))]
    assert len(blocks) == (1 if way == "block" else 0)

    for motto in ("Upward", "Forward"):
        submit(wiki, "Motto", motto)
        text = wiki.text("Soham").replace("\n\n", "\n")  # a section gains blank lines
        assert [block.strip() for block in BLOCK.findall(text)] == blocks
        report = bot.json("run")
        assert (report["edits"], report["problems"]) == ([], [])
    assert wiki.ask("[[Near::Ely]]") == {"Soham"}

    submit(wiki, "Near", "Ely")
    assert list(changes(bot.json("run")).values()) == [["-Near::Ely"]]
    assert bot.json("run")["edits"] == []
    assert "Old." in wiki.text("Soham")


def test_clearing_the_text_box_is_a_revert_only_if_that_is_all_that_the_editor_does(new_wiki, tmp_path):
    wiki = towns(new_wiki, "with free text")
    bot = Bot(tmp_path, wiki, report_page="", max_reverts=1)
    bot.json("run")
    for motto in ("Upward", "Forward"):
        submit(wiki, "Motto", motto, pf_free_text=" ")
        assert not BLOCK.search(wiki.text("Soham"))
        assert changes(bot.json("run")) == {"Soham": ["+Near::Ely"]}
    submit(wiki, "Motto", "Forward", pf_free_text=" ")
    report = bot.json("run")
    assert (report["edits"], "keep reverting" in problems(report)) == ([], True)
