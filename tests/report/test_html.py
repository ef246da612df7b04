"""The HTML report, driven in a browser."""

import pytest

from explain.explaining import bot_with
from gardening import NEAR

PAGES = NEAR | {
    "Property:Part of": "[[Has characteristic::Transitive]]",
    "Property:Mayor": "[[Has characteristic::Functional]]",
    "Valve": "[[Part of::Pump]]",
    "Pump": "[[Part of::Engine]]",
    "Engine": "[[Part of::Ship]]",
    "Åre": "[[Mayor::Al]] [[Mayor::Bo]] [[Near::Nowhere]]",
}
MARKUP = "</script><img src=x onerror=alert(1)><b>bold</b> &copy; \u2028 end"
TITLE = 'A" onmouseover="alert(1)\' & $1 $& ?x'


@pytest.fixture
def report(tmp_path, opened):
    def made(bot, *words):
        assert bot(*(words or ("run", "--dry-run")), "--report", "report.html").code in (0, 1)
        return opened(tmp_path / "report.html")

    return made


def titles(page):
    return page.locator(".card h3 .page").all_inner_texts()


def focused(page):
    return page.evaluate("document.activeElement.id || document.activeElement.textContent")


def test_summary_search_and_filters(tmp_path, report):
    page = report(bot_with(tmp_path, PAGES), "run", "--dry-run", "--edit-delay", "30")
    assert page.inner_text("h1") == "4 pages would change"
    assert page.locator(".figures .value").all_inner_texts() == ["4", "+4", "0", "1", "2 min"]
    assert page.locator(".bars .size").all_inner_texts() == ["3", "1", "1"]
    assert titles(page) == ["Pond", "Pump", "Valve", "Åre"]
    page.fill("#search", "part_of ENGINE")
    assert titles(page) == ["Valve"] and "1 of 4 edits" in page.inner_text("#status")
    page.fill("#search", "are")
    assert titles(page) == ["Åre"]
    page.click("#clear")
    page.get_by_label("Filter by change").select_option("adds a fact")
    assert titles(page) == ["Pond", "Pump", "Valve"]
    page.click(".bars [data-name=symmetric]")
    assert titles(page) == ["Pond"] and page.get_by_label("Filter by rule").input_value() == "symmetric"
    page.click("#tab-unwritten")
    assert "the page does not exist" in page.inner_text("#list")


def test_a_proof_and_a_diff_are_built_when_opened(tmp_path, report):
    page = report(bot_with(tmp_path, PAGES))
    page.fill("#search", "Valve")
    assert page.locator(".proof, .diff").count() == 0
    page.click("summary:has-text('Part of::Ship')")
    stated = page.locator(".proof .entry.asserted")
    stated.first.wait_for()
    assert "Engine is part of Ship stated on Engine" in stated.all_inner_texts()
    assert stated.locator(".source a").last.get_attribute("href") == "https://example.org/wiki/Engine"
    page.check("#diffs")
    page.locator(".diff").wait_for()
    assert "{{#set:Part of=Ship}}" in page.locator(".diff .text.inserted").all_inner_texts()


def test_by_keyboard(tmp_path, report):
    page = report(bot_with(tmp_path, PAGES))
    page.keyboard.press("/")
    page.keyboard.type("valve")
    page.keyboard.press("Enter")
    assert focused(page).startswith("Part of::Engine")
    for key in ("j", "Enter"):
        page.keyboard.press(key)
    assert "Pump is part of Engine" in page.inner_text(".proof")
    page.keyboard.press("k")
    assert focused(page).startswith("Part of::Engine")
    page.focus("#clear")
    page.keyboard.press("Enter")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    assert focused(page) == "tab-violations"
    for key in ("j", "Space"):
        page.keyboard.press(key)
    assert "remove Mayor::Al from Åre" in page.inner_text(".proof")


