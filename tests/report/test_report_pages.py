"""The report pages on the wiki."""

import random

import pytest

from gardening import Bot, ExportBot, problems
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.planning import report_lists, report_pages, report_text
from smw_gardener.model.site import BadValue, Site

VIOLATIONS, PROBLEMS = "Project:Gardener/Violations", "Project:Gardener/Problems"
INSTALLED = {Site().title(page): text for page, text in report_pages.first_texts(Site(), Settings()).items()}
CITIES = {
    "Property:Mayor": "[[Has characteristic::Functional]]",
    "Aach": "[[Mayor::Ann]] [[Mayor::Ben]]",
    "Bonn": "[[Mayor::Cy]]",
}
MARKUP = "<b>x</b> {{Boom}} [[Category:Hacked]] [[Evil::1]] ~~~~"


def saved(report):
    return {edit["title"] for edit in report["edits"]}


def test_a_pass_never_creates_them(tmp_path):
    bot = ExportBot(tmp_path, CITIES)
    assert saved(bot.json("run")) == {"Aach"}
    assert bot.pages.keys() == CITIES.keys()


def test_they_are_saved_only_when_their_content_changes(tmp_path):
    bot = ExportBot(tmp_path, CITIES | INSTALLED)
    assert saved(bot.json("run", "--dry-run")) == saved(bot.json("run")) == {"Aach", VIOLATIONS, PROBLEMS}
    assert "== Functional ==" in bot.pages[VIOLATIONS]
    assert "[[:Aach]] has 2: [[:Ann]], [[:Ben]]" in bot.pages[VIOLATIONS]
    assert "No problems." in bot.pages[PROBLEMS]
    assert saved(bot.json("run")) == saved(bot.json("run", "--state", "new")) == set()
    bot.edit({"Bonn": "[[Mayor::Di]]"})
    assert saved(bot.json("run")) == set()
    bot.edit({"Aach": "[[Mayor::Ann]]"})
    assert saved(bot.json("run")) == {"Aach", VIOLATIONS}
    assert "No page breaks a constraint." in bot.pages[VIOLATIONS]


def test_not_for_named_pages_but_also_on_a_partial_read(tmp_path):
    bot = ExportBot(tmp_path, CITIES | INSTALLED)
    assert saved(bot.json("run", "Aach")) == {"Aach"}
    bot.edit({"Celle": "{{#invoke:Town|facts}}"})
    assert saved(bot.json("run")) == {VIOLATIONS, PROBLEMS}
    assert "[[:Aach]] has 2" in bot.pages[VIOLATIONS]


def test_problems_name_broken_rules_and_no_folder(tmp_path):
    broken = {
        "Rules": "{{Gardener rule|name=odd|rule=Odd(x) :- Even(y).}}",
        "Property:Near": "[[Inverse of::Property:Far]]",
    }
    bot = ExportBot(tmp_path, INSTALLED | broken | {"Mill": "[[Near::Nowhere]]"}, wiki_rules="all")
    bot.rules("Big(x) :- Tyop(x).")
    bot.configure(rules=[str(tmp_path / "rules.yaml")])
    bot.json("run")
    text = bot.pages[PROBLEMS]
    assert "* [[:Rules]]" in text and "is not in force" in text
    assert "* rules.yaml, line" in text and "Tyop" in text and tmp_path.name not in text
    assert "* [[:Nowhere]]: Far" in text


def test_what_people_write_there_stays(tmp_path):
    bot = ExportBot(tmp_path, CITIES | INSTALLED)
    bot.json("run")
    line = next(line for line in bot.pages[VIOLATIONS].split("\n") if line.startswith("* "))
    notes = f"{line} I asked the town hall.\n\n:Thanks."
    bot.pages[VIOLATIONS] = f"Above.\n{bot.pages[VIOLATIONS].replace(line, notes)}\nBelow."
    bot.edit({"Aach": "[[Mayor::Ann]]"})
    bot.json("run")
    before, _, rest = bot.pages[VIOLATIONS].partition(report_text.BEGIN)
    assert (before, rest.partition(report_text.END)[2]) == ("Above.\n", f"\n{notes}\nBelow.")
    assert saved(bot.json("run")) == set()


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("Our own page.", ""),
        (INSTALLED[VIOLATIONS].replace(report_text.END, ""), "a marker"),
        (INSTALLED[VIOLATIONS] * 2, "a marker"),
        (INSTALLED[VIOLATIONS] + "{{nobots}}", "opts out"),
    ],
)
def test_a_page_that_is_not_the_bots_is_left_alone(tmp_path, text, problem):
    bot = ExportBot(tmp_path, CITIES | {VIOLATIONS: text, "Template:Nobots": ""})
    for _ in range(2):
        found = problems(bot.json("run"))
        assert problem in found and bool(found) == bool(problem)
        assert bot.pages[VIOLATIONS] == text


