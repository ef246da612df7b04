"""What the bot writes on a wiki that is not English."""

import re

import pytest
import yaml

from export.exports import write
from gardening import Bot, ExportBot
from revisions import new_revisions
from smw_gardener.garden.config.file import load_settings
from smw_gardener.garden.loop_mark import marked_rules, with_mark
from smw_gardener.garden.opening import viewed
from smw_gardener.garden.planning import report_text
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.model.messages.library import Library
from smw_gardener.wiki.protocol import Revision

RULES = {
    "rules": [{"name": "rot", "if": "[[Farbe::Rot]]", "then": "[[Kategorie:Rote Dinge]]"}],
    "constraints": [{"name": "ort", "if": "[[Kategorie:Kisten]]", "require": "[[Standort::+]]"}],
}
CHEST = {"Truhe": "[[Kategorie:Kisten]] [[Farbe::Rot]]"}
GERMAN_CATEGORY, ENGLISH_CATEGORY = "Seiten mit Gardener-Warnungen", "Pages with constraint violations"


class GermanBot(ExportBot):
    def __call__(self, *words):
        write(self.folder / "wiki.xml", self.pages, language="de")
        (output := self.folder / "out.xml").unlink(missing_ok=True)
        done = Bot.__call__(self, *words)
        for title, text, _ in new_revisions(output, lambda title: 1 if title in self.pages else 0):
            self.pages[title] = text
        return done


@pytest.fixture
def german(tmp_path):
    def make(pages=CHEST, rules=RULES, **config):
        (tmp_path / "rules.yaml").write_text(yaml.safe_dump(rules))
        return GermanBot(tmp_path, pages, rules=["rules.yaml"], **config)

    return make


def summaries(report):
    return {edit["title"]: edit["summary"].removesuffix(" (smw-gardener)") for edit in report["edits"]}


def shown(text):
    """Roughly what a reader sees."""
    return re.sub(r"\[\[:(?:[^|\]]*\|)?([^\]]*)\]\]|<!--.*?-->", r"\1", text)


def test_the_wiki_gets_german_and_the_admin_english(german):
    bot = german()
    report = bot.json("run")
    assert "Truhe ist in Kategorie:Kisten und muss daher einen Wert für Standort haben." in shown(bot.pages["Truhe"])
    assert "(Truhe hat für Farbe den Wert Rot)" in shown(bot.pages["Truhe"])
    assert GERMAN_CATEGORY in bot.pages["Truhe"]
    assert summaries(report) == {
        "Truhe": "Abgeleitet: Kategorie:Rote Dinge (Truhe hat für Farbe den Wert Rot); Warnung gesetzt: ort"
    }
    assert report["violations"][0]["message"] == "Truhe is in Kategorie:Kisten, so it must have a value for Standort."
    assert bot.json("run")["edits"] == []
    assert summaries(bot.json("undo")) == {"Truhe": "Block des Bots entfernt"}
    assert bot.pages == CHEST


@pytest.mark.parametrize(
    ("constraint", "warning"),
    [
        ({"property": "Farbe", "none_of": "Rot"}, "Truhe hat für Farbe den Wert Rot, der nicht erlaubt ist."),
        ({"property": "Farbe", "min_count": "2"}, "Farbe braucht mindestens 2 Werte, aber Truhe hat 1: Rot."),
        ({"rule": ":- Kisten(x), not Ort(x, _)."}, "die Seite ist in Kategorie:Kisten und die Seite hat keinen Wert"),
        ({"kwrl": "tag:+'Kisten' -> EXISTS stag:'Ort'(?o)"}, "Kisten, aber Truhe hat keinen Wert für „Ort“."),
        ({"if": "[[Farbe::+]]", "property": "Ort", "min_count": "1", "message": "Orte: {value}."}, "Orte: keine."),
        ({"rule": ":- Kisten(x).", "message": "{x} is transitive"}, "Truhe is transitive"),
    ],
)
def test_each_notation_warns_in_german(german, constraint, warning):
    bot = german(rules={"constraints": [{"name": "c", **constraint}]})
    bot.json("run")
    assert warning in shown(bot.pages["Truhe"])


@pytest.mark.parametrize(("count", "words"), [(1, "1 значение,"), (2, "2 значения,"), (5, "5 значений,")])
def test_a_value_in_a_warning_chooses_the_plural_form(german, count, words):
    pages = {"Attribut:Teil": f"[[Has max cardinality::{count}]]", "A": " ".join(f"[[Teil::T{i}]]" for i in range(6))}
    bot = german(pages, {}, language="ru")
    assert summaries(bot.json("run")) == {"A": "Добавлено предупреждение: Максимальная кратность"}
    assert f"максимум {words}" in bot.pages["A"]


