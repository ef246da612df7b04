"""The reasons that readers can open on a page, and edit summaries."""

import re

from explain.explaining import bot_with
from gardening import NEAR, Bot

UNCLE = {"name": "uncle", "rule": "Uncle_of(x, z) :- Brother_of(x, y), Father_of(y, z)."}
FAMILY = {"Al": "[[Brother of::Bo]]", "Bo": "[[Father of::Cy]]"}


def items(text):
    return re.findall(r"<li>(.*?)</li>", text)


def test_a_reason_names_the_last_step(tmp_path):
    bot = bot_with(tmp_path, NEAR | FAMILY, [UNCLE])
    summaries = [edit["summary"] for edit in bot.json("run")["edits"]]
    assert summaries == [
        'Inferred Uncle of: Cy (rule "uncle") (smw-gardener)',
        "Inferred Near: Mill (Near is symmetric) (smw-gardener)",
    ]
    assert items(bot.pages["Pond"]) == ["Near: [[:Mill]] (Near is symmetric)"]
    assert "Al is brother of [[:Bo]] and [[:Bo]] is father of [[:Cy]]" in items(bot.pages["Al"])[0]


def test_wording_alone_never_causes_a_save_and_reasons_can_be_switched_off(tmp_path):
    bot = bot_with(tmp_path, FAMILY, [UNCLE])
    bot.json("run")
    bot = bot_with(tmp_path, bot.pages, [UNCLE | {"name": "other", "reason": "{y} is in between"}])
    assert bot.json("run")["edits"] == bot.json("run", "--state", "new")["edits"] == []
    bot.configure(show_reasons=False)
    bot.json("run")
    assert "Uncle of" in bot.pages["Al"] and "gardener-reason" not in bot.pages["Al"]


def test_reasons_annotate_nothing_on_a_live_wiki(tmp_path, smw):
    value = "[<!---->[Category:Hacked]<!---->] [<!---->[Evil::1]<!---->] {<!---->{Boom}<!---->} <b>x"
    smw.fill(
        {f"Property:{name}": "[[Has type::Text]]" for name in ("Motto", "Copy")} | {"Al": f"{{{{#set:Motto={value}}}}}"}
    )
    bot = Bot(tmp_path, smw)
    bot.rules("Copy(x, y) :- Motto(x, y).")
    assert len(bot.json("run")["edits"]) == 1
    shown = smw.api("parse", page="Al", prop="text|categories|templates")["parse"]
    assert "Inferred by rules" in shown["text"] and (shown["categories"], shown["templates"]) == ([], [])
    assert {name for name in smw.browse("Al") if not name.startswith("_")} == {"Motto", "Copy"}
