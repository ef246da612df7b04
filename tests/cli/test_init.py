from gardening import NEAR, Bot, changes
from servers import BOT, EDITOR


def test_from_a_url_to_a_gardened_page(mediawiki, tmp_path):
    mediawiki.fill(NEAR)
    bot = Bot(tmp_path)
    done = bot("init", mediawiki.url)
    assert (done.code, "Not logged in" in done.out, "Wrote gardener.yaml" in done.out) == (0, True, True)
    assert changes(bot.json("run", "--dry-run")) == {"Pond": ["+Near::Mill"]}
    assert "Saving needs a login" in bot("run").err

    bot.env |= mediawiki.env
    config = (tmp_path / "gardener.yaml").read_text()
    assert "flagged as a bot's" in bot("init", mediawiki.url).out
    assert (tmp_path / "gardener.yaml").read_text() == config
    assert bot.json("run")["edits"][0]["status"] == "saved"


def test_install_creates_what_is_missing_and_overwrites_nothing(smw, tmp_path):
    smw.fill(NEAR | {"Template:Gardener rule": "Our own."})
    bot = Bot(tmp_path, smw)
    created = {edit["title"] for edit in bot.json("init", smw.url, "--install")["edits"]}
    assert {"Template:Gardener constraint", "Property:Inverse of", "User:Gardener/Stop"} <= created
    assert smw.text("Template:Gardener rule") == "Our own."
    assert bot.json("init", smw.url, "--install")["edits"] == []
    smw.run_jobs()
    report = bot.json("run")
    assert (changes(report)["Pond"], report["violations"], report["problems"]) == (["+Near::Mill"], [], [])


def test_what_is_wrong_with_the_login_is_named(mediawiki, tmp_path):
    bot = Bot(tmp_path)
    bot.env |= {"SMW_GARDENER_USER": EDITOR[0]}
    assert "Set both" in bot("init", mediawiki.url).err
    bot.env |= {"SMW_GARDENER_PASSWORD": "not the password"}
    done = bot("init", mediawiki.url)
    assert (done.code, "not the password" in done.out + done.err) == (3, False)
    assert not (tmp_path / "gardener.yaml").exists()
    bot.env |= {"SMW_GARDENER_PASSWORD": EDITOR[1]}
    assert "will not be flagged" in bot("init", mediawiki.url).out


def test_the_config_of_another_wiki_is_not_replaced(mediawiki, tmp_path):
    bot = Bot(tmp_path)
    bot.configure(wiki="dump.xml")
    done = bot("init", mediawiki.url)
    assert (done.code, "names another wiki" in done.err) == (2, True)


def test_install_gives_no_new_type_to_values_that_people_wrote(smw, tmp_path):
    smw.fill({"Oak": "[[Has characteristic::Hardness]] [[Has range::Europe]]"})
    bot = Bot(tmp_path, smw)
    said = bot("init", smw.url, "--install").out
    assert "Property:Has characteristic is in use on 1 page, as type Page. Its page is not created" in said
    assert said.index("Property:Has range is in use on 1 page") < said.index("Created")
    smw.run_jobs()
    assert (smw.text("Property:Has characteristic"), smw.browse("Oak")["Has_characteristic"]) == (
        None,
        ["Hardness#0##"],
    )

    report = bot.json("init", smw.url, "--install", "--retype")
    assert [edit["title"] for edit in report["edits"]] == ["Property:Has characteristic"]
    assert any("Its new page gives it the type Text" in check["message"] for check in report["checks"])
    assert bot("init", smw.url, "--retype").code == 2


def test_a_template_of_another_version_is_named(mediawiki, tmp_path):
    bot = Bot(tmp_path, mediawiki)
    bot("init", mediawiki.url, "--install")
    assert "Another version" not in bot("init", mediawiki.url).out
    mediawiki.put("Template:Gardener rule", "Older.", by=BOT[0], summary="Created a page (smw-gardener)")
    mediawiki.put("Template:Domain", "Our own.")
    said = bot("init", mediawiki.url).out
    assert ("Template:Gardener rule" in said, "Template:Domain" in said) == (True, False)
