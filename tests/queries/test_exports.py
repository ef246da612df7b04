"""Annotations that come from queries, on an export: what stays in doubt, and what a kept state reads again."""

from contextlib import closing
from random import Random

import pytest

from export.exports import Memory, said, write
from gardening import ExportBot, changes, problems
from queries.family import GET_VALUE, PAGES, TEMPLATES, UNCLE
from smw_gardener.garden.installed.output_pages import output_pages
from smw_gardener.model.site import Site
from smw_gardener.wiki.export import ExportWiki
from smw_gardener.wiki.queries import answering

LUA = "{{#invoke:Box|show}}"


class Export:
    """Reads one version of a wiki after another into the same memory."""

    def __init__(self, folder):
        self.path, self.memory = folder / "wiki.xml", Memory()

    def read(self, pages):
        """The titles that were read."""
        with closing(ExportWiki(write(self.path, pages))) as wiki:
            read = set(self.memory.sync(wiki))
            self.site, self.problems = wiki.site, "\n".join(problem.message for problem in wiki.problems)
        return read

    def __getitem__(self, title):
        """The page's facts, and with a question mark each property of which it may have more."""
        reading = self.memory.readings[self.site.page(title)]
        gaps = {f"{gap.predicate.name if gap.predicate else 'anything'}?" for gap in reading.gaps}
        return ", ".join(sorted(said(self.site, reading.facts) | gaps))


@pytest.fixture
def export(tmp_path):
    return Export(tmp_path)


def each(name, query):
    return f"{{{{#set:{name}={{{{{query}|link=none}}}}|+sep=,}}}}"


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("#ask:[[Category:Man]]|format=table", "its format is table"),
        ("#ask:[[Category:Man]]|?Note", "its format is table"),
        ("#ask:[[Note::~a*]]", "by a pattern"),
        ("#ask:[[Brother of::>B]]", "by the alphabet"),
        ("#ask:[[Concept:Men]]", "a concept"),
        ("#ask:[[Category:Man]] NOT [[Note::a]]", "text outside its conditions"),
        ("#ask:[[Note::!+]]", "by a pattern"),
        ("#ask:[[Size::many]]", "SMW refuses a name or value"),
        ("#ask:[[[[Bob]]]]|?Note=|mainlabel=-", "doubled brackets"),
        ("#ask:[[Help:+]]", "need have no annotation"),
        ("#ask:[[Modification date::+]]", "does not tell the values of Modification date"),
        ("#ask:[[Likes.Likes.Likes.Likes.Likes::+]]", "larger than SMW allows"),
        ("#ask:[[Category:Man]]|order=random|limit=1", "an order that is not known"),
        ("#ask:[[Category:Man]]|limit=few", "not a whole number"),
        ("#ask:[[Category:Man]]|source=other", 'its argument "source"'),
        ("#ask:[[Nobody]]", "Nobody, of which the export holds nothing"),
        ("#show:Carl|?Father of|+limit=1", 'its argument "+limit=1"'),
        ("#show:Bob|?Note|offset=1", "a #show that counts, sorts or skips"),
        ("#ask:[[Category:Odd]] [[!Sorted]]", "by sort keys"),
        ("#ask:[[Likes::!Annie]]", "by sort keys"),
        ("#ask:[[Brother of.Note::a]]|sort=Note", "mixes the two up"),
        ("#show:Bob|?Height", "the type Quantity"),
        ("#show:Bob|?Born#LOCL", "the type Date"),
        ("#show:Bob|?Category", "prints categories"),
        ("#show:{{CURRENTYEAR}}|?Note", "its arguments depend on CURRENTYEAR"),
    ],
)
def test_a_query_with_no_sure_answer_leaves_a_gap_and_says_why(export, query, reason):
    export.read(PAGES | {"Asking": each("Knows", query) + "[[Size::1]]"})
    assert export["Asking"] == "Knows?, Size::1"
    assert reason in export.problems


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("[[Summary::{{#show:Carl|?Father of|link=none}}]]", "Summary?"),
        ("[[Knows::{{#explode:{{#ask:[[Three]]|?Likes=|mainlabel=-|link=none}}|,|1}}]]", "Knows?"),
        ("{{#arraymap:{{#show:Three|?Likes#}}|,|@|[[Knows::@]]}}", "Knows::A, Knows::B, Knows::C"),
        (each("Knows", "#ask:[[Category:Person]]|limit=2"), "Knows::Ann, Knows?"),
        (each("Knows", "#ask:[[Likes::A]]|sort=Size|limit=1|searchlabel="), "Knows?"),
        (each("Knows", "#ask:[[Likes::A]]|sort=Size"), "Knows::Three, Knows::Twin"),
        ("[[Summary::{{#ask:[[Likes::A]]|sort=Size|link=none}}]]", "Summary?"),
        ("[[Summary::{{#ask:[[Likes::A]]|link=none}}]]", "Summary::Three, Twin"),
        ("[[Summary::{{#ask:[[Note::a]]|link=none|format=list}}]]", "Summary?"),
        ("{{#if:{{#ask:[[Note::a]]|format=list}}|[[Knows::A]]}}", "Knows::A"),
        ("{{#if:{{#show:Plain|?Note|format=list}}|[[Knows::A]]}}", "Knows?"),
    ],
)
def test_only_what_holds_in_any_order_and_with_any_markup_is_a_fact(export, text, stated):
    others = {"Three": "[[Likes::A]] [[Likes::B]] [[Likes::C]] [[Size::7]]", "Twin": "[[Likes::A]] [[Size::7]]"}
    export.read(PAGES | others | {"Asking": text})
    assert export["Asking"] == stated


