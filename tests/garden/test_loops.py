"""The guard against edit loops, on wikis that answer the bot's edits in ways of which the bot knows nothing."""

import pytest

from gardening import BLOCK, NEAR, Bot, changes, problems, reasons

GO = "Go(x) :- Light(x), not Stop(x)."
LAMP = {"Lamp": "[[Category:Light]]", "Shed": "A shed.", "Category:Stop": "Stopped."}
STOP_ON_GO = """
    $text = str_replace( '[[Category:Stop]]', '', $text );
    if ( str_contains( $text, '[[Category:Go]]' ) ) { $text = '[[Category:Stop]]' . $text; }"""


def on_saving(wiki, php):
    """Has the wiki rewrite `$text` whenever the bot saves."""
    check = "if ( $parser->getUserIdentity()->getName() !== 'Gardener' ) { return; }"
    wiki.configure(f"$wgHooks['ParserPreSaveTransformComplete'][] = function ( $parser, &$text ) {{ {check} {php} }};")


def edit(wiki, title, text):
    """As a person would: the block stays."""
    block = BLOCK.search(wiki.text(title))
    wiki.put(title, text + (block[0] if block else ""))


def assert_held(bot, wiki, *words, title="Lamp"):
    before = wiki.edit_count()
    report = bot.json("run", *words)
    assert (report["edits"], wiki.edit_count()) == ([], before)
    assert f"{title}: The bot has left something out of its block" in problems(report)
    assert "in a loop" in reasons(report)[title]


@pytest.fixture
def bot(mediawiki, tmp_path):
    mediawiki.fill(LAMP)
    bot = Bot(tmp_path, mediawiki)
    bot.rules(GO)
    return bot


def test_a_loop_ends_with_the_line_off_the_page_and_stays_ended(mediawiki, bot):
    on_saving(mediawiki, STOP_ON_GO)
    report = bot.json("run")
    assert changes(report) == {"Lamp": ["+Category:Go", "-Category:Go"]}
    assert "in a loop" in problems(report)
    assert "[self-revert " in mediawiki.revisions("Lamp")[0]["comment"]
    mediawiki.put("Shed", "[[Category:Building]] An edit that has nothing to do with it.")
    for words in ([], ["--full"], ["--dry-run"], ["Lamp"], ["--state", "new"], ["--state", "new"]):
        assert_held(bot, mediawiki, *words)
    assert (bot("status").code, bot("status", "--state", "new").code) == (1, 1)
    assert "in a loop" in bot("explain", "Lamp", "Category:Go").out


@pytest.mark.parametrize("state", ["state", "new"])
@pytest.mark.parametrize("change", ["the page", "a premise", "the rules"])
def test_the_line_comes_back_when_something_that_it_rests_on_changes(mediawiki, bot, change, state):
    mediawiki.put("Shed", "[[Owns::Lamp]]")
    bot.rules(rule := "Go(x) :- Light(x), Owns(y, x), not Stop(x).")
    on_saving(mediawiki, f"if ( !defined( 'MENDED' ) ) {{ {STOP_ON_GO} }}")
    bot.json("run")
    mediawiki.configure("define( 'MENDED', true );")
    if change == "the rules":
        bot.rules(rule, "Dark(x) :- Stop(x), not Light(x).")
    else:
        title = "Lamp" if change == "the page" else "Shed"
        edit(mediawiki, title, f"{mediawiki.text(title)} Mended.")
    report = bot.json("run", "--state", state)
    assert (changes(report), problems(report)) == ({"Lamp": ["+Category:Go"]}, "")
    assert bot("status", "--state", state).code == 0


def test_a_page_in_a_loop_still_gets_other_lines_and_loses_them(mediawiki, bot):
    on_saving(mediawiki, STOP_ON_GO)
    bot.rules(GO, "Owned(x) :- Owns(y, x).")
    bot.json("run")
    mediawiki.put("Shed", "[[Owns::Lamp]]")
    bot.json("run")
    assert "[[Category:Owned]]" in mediawiki.text("Lamp")
    mediawiki.put("Shed", "A shed.")
    assert changes(bot.json("run", "--state", "new")) == {"Lamp": ["-Category:Owned"]}
    assert_held(bot, mediawiki, "--state", "new")


