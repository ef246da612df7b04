"""The command as a user calls it, on a live wiki or on an export that a test edits."""

import json
import logging
import os
import re
import subprocess
import sys
from contextlib import chdir
from typing import NamedTuple

import yaml
from typer.testing import CliRunner

from export.exports import write
from revisions import new_revisions
from smw_gardener.cli.main import application

BLOCK = re.compile(r"\n?<noinclude><!-- gardener:begin.*?<!-- gardener:end --></noinclude>", re.S)
COMMAND = (sys.executable, "-m", "smw_gardener")
NEAR = {"Property:Near": "[[Has characteristic::Symmetric]]", "Mill": "[[Near::Pond]]", "Pond": "Water."}


class Done(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


class Bot:
    """Works in `folder`. With a live `wiki`, it has a config and a login for it."""

    def __init__(self, folder, wiki=None, **config):
        self.folder = folder
        self.env = {"XDG_STATE_HOME": str(folder / "xdg"), "SMW_GARDENER_USER": "", "SMW_GARDENER_PASSWORD": ""}
        if wiki:
            self.env |= wiki.env
            self.configure(**{"wiki": wiki.api_url, "state": "state", "edit_delay": 0} | config)

    def configure(self, **keys):
        path = self.folder / "gardener.yaml"
        path.write_text(yaml.safe_dump((yaml.safe_load(path.read_text()) if path.exists() else {}) | keys))

    def rules(self, *rules, constraints=()):
        """Puts rules and constraints in LP notation in force."""
        sections = {"rules": rules, "constraints": constraints}
        named = {
            kind: [{"name": f"{kind} {i}", "rule": r} for i, r in enumerate(texts)] for kind, texts in sections.items()
        }
        (self.folder / "rules.yaml").write_text(yaml.safe_dump(named))
        self.configure(rules=["rules.yaml"])

    def __call__(self, *words):
        """In this process, which is quick."""
        with chdir(self.folder):
            done = CliRunner().invoke(application(), list(map(str, words)), env=self.env, catch_exceptions=False)
        logging.getLogger("smw_gardener").propagate = True
        return Done(done.exit_code, done.stdout, done.stderr)

    def json(self, *words, code=0):
        done = self(*words, "--json")
        assert done.code == code, done.err
        return done.json

    def start(self, *words, **options):
        """As a process of its own."""
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([*COMMAND, *words], cwd=self.folder, env=os.environ | self.env, **pipes | options)


class ExportBot(Bot):
    """`pages` is the wiki: each call gets it as an export, and a pass that saves changes it."""

    def __init__(self, folder, pages=(), **config):
        super().__init__(folder)
        self.pages = dict(pages)
        self.configure(**{"wiki": "wiki.xml", "state": "state", "output": "out.xml"} | config)

    def edit(self, changes):
        """As a person would: the bot's block stays. None deletes."""
        for title, text in changes.items():
            block = BLOCK.search(self.pages.pop(title, ""))
            if text is not None:
                self.pages[title] = text + (block[0] if block and not text.upper().startswith("#REDIRECT") else "")

    def blocks(self):
        """The facts in each block."""
        return {edit["title"]: sorted(edit["removed"]) for edit in self.json("undo", "--dry-run")["edits"]}

    def __call__(self, *words):
        write(self.folder / "wiki.xml", self.pages)
        (output := self.folder / "out.xml").unlink(missing_ok=True)
        done = super().__call__(*words)
        for title, text, _ in new_revisions(output, lambda title: 1 if title in self.pages else 0):
            self.pages[title] = text
        return done


def changes(report):
    """Each edit's facts, with + or - before them."""
    found = {}
    for edit in report["edits"]:
        found.setdefault(edit["title"], []).extend(
            [*(f"+{f}" for f in edit["added"]), *(f"-{f}" for f in edit["removed"])]
        )
    return found


def reasons(report):
    """Why facts are unwritten, by title."""
    return {entry["title"]: entry["reason"] for entry in report["unwritten"]}


def problems(report):
    return "\n".join(f"{problem['source']}: {problem['message']}" for problem in report["problems"])