def test_what_a_querys_template_sets_is_in_doubt_unless_it_is_imported(export):
    export.read(PAGES | TEMPLATES | {"Hal": "{{#ask:[[Note::a]]|template=Mark|link=none}}"})
    assert export["Hal"] == "Category:Marked, Knows?"
    assert "it lacks import-annotation=true" in export.problems


def test_a_template_that_works_only_with_plain_lists_is_read_with_them(export):
    old = {"Template:GetValue": GET_VALUE.replace("plainlist", "list")}
    export.read(PAGES | TEMPLATES | old | {"Dan": "[[Brother of::Carl]] {{Uncle}}", "Eve": "{{Uncle}}"})
    assert (export["Dan"], export["Eve"]) == ("Brother of::Carl, Uncle of::Ann, Uncle of::Zed", "")
    assert "Annotations of 1 page (Dan) come from format=list in Template:GetValue" in export.problems


@pytest.mark.parametrize(
    ("other", "query", "stated"),
    [
        ({"Box": LUA}, "#show:Bob|?Brother of", "Knows::Carl"),
        ({"Box": LUA}, "#show:Box|?Brother of", "Knows?"),
        ({"Box": LUA}, "#ask:[[Note::a]]", "Knows?"),
        ({"Box": LUA}, "#show:Carl|?-Brother of", "Knows?"),
        ({"Box": LUA}, "#ask:[[-Brother of::Bob]]", "Knows::Carl"),
        ({"Box": LUA}, "#ask:[[Bob||Ann]] [[Category:Man]]", "Knows::Bob"),
        ({"Box": f"[[Size::{LUA}]]"}, "#ask:[[Note::a]]", "Knows::Carl"),
        ({"Box": f"[[Size::{LUA}]]"}, "#ask:[[Size::3]]", "Knows?"),
        ({"Box": f"[[Size::{LUA}]]"}, "#ask:[[Size::3]] [[Category:Person]]", "Knows::Ann"),
        ({"Box": f"[[Size::{LUA}]] [[Size::3]]"}, "#ask:[[Size::3]]", "Knows::Ann, Knows::Box"),
        ({"Box": f"[[Adopted::{LUA}]]"}, "#ask:[[Father of::Zed]]", "Knows?"),
        ({"Box": f"{{{{#subobject:|Size={LUA}}}}}"}, "#ask:[[Size::3]]", "Knows?"),
        ({"Category:Odd": "[[Category:{{CURRENTYEAR}}]]"}, "#ask:[[Category:Man]]", "Knows?"),
        ({"Category:Empty": "[[Category:{{CURRENTYEAR}}]]"}, "#ask:[[Category:Man]]", "Knows::Bob, Knows::Carl"),
        ({"Property:Pair": "[[Has type::Record]] [[Has fields::Size;Note]]"}, "#ask:[[Size::3]]", "Knows?"),
        ({"Talk:Box": LUA + "[[Note::a]]"}, "#ask:[[Note::a]]", "Knows::Carl"),
    ],
)
def test_a_page_in_doubt_holds_back_only_the_answers_that_it_could_change(export, other, query, stated):
    export.read(PAGES | other | {"Asking": each("Knows", query)})
    assert export["Asking"] == stated