def test_one_closure_words_its_warnings_in_any_language(german, tmp_path):
    german(messages={"require-because": "{ $page } fehlt etwas"})("check")
    with viewed(load_settings(tmp_path / "gardener.yaml", {})) as garden:
        closure = garden.reasoner.closure()
        page = closure.site.page("Truhe")
        said = {code: shown(min(Violations(closure, code).notices(page)).markup) for code in (None, "de", "en", "nl")}
    assert said == {
        None: "Truhe fehlt etwas.",
        "de": "Truhe fehlt etwas.",
        "en": "Truhe is in Kategorie:Kisten, so it must have a value for Standort.",
        "nl": "Truhe staat in Kategorie:Kisten en moet daarom een waarde voor Standort hebben.",
    }


def test_a_local_name_counts_only_as_a_redirect(german):
    pages = {"Attribut:Nahe": "[[Hat Attributmerkmal::Symmetrisch]]", "Mühle": "[[Nahe::Teich]]", "Teich": "Wasser."}
    bot = german(pages, {})
    assert bot.json("run")["edits"] == []
    bot.edit({"Attribut:Hat Attributmerkmal": "#REDIRECT [[Attribut:Has characteristic]]"})
    assert summaries(bot.json("run")) == {"Teich": "Abgeleitet: Nahe: Mühle (Nahe ist symmetrisch)"}
    assert "Nahe: Mühle (Nahe ist symmetrisch)" in shown(bot.pages["Teich"])


def test_a_broken_rule_is_announced_in_german(german):
    bot = german({"Regeln": "{{Gardener rule|name=kaputt|rule=A(x) :- }}"}, {}, wiki_rules="all")
    assert summaries(bot.json("run")) == {"Regeln": "Warnung gesetzt: Fehlerhafte Regel"}
    assert "Die Regel „kaputt“ ist nicht in Kraft: " in bot.pages["Regeln"]


def test_the_report_pages_are_german_and_follow_the_language(german):
    reports = dict.fromkeys(["Project:Gardener/Violations", "Project:Gardener/Problems"], report_text.section([]))
    bot = german(
        {
            "Kasten": "[[Farbe::Rot]] {{nobots}}",
            "Lua": "[[Farbe::{{#invoke:A|b}}]] [[Kategorie:Kisten]] [[Standort::{{#invoke:A|b}}]]",
        }
        | CHEST
        | reports
    )
    assert summaries(bot.json("run"))["Project:Gardener/Violations"] == "Bericht aktualisiert: 1 Verstoß auf 1 Seite."
    violations, problems = (shown(bot.pages[title]) for title in reports)
    assert "! Bedingung !! Schweregrad !! Verstöße" in violations
    assert "muss daher einen Wert für Standort haben" in violations
    for words in (
        "1 nicht geschriebener Fakt",
        "(die Seite schließt Bots mit",
        "nicht vollständig gelesen",
        "wegen Lua",
    ):
        assert words in problems
    bot.configure(language="fr")
    bot.json("run")
    assert "1 violation sur 1 page." in bot.pages["Project:Gardener/Violations"]


@pytest.mark.parametrize("has_page", [True, False])
def test_a_wiki_keeps_the_english_tracking_categories_in_a_new_state_too(german, has_page):
    bot = german({f"Kategorie:{ENGLISH_CATEGORY}": "Text."} if has_page else CHEST, language="en")
    bot.json("run")
    for title, state in (("Kasten", "state"), ("Lade", "another state")):
        bot.configure(language="de", state=state)
        bot.edit({title: "[[Kategorie:Kisten]]"})
        bot.json("run")
        assert "muss daher" in bot.pages[title]
        assert ENGLISH_CATEGORY in bot.pages[title]


def test_a_tracking_category_of_another_language_is_no_fact(german):
    bot = german()
    bot.json("run")
    bot.configure(language="ru", state="another state")
    assert bot.blocks() == {"Truhe": ["Kategorie:Rote Dinge"]}
    bot.rules(f"Bad(x) :- 'Category:{GERMAN_CATEGORY}'(x).")
    assert "marks the bot's own warnings" in " ".join(bot("run").err.split())


