"""A small wiki of firms, with regularities and slips, under any names."""

import random
from collections import defaultdict

from gardening import ExportBot

NAMES = {name: name for name in ("Firm", "Town", "Seat", "Lies in", "Country", "Partner", "Sector", "Code", "Trade")}


def firms(**names):
    """Firms 0 to 2 lack their Country, Firm 11 its Partner, and Firm 20 its Code."""
    n, rng, pages = NAMES | names, random.Random(1), defaultdict(str)
    for town in range(12):
        pages[f"Town {town}"] = f"[[{n['Lies in']}::Land {town % 4}]] [[Category:{n['Town']}]]"
        pages[f"Land {town % 4}"] = "A land."
    for number in range(80):
        town = rng.randrange(12)
        facts = {
            n["Seat"]: f"Town {town}",
            n["Country"]: number > 2 and f"Land {town % 4}",
            n["Partner"]: number != 11 and f"Firm {number ^ 1}",
            n["Sector"]: rng.choice([n["Trade"], "Shipping", "Farming"]),
            n["Code"]: number != 20 and f"TX-{1000 + 7 * number}",
            "Staff": rng.randrange(5, 400),
            "Founded": 1900 + rng.randrange(50),
            "Closed": 1960 + rng.randrange(50),
        }
        said = " ".join(f"[[{name}::{value}]]" for name, value in facts.items() if value)
        pages[f"Firm {number}"] = f"{said} [[Category:{n['Firm']}]]"
    types = {n["Sector"]: "Text", n["Code"]: "Text", "Staff": "Number", "Founded": "Date", "Closed": "Date"}
    return dict(pages) | {f"Property:{name}": f"[[Has type::{kind}]]" for name, kind in types.items()}


def bot_on(folder, pages, **config):
    folder.mkdir(exist_ok=True)
    return ExportBot(folder, pages, **config)


def by_name(said):
    return {each["name"]: each for kind in ("rules", "constraints", "findings") for each in said[kind]}


def effect(bot, *words):
    """What a dry run would add, and the pages that it would warn."""
    report = bot.json("run", "--dry-run", *words)
    assert report["problems"] == []
    added = {(edit["title"], fact) for edit in report["edits"] for fact in edit["added"]}
    return added, {violation["title"] for violation in report["violations"]}


def promised(suggestions):
    added = {(each["title"], each["fact"]) for one in suggestions for each in one.get("facts", ())}
    return added, {title for one in suggestions for title in one.get("breaks", ())}