@pytest.mark.parametrize(
    ("category", "others", "stated", "dogs"),
    [
        ("Full", {}, "Category:Full", "Knows::Rex"),
        ("Full", {"Category:Full": "[[Category:Dog]]"}, None, "Knows?"),
        ("Full", {"Category:Full": "#REDIRECT [[:Category:Dog]]"}, None, "Knows?"),
        ("{{#show:Kennel|?Kind}}{{CURRENTYEAR}}", {}, None, "Knows?"),
    ],
)
def test_a_query_may_add_a_category_that_it_does_not_ask_for(export, category, others, stated, dogs):
    kennel = "{{#if:{{#ask:[[Category:Dog]]|format=plainlist}}|[[Category:" + category + "]]}}"
    export.read(
        {"Rex": "[[Category:Dog]]", "Kennel": kennel, "Asking": each("Knows", "#ask:[[Category:Dog]]")} | others
    )
    assert export["Asking"] == dogs
    assert export["Kennel"] == stated if stated else export["Kennel"].endswith("?")


def test_queries_that_go_round_in_a_circle_stay_in_doubt(export):
    pages = {
        "A": each("Knows", "#show:B|?Knows") + each("Likes", "#show:C|?Knows"),
        "B": each("Knows", "#show:A|?Knows") + "[[Knows::C]]",
        "C": each("Knows", "#show:C|?Hates") + each("Hates", "#show:C|?Owns") + "[[Owns::D]]",
        "D": "{{#if:{{#show:D|?Sleeps}}||[[Sleeps::A]]}}",
    }
    export.read(pages)
    assert [export[title] for title in pages] == [
        "Knows?, Likes::D", "Knows::C, Knows?", "Hates::D, Knows::D, Owns::D", "Sleeps?",
    ]  # fmt: skip


def test_a_long_chain_of_pages_is_followed(export):
    chain = {f"Link {n}": each("Root", f"#show:Link {n + 1}|?Root") for n in range(1200)}
    export.read(chain | {"Link 1200": "[[Root::End]]"})
    assert export["Link 0"] == "Root::End"


def test_no_other_page_has_a_say_in_a_rule_or_a_type(export):
    rule = "{{Gardener rule|name=r|rule=Odd(x) :- {{#show:Bob|?Note}}(x).}}"
    export.read(PAGES | {"Rules": rule, "Property:Kind": "[[Has type::{{#show:Bob|?Note}}]]"})
    assert (export["Rules"], export["Property:Kind"]) == ("anything?", "Has type?")


def test_queries_that_only_display_are_not_answered(export, monkeypatch):
    asked, printed = [], answering.printed
    monkeypatch.setattr(answering, "printed", lambda request, *rest: asked.append(request) or printed(request, *rest))
    shown = "{{#ask:[[Category:Man]]}} {{#if:{{#show:Bob|?Note}}|== Notes ==}}"
    pages = PAGES | TEMPLATES | {"List": shown, "Dan": shown + "{{Has domain|Note|Noted}}"}
    export.read(pages)
    assert {request.conditions for request in asked} == {"[[:Dan]]"}
    assert export.read(pages | {"Bob": "Gone."}) == {"Bob"}


