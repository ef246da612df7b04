"""An export in which several people edit, and which keeps every revision, the bot's too."""

from gardening import BLOCK, Bot
from revisions import Saved, new_revisions, write_histories
from smw_gardener.model.site import Site
from smw_gardener.wiki import block_text


class Wiki(Bot):
    def __init__(self, folder, rules="", pages=(), **config):
        super().__init__(folder)
        self.history, self.day, self._count = {}, "2020-01-01", 0
        self.configure(**{"wiki": "wiki.xml", "state": "state", "output": "out.xml", "rules": ["rules.kwrl"]} | config)
        self.kwrl(rules).edit(dict(pages))

    def kwrl(self, text):
        (self.folder / "rules.kwrl").write_text(text, encoding="utf-8")
        return self

    def edit(self, changes, by="Editor", on=None):
        """The bot's block stays. None deletes. `on` is the day of this edit and the next ones."""
        self.day = on or self.day
        for title, text in changes.items():
            if text is None:
                del self.history[title]
                continue
            block = BLOCK.search(self.text(title))
            self._add(title, text + (block[0] if block and not text.startswith("#REDIRECT") else ""), by, "")
        return self

    def text(self, title):
        return self.history[title][-1].text if title in self.history else ""

    def run(self, on=None):
        self.day = on or self.day
        self.configure(today=self.day)
        self.report = self.json("run")
        return self

    def settle(self, on=None):
        """A pass, after which neither this state nor a new one finds more to do."""
        self.run(on)
        assert self.json("run", "--dry-run")["edits"] == []
        assert self.json("run", "--dry-run", "--state", f"state-{self._count}-{self.day}")["edits"] == []
        return self

    def refusal(self):
        done = self("run")
        assert done.code == 2, done.out
        return done.err

    @property
    def facts(self):
        blocks = {title: block_text.split(self.text(title), Site()).block for title in self.history}
        return {title: sorted(map(str, block.lines)) for title, block in blocks.items() if block.lines}

    @property
    def warnings(self):
        return [(violation["title"], violation["message"]) for violation in self.report["violations"]]

    @property
    def problems(self):
        return "\n".join(f"{problem['source']}: {problem['message']}" for problem in self.report["problems"])

    def __call__(self, *words):
        write_histories(self.folder / "wiki.xml", self.history)
        (output := self.folder / "out.xml").unlink(missing_ok=True)
        done = super().__call__(*words)
        for title, text, summary in new_revisions(output, lambda title: len(self.history.get(title, ()))):
            self._add(title, text, "Gardener", summary)
        return done

    def _add(self, title, text, editor, summary):
        self._count += 1
        timestamp = f"{self.day}T{self._count // 3600:02}:{self._count // 60 % 60:02}:{self._count % 60:02}Z"
        self.history.setdefault(title, []).append(Saved(text, editor, timestamp, summary, self._count))


def typed(**types):
    """Property pages. A list makes a record of those fields."""
    return {
        f"Property:{name.replace('_', ' ')}": f"[[Has type::{kind}]]"
        if isinstance(kind, str)
        else f"[[Has type::Record]] [[Has fields::{';'.join(kind)}]]"
        for name, kind in types.items()
    }


def vote(page, annotation, value):
    return f"{{{{Gardener vote|page={page}|annotation={annotation}|value={value}}}}}"
