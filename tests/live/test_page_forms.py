"""A page that is saved through Page Forms keeps its block, and starts no edit war."""

import pytest

from gardening import BLOCK, Bot, changes

TEMPLATE = "{{{for template|Town}}}{{{field|Near}}}{{{field|Motto}}}{{{end template}}}"
FORMS = {
    "with free text": TEMPLATE + "{{{standard input|free text}}}",
    "without free text": TEMPLATE,
    "with a section": TEMPLATE + "{{{section|History|level=2}}}",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_save_through_a_form(new_wiki, tmp_path, form):
    wiki = new_wiki(extensions=("PageForms",))
    wiki.fill(
        {
            "Property:Near": "[[Has characteristic::Symmetric]]",
            "Category:Town": "[[Requires property::Property:Mayor]]",
            "Template:Town": "{{#set:Near={{{Near|}}}}}[[Category:Town]]",
            "Form:Town": f"<includeonly>{FORMS[form]}</includeonly>",
            "Ely": "{{Town|Near=Soham}}",
            "Soham": "{{Town|Motto=Onward}}\n== History ==\nOld.",
        }
    )
    bot = Bot(tmp_path, wiki, report_page="")
    bot.json("run")
    block = BLOCK.search(wiki.text("Soham"))[0].strip()

    def submit(field, value):
        wiki.api("pfautoedit", by="Editor", form="Town", target="Soham", **{f"Town[{field}]": value})
        assert f"{field}={value}" in wiki.text("Soham")

    for motto in ("Upward", "Forward"):
        submit("Motto", motto)
        assert wiki.text("Soham").replace("\n\n", "\n").count(block) == 1  # a section gains blank lines
        report = bot.json("run")
        assert (report["edits"], report["problems"]) == ([], [])
    assert wiki.ask("[[Near::Ely]]") == {"Soham"}

    submit("Near", "Ely")
    assert changes(bot.json("run")) == {"Soham": ["-Near::Ely"]}
    assert bot.json("run")["edits"] == []
    assert "Old." in wiki.text("Soham")