def test_no_edit_of_a_section_loses_a_persons_text():
    rng = random.Random(5)
    for number in range(500):
        text = "Top\n" + report_text.section(["One.", "== Two ==", "* Three"]) + rng.choice(["", "\nEnd", "End"])
        typed = [f"(note {number} {i})" for i in range(rng.randint(1, 3))]
        for note in typed:
            place = rng.choice([i for i in range(len(text) + 1) if text.count("(", 0, i) == text.count(")", 0, i)])
            text = text[:place] + rng.choice(["", "\n"]) + note + rng.choice(["", "\n"]) + text[place:]
        try:
            new = report_text.with_section(text, ["Four."])
        except BadValue:
            continue
        assert all(new.count(note) == 1 for note in typed)
        assert report_text.with_section(new, ["Four."]) == new


def test_their_size_is_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(report_lists, "MAX_BYTES", 3000)
    many = {f"City {i}": "[[Mayor::Ann]] [[Mayor::Ben]]" for i in range(150)}
    bot = ExportBot(tmp_path, CITIES | INSTALLED | many)
    bot.json("run")
    text = bot.pages[VIOLATIONS]
    assert "151 violations on 151 pages." in text and len(text) < 4500
    assert f"… and {151 - text.count('* ')} more." in text


def test_the_report_can_be_switched_off_or_misnamed(tmp_path):
    bot = ExportBot(tmp_path, CITIES | INSTALLED, report_page="")
    assert saved(bot.json("run")) == {"Aach"}
    bot.configure(report_page="A|B")
    done = bot("run")
    assert done.code == 2 and "report_page" in done.err


def test_on_a_live_wiki(tmp_path, smw):
    smw.fill(CITIES | {"Property:Motto": "[[Has type::Text]]"})
    bot = Bot(tmp_path, smw)
    assert bot("init", smw.api_url, "--install").code == 0
    smw.run_jobs()
    constraint = f"- name: '{MARKUP}'\n  rule: ':- Mayor(x, Cy).'\n  message: '{{x}}: <b>x</b> [[Evil::1]] ~~~~'"
    (tmp_path / "rules.yaml").write_text(f"constraints:\n{constraint}\n")
    bot.configure(rules=["rules.yaml"])

    edits = smw.edit_count()
    assert bot("run", "--max-edits", "3").code == 3
    assert smw.edit_count() == edits
    assert len(saved(bot.json("run", "--max-edits", "4"))) == 4
    smw.run_jobs()

    shown = smw.api("parse", page=VIOLATIONS, prop="text|categories|templates")["parse"]
    assert "&lt;b&gt;x&lt;/b&gt;" in shown["text"].replace("&#60;", "&lt;").replace("&#62;", "&gt;")
    assert (shown["categories"], shown["templates"]) == ([], [])
    for title in INSTALLED:
        assert {name for name in smw.browse(title) if not name.startswith("_")} == set()
    assert smw.ask("[[Gardener violation::+]]") == {"Aach", "Bonn"}
    assert smw.ask("[[Gardener violation::Functional]]") == {"Aach"}

    assert saved(bot.json("run")) == set()
    idle = bot.json("run")
    bot.configure(report_page="")
    assert idle["stats"]["requests"] == bot.json("run")["stats"]["requests"]
    assert idle["stats"]["pending"] == 0

    bot.configure(report_page="Project:Gardener")
    smw.protect(VIOLATIONS)
    smw.put("Aach", "[[Mayor::Ann]]")
    assert "This report is out of date, but the page is protected." in problems(bot.json("run"))
    smw.protect(VIOLATIONS, "all")
    bot.json("run")
    assert "Aach" not in smw.text(VIOLATIONS)
