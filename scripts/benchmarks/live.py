"""Times a first read of a live SMW against a bare export, and saving against a bare pywikibot loop.

The wiki is a throw-away one, as in the tests: SMW_GARDENER_TEST_MEDIAWIKI or SMW_GARDENER_TEST_URL names it.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any, TypeAlias

import requests

from benchmarks import cron
from benchmarks.live_copies import copy_pages
from servers import BOT  # type: ignore[import-not-found]
from servers.local import SMW, Installation  # type: ignore[import-not-found]
from servers.remote import RemoteWiki  # type: ignore[import-not-found]
from smw_gardener.model.site import Site
from smw_gardener.model.values import MAIN, Page
from smw_gardener.wiki.block import Block, Line
from smw_gardener.wiki.block_markup import render

TestWiki: TypeAlias = Any  # the tests have no annotations
Work: TypeAlias = Callable[[int], None]

BATCH = 500
KINDS = 50
PROSE = "A town on a [[river]], with a ''market''."
LISTED = Line("", "", "Category:Listed")
BLOCK = render(Block(frozenset([LISTED]), shows_reasons=True), Page(MAIN, "Town"), Site(), {LISTED: "It is featured."})
SCHEMA = {
    "Property:Population": "[[Has type::Number]]",
    "Property:Founded": "[[Has type::Date]]",
    "Property:Motto": "[[Has type::Text]]",
    "Property:Kind": "[[Has type::Number]]",
    "Template:Town": "<includeonly>{{#set:Kind={{{kind}}}|Population={{{population|}}}"
    "|Founded={{{founded|}}}|Motto={{{motto|}}}}}\n{| class=infobox\n| In || [[Located in::{{{in}}}]]\n"
    "{{#if:{{{near|}}}|{{!}}-\n{{!}} Near {{!}}{{!}} [[Near::{{{near}}}]]}}\n|}[[Category:Town]]</includeonly>",
}
BARE_LOOP = """
import sys, pywikibot
from pywikibot import pagegenerators
site = pywikibot.Site()
site.login()
for page in pagegenerators.PreloadingGenerator(pywikibot.Page(site, title) for title in sys.argv[2:]):
    page.text += f"\\n[[Category:{sys.argv[1]}]]"
    page.save("Bare loop", quiet=True)
