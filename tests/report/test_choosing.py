"""The page of suggestions, driven in a browser."""

from suggest.wikis import bot_on, by_name, effect, firms

MARKUP = '</script x <img src=x onerror=alert(1) &copy; "end'


def card(page, text):
    return page.locator(".card", has_text=text)


def test_ticking_dismissing_and_saving(tmp_path, opened):
    bot = bot_on(tmp_path, firms(Trade=MARKUP) | {"Firm 6": "[[Sector::Shiping]] [[Partner::Firm 7]]"})
    assert bot("suggest", "--report", "page.html").code == 0
    page = opened(tmp_path / "page.html")
    card(page, "Partner is symmetric").locator("summary").click()
    card(page, "Partner is symmetric").get_by_text("[[Has characteristic::Symmetric]]").wait_for()
    card(page, "then A gets Country::C").first.get_by_role("checkbox").uncheck()
    page.click("#tab-constraints")
    card(page, "has a value for Code").get_by_role("button", name="Dismiss").click()
    page.fill("#search", "one_of sector")
    assert page.locator(".card").count() == 1 and "<img src=x" in page.inner_text(".card h3")
    page.fill("#search", "staff lies")
    card(page, "Staff lies between").get_by_role("checkbox").check()
    page.fill("#search", "")
    page.click("#tab-findings")
    card(page, "Shiping").get_by_role("button", name="Dismiss").click()
    assert "2 dismissed" in page.inner_text("#chosen")
    page.click("#tab-profiles")
    assert "79 pages" in page.inner_text(".profile h3") and page.locator("#list img").count() == 0
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "chosen.yaml")

    added, warned = effect(bot, "--rules", "chosen.yaml")
    assert added == {("Firm 11", "Partner::Firm 10")} and "Firm 20" not in warned
    left = by_name(bot.json("suggest", "--rules", "chosen.yaml"))
    assert "Country from Seat, then Lies in" in left
    assert left.keys().isdisjoint(["Firm: needs Code", "Firm: range of Staff", "value Sector::Shiping"])
