"""On a real Semantic MediaWiki, with several accounts."""

from datetime import UTC, datetime, timedelta

from gardening import Bot, changes, problems
from kwrl.histories import typed, vote

APPROVED = "[[Category:Approved]]"


def bot_with(folder, wiki, rules, **config):
    (folder / "rules.kwrl").write_text(rules)
    return Bot(folder, wiki, rules=["rules.kwrl"], **config)


def run(bot, wiki):
    wiki.run_jobs()
    return {title: facts for title, facts in changes(bot.json("run")).items() if facts}


def test_a_rule_on_the_author_fires_for_that_user_only(smw, tmp_path):
    bot = bot_with(tmp_path, smw, "(tag:+'approved', author:('kiwiusr:Admin')) -> tag:+'go'")
    smw.fill({"Template:Stamp": "<includeonly>[[Category:{{{1}}}]]</includeonly>", "Template:Note": "Nota bene."})
    for title, text in {"Own": APPROVED, "Stamped": "{{Stamp|Approved}}", "Noted": "{{Note}}"}.items():
        smw.put(title, text, by="Admin")
    smw.put("Other", APPROVED)
    smw.put("Other", f"Tidied. {APPROVED}", by="Admin")
    smw.put("Template:Note", f"<includeonly>{APPROVED}</includeonly>")
    assert run(bot, smw) == {"Own": ["+Category:Go"], "Stamped": ["+Category:Go"]}
    assert smw.ask("[[Category:Go]]") == {"Own", "Stamped"}

    smw.put("Own", f"More. {smw.text('Own')}")
    assert run(bot, smw) == {}
    smw.put("Own", (with_tag := smw.text("Own")).replace(APPROVED, ""), by="Admin")
    smw.put("Own", with_tag)
    smw.put("Stamped", smw.text("Stamped").replace("Approved", "Draft", 1), by="Admin")
    assert run(bot, smw) == {"Own": ["-Category:Go"], "Stamped": ["-Category:Go"]}
    assert smw.ask("[[Category:Go]]") == set()


def test_a_hidden_revision_gives_nobody_else_the_credit(smw, tmp_path):
    bot = bot_with(tmp_path, smw, "(tag:+'approved', author:('Admin')) -> tag:+'go'")
    hidden = smw.put("Plan", APPROVED)
    smw.put("Plan", f"Tidied. {APPROVED}", by="Admin")
    smw.sql("UPDATE revision SET rev_deleted = 1 WHERE rev_id = ?", hidden)
    smw.run_jobs()
    report = bot.json("run")
    assert (report["edits"], "the history does not tell" in problems(report)) == ([], True)


def test_dates_come_from_the_history_and_a_new_state_finds_them_again(smw, tmp_path):
    rules = """(tag:+'flagged', date:?d WHERE ?d < '2021-01-01') -> tag:+'old'
    (tag:+'old', date:?d) -> stag:'old since'(?d)"""
    bot, today = bot_with(tmp_path, smw, rules), datetime.now(UTC).date()
    smw.fill(typed(Old_since="Date"))
    smw.import_pages({"Early": "[[Category:Flagged]]", "Late": "Fine."})
    smw.put("Early", "Edited. [[Category:Flagged]]", by="Admin")
    smw.put("Late", "[[Category:Flagged]]")
    assert run(bot, smw) == {"Early": [f"+Old since::{today}", "+Category:Old"]}
    bot.configure(today=today + timedelta(days=3))
    assert (run(bot, smw), bot.json("run", "--state", "new")["edits"], smw.edit_count()) == ({}, [], 1)
    smw.put("Early", smw.text("Early").replace("[[Category:Flagged]]", "", 1))
    assert run(bot, smw) == {"Early": [f"-Old since::{today}", "-Category:Old"]}


def test_a_vote_counts_for_its_own_user_and_goes_with_it(smw, tmp_path):
    bot = bot_with(tmp_path, smw, "(tag:+'approved', agreements:(?who:-1)) -> stag:'disputed by'(?who)")
    assert bot("init", smw.api_url, "--install").code == 0
    no = vote("Plan", "Category:Approved", -1)
    smw.fill({"Plan": APPROVED, "User:Editor": no, "User:Admin": no})
    assert run(bot, smw) == {"Plan": ["+Disputed by::User:Editor"]}
    assert smw.ask("[[Category:Approved]]") == {"Plan"}
    assert 'with "Category:Approved" on' in smw.api("parse", page="User:Editor")["parse"]["text"]
    smw.put("User:Editor", "I have no opinion.")
    smw.put("User:Admin", vote("Plan", "Category:Approved", "-1.0"), by="Admin")
    assert run(bot, smw) == {"Plan": ["+Disputed by::User:Admin", "-Disputed by::User:Editor"]}
    smw.put("Plan", smw.text("Plan").replace(APPROVED, "", 1))
    assert run(bot, smw) == {"Plan": ["-Disputed by::User:Admin"]}


def test_a_triple_about_another_page_arrives_in_the_store(smw, tmp_path):
    rules = """(?x 'size' ?n) -> (triple: ?x 'size' ?n, ci:'Log') and (triple: ?x 'rdf:type' 'sized', ci:'Log')
    (triple: ?x 'rating' ?r, author:('Editor')) -> (?x 'rating' ?r)"""
    bot = bot_with(tmp_path, smw, rules)
    stated = "{{#subobject:|Triple subject=Box|Triple predicate=Property:Rating|Triple object=Good}}"
    smw.fill(typed(Size="Number", Triple_value="Text") | {"Box": "[[Size::2.5]]", "Log": stated})
    assert run(bot, smw)["Box"] == ["+Rating::Good"]
    assert len(smw.ask("[[Triple subject::Box]]")) == 3
    assert len(smw.ask("[[Triple predicate::Property:Size]] [[Triple value::2.5]]")) == 1
    assert (smw.ask("[[Size::+]]"), bot.json("run", "--state", "new")["edits"]) == ({"Box"}, [])


def test_histories_are_fetched_only_for_annotations_that_a_rule_asks_about(smw, proxy_to, tmp_path):
    proxy = proxy_to(smw)

    def fetched(bot, *words):
        proxy.reset()
        bot.json(*words)
        return sorted(request.params["titles"] for request in proxy.requests if "rvlimit" in request.params)

    smw.fill({f"Page {i}": "[[Category:Draft]]" for i in range(8)} | {"One": APPROVED, "Two": APPROVED})
    bot = bot_with(tmp_path, smw, "tag:+'approved' and tag:+'draft' -> tag:+'go'")
    bot.configure(wiki=proxy.api_url)
    assert fetched(bot, "run") == []
    (tmp_path / "rules.kwrl").write_text("(tag:+'approved', author:('Admin')) and tag:+'draft' -> tag:+'go'")
    assert fetched(bot, "run") == ["One", "Two"]
    assert fetched(bot, "run") == []
    assert proxy.count() <= 8