def test_a_kept_state_reads_again_only_the_pages_whose_answers_may_have_changed(export):
    pages = PAGES | TEMPLATES | {"Dan": "[[Brother of::Carl]] {{Uncle}}", "Fay": each("Knows", "#ask:[[Note::n]]")}
    export.read(pages)
    assert export.read(pages) == set()
    pages |= {"Plain": "[[Note::n]]"}
    assert (export.read(pages), export["Fay"]) == ({"Plain", "Fay"}, "Knows::Plain")
    pages |= {"Carl": "{{Child}}", "Template:Child": "[[Father of::Zed]]"}
    assert "Dan" in export.read(pages)
    pages |= {"Template:Child": "[[Father of::Kid]]"}
    assert ("Dan" in export.read(pages), export["Dan"]) == (True, "Brother of::Carl, Uncle of::Kid")
    pages |= {"Kid": "#REDIRECT [[Ann]]"}
    assert ("Dan" in export.read(pages), export["Dan"]) == (True, "Brother of::Carl, Uncle of::Ann")


@pytest.mark.parametrize("seed", range(6))
def test_a_kept_state_reads_what_a_new_one_reads_in_any_order_of_pages(tmp_path, seed):
    random, titles = Random(seed), [*"ABCDEF", "Category:K", "Category:L", "Property:P", "Template:T"]

    def part():
        p, q, page, kind = (random.choice(among) for among in ("PQR", "PQR", "ABCDEF", "KL"))
        queries = (f"#show:{page}|?{q}", f"#ask:[[{q}::{page}]]", f"#ask:[[Category:{kind}]]", f"#show:{page}|?-{q}")
        stated = (f"[[{p}::{page}]]", f"[[Category:{kind}]]", "{{T}}", "[[Subproperty of::Q]]")
        return random.choice([*stated, *stated[:2], each(p, random.choice(queries)), each(p, queries[0])])

    pages, kept = {}, Export(tmp_path)
    for _ in range(30):
        text = random.choice([part() + part(), part() + part() + part(), part(), "#REDIRECT [[A]]", ""])
        pages[random.choice(titles)] = text
        pages = {title: text for title, text in pages.items() if text}
        kept.read(pages)
        new = Export(tmp_path)
        new.read(dict(random.sample(sorted(pages.items()), len(pages))))
        assert {title: kept[title] for title in pages} == {title: new[title] for title in pages}


@pytest.mark.parametrize("write_to", ["block", "data_pages"])
def test_rules_use_computed_facts_and_queries_never_see_the_bots_own(tmp_path, write_to):
    pages = {
        "Template:GetValue": GET_VALUE,
        "Template:Uncle": UNCLE,
        "Property:Nephew of": "[[Inverse of::Property:Uncle of]]",
        "Property:Father of": "[[Inverse of::Property:Child of]]",
        "Dan": "[[Brother of::Carl]] {{Uncle}}",
        "Carl": "[[Father of::Zed]] {{Gardener data}}",
        "Zed": "{{Gardener data}}",
        "Kid": "[[Child of::Carl]] {{Gardener data}}",
    }
    installed = {Site().title(page): text for page, text in output_pages(Site()).items()}
    bot = ExportBot(tmp_path, installed | pages, write_to=write_to)
    written = {fact for facts in changes(bot.json("run")).values() for fact in facts}
    assert written == {"+Father of::Kid", "+Child of::Carl", "+Nephew of::Dan"}
    report = bot.json("run", "--full")
    assert (report["edits"], problems(report)) == ([], "")
    bot.edit({"Carl": "{{Gardener data}}"})
    assert sorted(fact for facts in changes(bot.json("run")).values() for fact in facts) == [
        "-Child of::Carl", "-Nephew of::Dan",
    ]  # fmt: skip
