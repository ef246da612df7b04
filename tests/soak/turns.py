"""A wiki on which people, the job queue and the bot take turns at random, and what must hold of it."""

import re
import shutil
from collections import Counter
from itertools import count
from random import Random

from gardening import BLOCK, Bot, ExportBot, problems
from smw_gardener.garden.refusals import EditLoop
from smw_gardener.model.values import PROJECT
from soak.people import CONSTRAINTS, DATA_PAGES, RULES, TEMPLATES, TITLES, People

MAX_PASSES = 3
"""Once people have stopped, one of so many passes must save nothing."""
_WARNING = re.compile(r"\{\{Gardener (?:error|warning)\|.*?\}\}")
_EVENTS = {"people": 88, "jobs": 2, "some_jobs": 2, "run": 4, "interrupted_run": 1.5, "killed_run": 2, "new_state": 0.5}


class Soak:
    """`figures` counts all that has happened."""

    def __init__(self, wiki, proxy, folder, seed, way):
        self._wiki, self._proxy, self._folder, self._random = wiki, proxy, folder, Random(seed)
        self._people = People(wiki, Random(f"{seed} people"), has_data_pages=way == "data_pages")
        self._way = way
        self._figures, self._checked_revision = Counter(), 0
        self.log = self._people.log
        pages = self._people.first_pages()
        self._titles = sorted({*pages, *TITLES, *TEMPLATES, *DATA_PAGES})
        wiki.fill(pages)
        self._bot = Bot(folder, wiki, max_reverts=1000, write_to=way)
        self._bot.configure(wiki=proxy.api_url)
        self._bot.rules(*RULES, constraints=CONSTRAINTS)

    @property
    def figures(self):
        return dict(sorted((self._figures + self._people.done).items()))

    def step(self):
        (name,) = self._random.choices(list(_EVENTS), _EVENTS.values())
        if name != "people":
            self.log.append(name)
            self._figures[name] += 1
        self._figures["steps"] += 1
        getattr(self, name)()

    def people(self):
        self._people.act()

    def jobs(self):
        self._wiki.run_jobs()

    def some_jobs(self):
        self._wiki.maintain("runJobs", "--maxjobs", str(self._random.randint(1, 8)))

    def run(self):
        """A pass may fail while SMW keeps a page locked for its jobs, but must end in good order."""
        done = self._bot("run", "--json")
        assert done.code in (0, 3), done.err
        self.log += [f"  {edit['status']} {edit['title']}: {edit['summary']}" for edit in done.json["edits"]]
        self._proxy.reset()
        self._check_saves()
        assert EditLoop.cause not in problems(done.json)
        return done

    def interrupted_run(self):
        """A person acts just before the bot's first save reaches the wiki."""
        self._proxy.before(self._people.act, "edit")
        self.run()

    def killed_run(self):
        """The process is killed when the wiki has acted on one of its requests, and before it has the reply."""
        is_at_save = self._random.random() < 0.6
        number, seen = self._random.randint(1, 3 if is_at_save else 12), count(1)

        def kill(forward):
            forward()
            process.kill()
            self._figures["kills"] += 1

        self._proxy.intercept(
            kill, lambda request: (request.action == "edit" or not is_at_save) and next(seen) == number
        )
        process = self._bot.start("run")
        _, errors = process.communicate()
        assert "Traceback" not in errors, errors
        self._proxy.reset()
        self._check_saves()

    def new_state(self):
        shutil.rmtree(self._folder / "state", ignore_errors=True)

    def settle(self):
        """People stop, and the jobs run. The bot must come to rest, on what a run from scratch gives."""
        self.log.append("settle")
        self._wiki.run_jobs()
        self._wiki.clear_cache()  # with APCu, SMW's lock on a property outlasts its job
        self._people.mend()  # the lines of a suspended rule stay, where a run from scratch would have none
        for number in range(1, MAX_PASSES + 1):
            self._wiki.run_jobs()
            done = self.run()
            if not done.json["edits"]:
                self._figures[f"at rest in pass {number}"] += 1
                break
        assert (done.code, done.json["edits"]) == (0, [])
        assert self._bot("status").code == 0, problems(done.json)
        new_state = self._folder / f"state after {self._figures['steps']} steps"
        assert self._bot.json("run", "--dry-run", "--state", new_state)["edits"] == []
        texts = self._texts()
        assert self._blocks(texts) == self._blocks(self._from_scratch(texts))
        assert [entry for entry in done.json["unwritten"] if "job queue" in entry["reason"]] == []

    def _texts(self):
        pages = self._wiki.query(titles="|".join(self._titles), prop="revisions", rvprop="content", rvslots="main")
        found = [page for page in pages["pages"] if "revisions" in page]
        return {page["title"].replace("TestWiki:", "Project:"): _text(page["revisions"][0]) for page in found}

    def _from_scratch(self, texts):
        """Gardens people's text alone, as an export: with no state, no earlier block and no store that may be late."""
        bot = self._export_bot({title: _peoples_text(text) for title, text in texts.items() if title not in DATA_PAGES})
        bot.json("run")
        return bot.pages

    def _blocks(self, texts):
        """The facts and warnings in each block. Its reasons may differ, as a fact can have several."""
        edits = self._export_bot(texts).json("undo", "--dry-run")["edits"]
        return {edit["title"]: (sorted(edit["removed"]), _WARNING.findall(texts[edit["title"]])) for edit in edits}

    def _export_bot(self, pages):
        folder = self._folder / "export"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        bot = ExportBot(folder, pages, write_to=self._way)
        bot.rules(*RULES, constraints=CONSTRAINTS)
        return bot

    def _check_saves(self):
        """Compares people's text in each new revision of the bot's with that in the revision before it."""
        listed = self._wiki.query(list="allrevisions", arvuser="Gardener", arvprop="ids|comment", arvlimit=200)
        saves = [each | {"ns": page["ns"]} for page in listed["allrevisions"] for each in page["revisions"]]
        saves = [save for save in saves if save["revid"] > self._checked_revision]
        if not saves:
            return
        if self._way == "data_pages":
            assert {save["ns"] for save in saves} == {PROJECT}
        else:
            self._check_peoples_text(saves)
        self._checked_revision = max(save["revid"] for save in saves)
        self._figures["saves"] += len(saves)
        self._figures["self-reverts"] += len([save for save in saves if "[self-revert " in save["comment"]])

    def _check_peoples_text(self, saves):
        ids = "|".join(f"{save['parentid']}|{save['revid']}" for save in saves)
        pages = self._wiki.query(revids=ids, prop="revisions", rvprop="ids|content", rvslots="main")["pages"]
        texts = {each["revid"]: _peoples_text(_text(each)) for page in pages for each in page["revisions"]}
        for save in saves:
            assert texts[save["revid"]] == texts[save["parentid"]]


def _text(revision):
    return revision["slots"]["main"]["content"]


def _peoples_text(text):
    """Takes out the block with the line break before it. That is done here anew, so as not to trust the bot's way."""
    return BLOCK.sub("", text)