"""


def town(number: int) -> str:
    """Makes a page that states seven facts through a template. Every fifth page has a block already."""
    kind = number % KINDS
    facts = f"kind={kind}|population={kind * 7919}|founded={1700 + kind}-05-01|motto=Motto {kind}"
    text = f"{{{{Town|{facts}|in=Region {kind % 7}|near=Town {kind // 2}}}}}\n" + " ".join([PROSE] * 20)
    return text + (f" [[Category:Featured]]\n{BLOCK}" if kind % 5 == 0 else "")


def open_wiki(stack: ExitStack, scratch: Path, count: int) -> TestWiki:
    if code := os.environ.get("SMW_GARDENER_TEST_MEDIAWIKI"):
        installation = stack.enter_context(closing(Installation(Path(code).resolve(), scratch)))
        wiki = stack.enter_context(closing(installation.new_wiki("en", ("ParserFunctions", SMW), False, "")))
    elif url := os.environ.get("SMW_GARDENER_TEST_URL"):
        wiki = stack.enter_context(closing(RemoteWiki(url)))
    else:
        sys.exit("Name a MediaWiki with SMW in SMW_GARDENER_TEST_MEDIAWIKI or SMW_GARDENER_TEST_URL (docs/testing.md).")
    wiki.fill(SCHEMA)
    for start in range(0, KINDS if code else count, KINDS):
        wiki.import_pages({f"Town {number}": town(number) for number in range(start, start + KINDS)})
    wiki.run_jobs()
    if code:
        copy_pages(wiki.database, {f"Town_{number}": f"Town_{number % KINDS}" for number in range(KINDS, count)})
    return wiki


def clocks(wiki: TestWiki) -> tuple[float, float]:
    """Reads the wall clock, and the processor time of the client and of the server, if the server is ours."""
    status = Path(f"/proc/{getattr(wiki, 'server_pid', 0)}/stat")
    ticks = sum(map(int, status.read_text().rpartition(")")[2].split()[11:13])) if status.exists() else math.nan
    return time.perf_counter(), sum(os.times()[:4]) + ticks / os.sysconf("SC_CLK_TCK")


def timed(wiki: TestWiki, work: Work, turn: int) -> list[float]:
    start = clocks(wiki)
    work(turn)
    return [end - begin for begin, end in zip(start, clocks(wiki), strict=True)]


def bare_export(wiki: TestWiki, count: int) -> None:
    with requests.Session() as session:
        for start in range(0, count, BATCH):
            titles = [f"Town {number}" for number in range(start, min(count, start + BATCH))]
            form = {"title": "Special:ExportRDF", "pages": "\n".join(titles), "postform": "1", "syntax": "turtle"}
            text = session.post(f"{wiki.url}/index.php", form, timeout=600).text
            assert text.count("property:Population ") >= len(titles)


def gardener(wiki: TestWiki, scratch: Path, *words: object) -> Any:
    command = [sys.executable, "-m", "smw_gardener", *map(str, words), "--wiki", wiki.api_url, "--json"]
    done = subprocess.run(command, cwd=scratch, env=os.environ | wiki.env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def first_read(wiki: TestWiki, scratch: Path, count: int, turn: int) -> None:
    """Times the whole command on a new state: start-up, login, reading, storing and reasoning."""
    report = gardener(wiki, scratch, "check", "--state", f"read-{turn}")
    assert report["stats"]["pages_read"] >= count and not report["problems"], report["problems"]


def kinds_of(turn: int, count: int, pages: int) -> range:
    """The bare loop and the bot take different pages in each turn."""
    width = count * KINDS // pages
    return range(turn * width, (turn + 1) * width)


def save_by_gardener(wiki: TestWiki, scratch: Path, count: int, pages: int, turn: int) -> None:
    """Times a pass in which one more rule gives `count` pages a line.

    That includes reasoning, planning and reading back.
    """
    rules = ["Listed(x) :- Located_in(x, y), Featured(x)."]
    for kinds in (kinds_of(2 * each, count, pages) for each in range(turn)):
        rules.append(f"From_{kinds.start}(x) :- Kind(x, n), n >= {kinds.start}, n < {kinds.stop}.")
    named = [{"name": f"rule {number}", "rule": rule} for number, rule in enumerate(rules)]
    (scratch / "rules.yaml").write_text(json.dumps({"rules": named}))
    report = gardener(wiki, scratch, "run", "--state", "read-1", "--rules", "rules.yaml", "--edit-delay", 0)
    assert [edit["status"] for edit in report["edits"]] == ["saved"] * (count if turn else 0), report["problems"]


def save_by_bare_loop(wiki: TestWiki, scratch: Path, count: int, pages: int, turn: int) -> None:
    folder = scratch / "pywikibot"
    folder.mkdir(exist_ok=True)
    config = f"family_files['w'] = {wiki.api_url!r}\nfamily = mylang = 'w'\nusernames['w']['w'] = {BOT[0]!r}\n"
    config += "password_file = 'passwords.py'\nput_throttle = minthrottle = 0\n"
    for name, text in (("user-config.py", config), ("passwords.py", repr(BOT))):
        (folder / name).touch(0o600)
        (folder / name).write_text(text)
    titles = [f"Town {number}" for number in range(pages) if number % KINDS in kinds_of(2 * turn - 1, count, pages)]
    command = [sys.executable, "-c", BARE_LOOP, f"Bare {turn}", *titles]
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def compare(wiki: TestWiki, title: str, rounds: int, bare: Work, ours: Work) -> None:
    """Times the two in turns. On a machine with other load, only the processor's time tells anything."""
    results = [(timed(wiki, bare, turn), timed(wiki, ours, turn)) for turn in range(1, rounds + 1)]
    print(title)
    for index, clock in enumerate(("wall", "processor")):
        pairs = [(mine[index], theirs[index]) for theirs, mine in results]
        if not math.isnan(ratio := statistics.median(mine / theirs for mine, theirs in pairs)):
            shown = ", ".join(f"{mine:.1f} s / {theirs:.1f} s" for mine, theirs in pairs)
            print(f"  {clock:<10}{ratio:.2f}×  (median of {shown})", flush=True)


def time_cron(pages: int, rounds: int) -> dict[str, float]:
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        wiki = open_wiki(stack, scratch, pages)
        return cron.measure(
            wiki, scratch, rounds, lambda turn: wiki.fill({"Town 7": f"{town(7)} [[Near::Place {turn}]]"})
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench-live", description=__doc__)
    parser.add_argument("--pages", type=int, default=5000)
    parser.add_argument("--saves", type=int, default=200, help="a round; 0 leaves saving out")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument(
        "--cron", type=int, nargs="+", metavar="PAGES", help="instead, time a run with one changed page at these sizes"
    )
    options = parser.parse_args()
    if options.cron:
        cron.show({pages: time_cron(pages, options.rounds) for pages in options.cron})
        return
    pages, saves, rounds = options.pages, options.saves, options.rounds
    if pages % KINDS or saves * KINDS % pages or 2 * saves * rounds > pages:
        parser.error(
            f"give a multiple of {KINDS} pages, at least 2 × saves × rounds; and saves in steps of pages/{KINDS}"
        )
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        wiki = open_wiki(stack, scratch, pages)
        bare_export(wiki, min(pages, BATCH))  # warms the server up
        compare(
            wiki, f"First read of {pages:,} pages (target 2×)", rounds,
            lambda turn: bare_export(wiki, pages), lambda turn: first_read(wiki, scratch, pages, turn),
        )  # fmt: skip
        if saves:
            save_by_gardener(wiki, scratch, saves, pages, 0)
            compare(
                wiki, f"Saving {saves} pages (target 1.3×)", rounds,
                lambda turn: save_by_bare_loop(wiki, scratch, saves, pages, turn),
                lambda turn: save_by_gardener(wiki, scratch, saves, pages, turn),
            )  # fmt: skip


if __name__ == "__main__":
    main()