def test_markup_stays_text(tmp_path, report):
    rules = [{"name": MARKUP, "reason": MARKUP + " {y}", "rule": f'Copy(x, y) :- Motto(x, y), y != "{MARKUP[:9]}".'}]
    constraints = [{"name": MARKUP, "message": MARKUP, "rule": ":- Motto(x, y), not Unknown(x)."}]
    pages = {f"Property:{name}": "[[Has type::Text]]" for name in ("Motto", "Copy")}
    pages[TITLE] = "{{#set:Motto=<img src=x onerror=alert(2)></script>}}\n" + MARKUP
    page = report(bot_with(tmp_path, pages, rules, constraints))
    assert titles(page) == [TITLE]
    assert page.get_attribute(".card h3 a", "href").endswith(
        "/wiki/A%22_onmouseover%3D%22alert(1)'_%26_%241_%24%26_%3Fx"
    )
    for tab in ("violations", "problems", "edits"):
        page.click(f"#tab-{tab}")
        for summary in page.locator(".card > details > summary").all():
            summary.click()
        assert page.locator("img, script:not(body > script), [onmouseover], b:text-is('bold')").count() == 0
    assert MARKUP in page.text_content(".diff")
    assert '"<img src=x onerror=alert(2)></script>"' in page.locator(".proof").first.inner_text()
    assert "<b>bold</b>" in page.locator(".bars .name").first.inner_text()


def test_a_run_that_removes_says_why(tmp_path, report):
    bot = bot_with(tmp_path, PAGES)
    bot.json("run")
    bot.edit({"Mill": "Dry.", "Valve": "[[Part of::Pump]] [[Part of::Engine]]", "Åre": "[[Mayor::Al]]"})
    page = report(bot, "run")
    assert page.inner_text("h1") == "3 pages saved"
    assert page.locator(".why").all_inner_texts() == [
        "it no longer follows",
        "the page now states it itself",
        "this warning no longer applies",
    ]
    page.click("summary:has-text('Near::Mill')")
    assert "Mill does not have Near: Pond" in page.inner_text(".proof")


def test_check_in_both_themes_and_on_a_phone(tmp_path, report):
    page = report(bot_with(tmp_path, PAGES), "check")
    assert page.inner_text("h1") == "1 page breaks a constraint" and page.locator("#tab-edits").count() == 0
    light = page.evaluate(colour := "getComputedStyle(document.body).backgroundColor")
    page.click("#theme")
    assert page.evaluate(colour) != light
    page.set_viewport_size({"width": 340, "height": 700})
    page.click(".line > summary")
    page.locator(".proof").wait_for()
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_a_long_list_is_drawn_a_page_at_a_time(tmp_path, report, monkeypatch):
    monkeypatch.setattr("smw_gardener.report.html.data.MAX_THOROUGH", 100)
    pages = {f"N{i:03}": f"[[Next::N{i + 1:03}]]" for i in range(120)} | {"N120": "[[Category:Done]]"}
    page = report(bot_with(tmp_path, pages, [{"name": "back", "rule": "Done(x) :- Next(x, y), Done(y)."}]))
    assert len(titles(page)) == 50
    assert page.evaluate("data.entries.length") < 4 * 120  # 120 proofs of up to 120 steps share their lines
    page.click("#more")
    assert len(titles(page)) == 100 and "20 left" in page.inner_text("#more")
    page.locator(".line > summary").first.click()
    page.locator(".proof summary .mark").first.click()
    assert "N002 is in Category:Done" in page.locator(".proof details ul").first.inner_text()


def test_what_if_can_be_shown_alone(tmp_path, report):
    (tmp_path / "extra.yaml").write_text("rules:\n- name: wet\n  rule: Wet(x) :- Near(x, Pond).\n")
    page = report(bot_with(tmp_path, PAGES), "run", "--what-if", "extra.yaml")
    assert "extra.yaml would add 1 fact, on 1 page." in page.inner_text(".alert.what-if")
    page.check("#tried")
    assert titles(page) == ["Mill"]


@pytest.mark.parametrize("name", ["missing/report.html", "gardener.yaml", "folder.html", "wiki.xml/report.html"])
@pytest.mark.parametrize("command", ["run", "check"])
def test_a_bad_path_stops_the_command_before_its_pass(tmp_path, command, name):
    (tmp_path / "folder.html").mkdir()
    done = bot_with(tmp_path, PAGES)(command, "--report", name)
    assert done.code == 2 and name in done.err
    assert not (tmp_path / "state").exists() and not (tmp_path / "out.xml").exists()