def test_an_override_takes_effect_and_stays_text(german):
    bot = german()
    bot.json("run")
    bot.configure(messages={"require-because": "[[A::B]] <b>{ $page }</b>", "summary-warned": "[[{ $constraints }]]"})
    assert summaries(bot.json("run")) == {"Truhe": "[ [ort]]"}
    assert "&#91;&#91;A&#58;:B&#93;&#93; &#60;b&#62;[[:Truhe]]" in bot.pages["Truhe"]
    assert bot.json("run")["edits"] == []


def test_one_file_is_a_further_language(german, tmp_path):
    text = "tracking-pages = Syte mit Warnige\nrequire-because = { $page } muess { $demand }\n"
    (tmp_path / "gsw.ftl").write_text(text)
    bot = german(language="gsw", language_files=["gsw.ftl"])
    bot.json("run")
    assert "Truhe muess einen Wert für Standort haben." in shown(bot.pages["Truhe"])
    assert "Syte mit Warnige" in bot.pages["Truhe"]
    bot.configure(language="de")
    assert bot.blocks() == {"Truhe": ["Kategorie:Rote Dinge"]}


@pytest.mark.parametrize(
    ("config", "error"),
    [
        ({"language": "German"}, 'no messages in "german". Use one of de, en, es'),
        ({"messages": {"label-warnin": "A"}}, 'there is no message "label-warnin". Did you mean "label-warning"?'),
        ({"messages": {"rule-named": "{ $nam }"}}, '"rule-named" has no parameter $nam. It has { $name }.'),
        ({"messages": {"rule-named": "{name}"}}, "{ name } is no parameter, as those start with $"),
        ({"messages": {"rule-named": "{ $name"}}, '"rule-named" is not in Fluent\'s syntax'),
        ({"messages": {"rule-named": " "}}, '"rule-named" is not in Fluent\'s syntax'),
        ({"messages": {"tracking-pages": "A|B"}}, "must be the title of a page"),
        ({"language_files": ["it.ftl"]}, 'it.ftl:2: "label-error" has no parameter $page. It has none.'),
        ({"language_files": ["sv.ftl"]}, "sv.ftl"),
        ({"language_files": ["my words.txt"]}, "after its language's code"),
    ],
)
def test_a_mistake_in_the_config_is_named(german, tmp_path, config, error):
    (tmp_path / "it.ftl").write_text("label-warning = Avviso\nlabel-error = { $page }\n")
    done = german(**config)("run")
    assert (done.code, error in " ".join(done.err.split())) == (2, True), done.err


@pytest.mark.parametrize("code", ["en", "de", "nl", "ru"])
def test_a_self_revert_is_known_in_every_language(code):
    summary = with_mark("Text (smw-gardener)", "0123abcd", Library().of(code))
    assert ("self-revert" in summary) == (code == "en")
    assert marked_rules(Revision(1, "", "Bot", summary), "Bot") == "0123abcd"


def test_on_a_german_smw(new_wiki, tmp_path):
    wiki = new_wiki(language="de")
    wiki.fill(CHEST | {"Vase": "[[Verbietet Wert::Wasser]]"})
    (tmp_path / "rules.yaml").write_text(yaml.safe_dump(RULES))
    bot = Bot(tmp_path, wiki, rules=["rules.yaml"])
    checks = bot.json("init", wiki.api_url, "--install")["checks"]
    assert any("Attribut:Verbietet Wert: The wiki may use" in check["message"] for check in checks)
    assert wiki.text("Attribut:Verbietet Wert") is None
    assert "Eine Regel für den Bot" in wiki.text("Vorlage:Gardener rule")
    wiki.run_jobs()
    wiki.fill({"Attribut:Nahe": "[[Hat Attributmerkmal::Symmetrisch]]", "Mühle": "[[Nahe::Teich]]", "Teich": "Nass."})
    assert summaries(bot.json("run"))["Teich"] == "Abgeleitet: Nahe: Mühle (Nahe ist symmetrisch)"
    assert GERMAN_CATEGORY in wiki.text("Truhe")
    wiki.run_jobs()
    bot.configure(state="another state")
    assert bot.json("run")["edits"] == []
    assert [check for check in bot("doctor", "--json").json["findings"] if check["check"] == "templates"] == []

    wiki.fill({"Alt": f"[[Kategorie:{ENGLISH_CATEGORY}]]", "Lade": "[[Kategorie:Kisten]]"})
    bot.json("run")
    assert ENGLISH_CATEGORY in wiki.text("Lade")
    bot.configure(language="fr")
    assert "in another language" in " ".join(bot("doctor").out.split())
