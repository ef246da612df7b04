"""A small wiki with page histories, gardened through an export."""

import yaml

from revisions import Saved, new_revisions, write_histories
from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.model.site import Site
from smw_gardener.wiki import block_text

NUMBER, DATE, TEXT = (f"[[Has type::{name}]]" for name in ("Number", "Date", "Text"))


class Wiki:
    """After `run`, `facts` holds all blocks by title, `warnings` the messages by title, and `problems` the rest."""

    def __init__(self, folder):
        self.folder, self.history, self.protected, self._clock = folder, {}, set(), 0

    def edit(self, pages, by="Editor", summary=""):
        """As a person would: the bot's block stays."""
        for title, text in pages.items():
            old = self.text(title) if title in self.history else ""
            spans = block_text.split(old, Site()).spans
            self._add(title, text + "".join(f"\n{old[start:end]}" for start, end, _ in spans), by, summary)
        return self

    def text(self, title):
        return self.history[title][-1].text

    def run(self, rules=None, **settings):
        """Also checks that a new state finds nothing left to do."""
        if rules is not None:
            (self.folder / "rules.yaml").write_text(rules if isinstance(rules, str) else yaml.safe_dump(rules))
            settings["rules"] = self.folder / "rules.yaml"
        settings = {
            "wiki": self._export(),
            "report_page": "",
            "trusted_users": ["Admin"],
            "today": "2024-06-15",
        } | settings
        self.result = passes.run(Settings(**settings, state=self.folder / "state", output=self.folder / "out.xml"))
        for title, text, summary in new_revisions(self.folder / "out.xml", lambda title: len(self.history[title])):
            self._add(title, text, "Gardener", summary)
        self._export()
        again = passes.dry_run(Settings(**settings, state=self.folder / f"state {self._clock} {id(self.result)}"))
        assert [edit.diff for edit in again.edits] == []

        blocks = {title: block_text.split(self.text(title), Site()).block for title in self.history}
        self.facts = {title: sorted(map(str, block.lines)) for title, block in blocks.items() if block.lines}
        self.warnings = {}
        for violation in self.result.violations:
            self.warnings.setdefault(violation.title, []).append(violation.message)
        assert {title for title, block in blocks.items() if block.notices} == self.warnings.keys()
        self.problems = [f"{problem.source}: {problem.message}" for problem in self.result.problems]
        return self

    def _add(self, title, text, editor, summary):
        self._clock += 1
        timestamp = f"{2000 + self._clock // 60:04}-01-01T00:00:{self._clock % 60:02}Z"
        self.history.setdefault(title, []).append(Saved(text, editor, timestamp, summary, self._clock))

    def _export(self):
        return str(write_histories(self.folder / "wiki.xml", self.history, self.protected))