@pytest.mark.parametrize(
    ("php", "most_saves"),
    [
        ("$text = preg_replace_callback( '/Count::N(\\d+)/', fn ( $m ) => 'Count::N' . ( $m[1] + 1 ), $text );", 4),
        ("$text = '[[Count::N' . strlen( $text ) . ']]' . $text;", 6),
    ],
    ids=["a value that changes", "values that pile up"],
)
def test_a_loop_that_never_repeats_itself_ends_too(mediawiki, bot, php, most_saves):
    mediawiki.put("Lamp", "[[Count::N1]]")
    bot.rules("Copy(x, y) :- Count(x, y).")
    on_saving(mediawiki, php)
    for _ in range(2):
        bot.json("run")
    assert mediawiki.edit_count() <= most_saves
    assert_held(bot, mediawiki)
    assert_held(bot, mediawiki, "--state", "new")


def test_a_loop_of_one_save_in_each_pass_ends(mediawiki, bot):
    mediawiki.put("Lamp", "[[Category:Light]]{{#ifeq:{{PAGESINCATEGORY:Go|R}}|0||[[Category:Stop]]}}")
    for _ in range(4):
        bot.json("run", "--full")
        mediawiki.run_jobs()
    assert "Category:Go" not in mediawiki.text("Lamp")
    assert_held(bot, mediawiki, "--full")


def test_two_bots_with_one_account_and_other_rules_stop_reverting_each_other(mediawiki, bot):
    (other := bot.folder / "other").mkdir()
    rival = Bot(other, mediawiki)
    for _ in range(2):
        bot.json("run")
        rival.json("run")
    assert_held(bot, mediawiki)


def test_a_loop_through_smws_store_ends(smw, tmp_path):
    smw.fill(LAMP)
    smw.configure(f"$wgHooks['ParserBeforeInternalParse'][] = function ( $parser, &$text ) {{ {STOP_ON_GO} }};")
    bot = Bot(tmp_path, smw)
    bot.rules(GO)
    assert changes(bot.json("run")) == {"Lamp": ["+Category:Go", "-Category:Go"]}
    smw.run_jobs()
    assert_held(bot, smw, "--full")
    assert_held(bot, smw, "--state", "new")


@pytest.mark.parametrize("has_new_states", [False, True])
def test_what_people_rules_and_dates_switch_on_and_off_is_never_held(mediawiki, bot, has_new_states):
    mediawiki.fill({"Property:Due": "[[Has type::Date]]", "Lamp": "[[Category:Light]] [[Due::2030-01-01]]"})
    bot.rules(rule := "Go(x) :- Light(x), not Books(y, x), Due(x, d), d > today().")
    switches = [
        (lambda: mediawiki.put("Shed", "[[Books::Lamp]]"), lambda: mediawiki.delete("Shed")),
        (lambda: bot.rules(), lambda: bot.rules(rule)),
        (lambda: bot.configure(today="2031-01-01"), lambda: bot.configure(today="2029-01-01")),
    ]
    bot.configure(today="2029-01-01")

    def run():
        state = f"state {mediawiki.edit_count()}" if has_new_states else "state"
        return changes(bot.json("run", "--state", state))

    run()
    for off, on in switches:
        off()
        assert run() == {"Lamp": ["-Category:Go"]}
        on()
        assert run() == {"Lamp": ["+Category:Go"]}
    bot.json("undo")
    assert run() == {"Lamp": ["+Category:Go"]}
    assert not [each for each in mediawiki.revisions("Lamp") if "self-revert" in each["comment"]]


def test_a_mark_that_a_person_types_holds_nothing_back(mediawiki, bot):
    on_saving(mediawiki, f"if ( !defined( 'MENDED' ) ) {{ {STOP_ON_GO} }}")
    bot.json("run")
    mediawiki.configure("define( 'MENDED', true );")
    mediawiki.put("Lamp", "[[Category:Light]] Hm.", summary=mediawiki.revisions("Lamp")[0]["comment"])
    assert changes(bot.json("run", "--state", "new")) == {"Lamp": ["+Category:Go"]}


def test_max_edits_counts_each_save_of_a_page(mediawiki, bot):
    mediawiki.fill(NEAR)
    on_saving(mediawiki, STOP_ON_GO)
    report = bot.json("run", "--max-edits", 2, code=3)
    assert [(edit["title"], edit["status"]) for edit in report["edits"]] == [
        ("Lamp", "saved"), ("Pond", "saved"), ("Lamp", "planned"),
    ]  # fmt: skip
    assert "would make 3 edits, more than 2, so the rest was not saved" in report["error"]
    assert mediawiki.edit_count() == 2
