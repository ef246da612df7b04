"""Pages on the wiki that list the violations and the problems. `init --install` makes them; a pass never does."""

from collections.abc import Iterable, Iterator, Sequence
from typing import get_args

from smw_gardener.explain.sentences import Span
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.findings import reading_problems
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.planning import report_text
from smw_gardener.garden.planning.reasons import as_wikitext, words_for
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.result import Edit, Violation
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.marks import VIOLATION_PROPERTY
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.syntax.builder import digest
from smw_gardener.wiki import escape

MAX_PER_LIST = 100
MAX_CONSTRAINTS = 100
MAX_BYTES = 200_000
"""Of all lists on one page together."""
_MAX_MESSAGE = 600
_NOTE = "report pages"
_WAITING = "The bot fills this in on its next pass."
_INDEX = """\
The bot smw-gardener applies this wiki's rules. It keeps one block at the end of a page, with the facts that follow \
and with warnings, and takes a line out again when its reason has gone.

* [[:{violations}|Violations]]: the pages that break a constraint.
* [[:{problems}|Problems]]: broken rules, and what else needs a person.

A query can list violations too:
<pre>{{{{#ask: [[{flag}::+]] |?{flag} }}}}</pre>"""


def titles(site: Site, settings: Settings) -> list[Page]:
    """The index, and the pages of violations and of problems. None if `report_page` is empty."""
    if not settings.report_page.strip():
        return []
    try:
        index = site.page(settings.report_page).base
        return [index, *(site.page(f"{site.title(index)}/{name}") for name in ("Violations", "Problems"))]
    except BadValue as error:
        raise InputError(f'In the config, report_page: {error}. Give a title, or "" for no report.') from None


def first_texts(site: Site, settings: Settings) -> dict[Page, str]:
    """What `init --install` creates."""
    if not (pages := titles(site, settings)):
        return {}
    index, violations, problems = pages
    links = {"violations": site.title(violations), "problems": site.title(problems)}
    waiting = report_text.section([_WAITING])
    return {index: _INDEX.format(flag=VIOLATION_PROPERTY, **links), violations: waiting, problems: waiting}


class ReportPages:
    """The state remembers which revision held which content, so that a page that is up to date is not even fetched."""

    def __init__(self, garden: Garden, gate: Gate) -> None:
        self._garden, self._gate, self._site = garden, gate, garden.site
        self._pages = titles(garden.site, garden.settings)[1:]
        self._digests: dict[Page, str] = {}
        self.problems: list[Problem] = []
        """Why a page could not be kept up to date, the last time."""

    def edits(self) -> list[Edit]:
        """Those that bring the pages up to date with the garden. For a wiki that has been read in full."""
        due: dict[Page, list[str]] = {}
        for page, make in zip(self._pages, (self._violations, self._problems), strict=False):
            if self._garden.pages.reading(page):
                lines = list(make())
                self._digests[page] = digest(lines)
                if self._note(page)[:2] != self._version(page):
                    due[page] = lines
        edits = []
        for document in self._garden.wiki.documents(due) if due else ():
            title, objection = self._site.title(document.page), ""
            try:
                text = report_text.with_section(document.text, due[document.page])
                objection = self._gate.objection_to_document(document) if text != document.text else ""
            except BadValue as error:
                text, objection = document.text, str(error)
            if objection or text == document.text:
                self.settle(document.page, objection)
            else:
                edits.append(Edit(title, document, text, marked(f"updated the report: {due[document.page][0]}")))
        notes = {self._site.title(page): self._note(page) for page in self._pages if self._garden.pages.reading(page)}
        waiting = {edit.title for edit in edits}
        objections = ((title, note[2]) for title, note in notes.items() if note[2:] and title not in waiting)
        self.problems = [Problem(title, f"This report is out of date, but {why}.") for title, why in objections]
        return edits

    def settle(self, page: Page, objection: str = "") -> None:
        """Notes that the page, as it was last read, is as right as the bot can make it."""
        with self._garden.state.transaction():
            note = [*self._version(page), *[objection] * bool(objection)]
            self._garden.state.set_note(f"{_NOTE} {self._site.title(page)}", note)

    def _note(self, page: Page) -> list[str]:
        note: list[str] = self._garden.state.note(f"{_NOTE} {self._site.title(page)}", [])
        return note

    def _version(self, page: Page) -> list[str]:
        reading = self._garden.pages.reading(page)
        facts = reading and (reading.revision, reading.protected, self._gate.objection_to_page(page))
        return [self._digests[page], digest(facts)]

    def _violations(self) -> Iterator[str]:
        groups: dict[tuple[int, str], list[Violation]] = {}
        for violation in (found := Violations(self._garden).all()):
            groups.setdefault((get_args(Severity).index(violation.severity), violation.constraint), []).append(
                violation
            )
        if not found:
            yield "No page breaks a constraint."
            return
        yield f"{counted(len(found), 'violation')} on {counted(len({v.title for v in found}), 'page')}."
        shown = [groups[key] for key in sorted(groups)[:MAX_CONSTRAINTS]]
        yield from ('{| class="wikitable sortable"', "! Constraint !! Severity !! Violations")
        for group in shown:
            yield from ("|-", f"| {self._prose(group[0].constraint)} || {group[0].severity} || {len(group)}")
        yield "|}"
        if len(groups) > len(shown):
            yield f"{counted(len(groups) - len(shown), 'more constraint')} with violations are not listed."
        words = words_for(self._garden)

        def item(violation: Violation) -> str:
            says = words.part(violation.row)
            is_named = says[:1] == (Span(violation.title, violation.row.values[0]),)
            return f"{escape.link(violation.title)}: " * (not is_named) + as_wikitext(says, self._site)

        for group in shown:
            yield from _listed(self._prose(group[0].constraint), map(item, group), len(group), MAX_BYTES // len(shown))

    def _problems(self) -> Iterator[str]:
        """What only one pass would report is left out, or the page would be saved again by the next."""
        garden = self._garden
        passing = {*garden.news, *garden.wiki.problems, *garden.program.problems}
        rules = sorted(set(map(self._problem, garden.program.problems)))
        found = (*reading_problems(garden), *garden.remarks.problems())
        others = sorted({self._problem(problem) for problem in found if problem not in passing})
        unwritten = sorted(garden.remarks.unwritten())
        facts = (f"{escape.link(u.title)}: {self._prose(f'{u.fact} ({u.reason})')}" for u in unwritten)
        lists: Sequence[tuple[str, Iterable[str], int]] = (
            ("Rules", rules, len(rules)),
            ("Pages", others, len(others)),
            ("Facts that follow, but cannot be written", facts, len(unwritten)),
        )
        counts = [(len(rules) + len(others), "problem"), (len(unwritten), "unwritten fact")]
        yield f"{' and '.join(counted(*count) for count in counts if count[0]) or 'No problems'}."
        for heading, items, count in lists:
            yield from _listed(heading, items, count, MAX_BYTES // len(lists)) if count else ()

    def _problem(self, problem: Problem) -> str:
        try:
            is_page = self._garden.pages.reading(self._site.page(problem.source))
        except BadValue:
            is_page = None
        place = escape.link(problem.source) if is_page else self._prose(problem.source)
        return f"{place}{f', line {problem.line}' * bool(problem.line)}: {self._prose(problem.message)}"

    def _prose(self, text: str) -> str:
        """Where the rule files lie is nothing for the wiki's readers, and differs with where the bot is started."""
        for path in sorted(self._garden.settings.rules, key=lambda path: -len(str(path))):
            text = text.replace(str(path), path.name)
        return escape.prose(text[:_MAX_MESSAGE] + "…" * (len(text) > _MAX_MESSAGE))


def _listed(heading: str, items: Iterable[str], count: int, room: int) -> Iterator[str]:
    yield f"== {heading} =="
    for done, item in enumerate(items):
        room -= len(item.encode(errors="replace"))
        if room < 0 or done == MAX_PER_LIST:
            yield f"… and {count - done:,} more."
            return
        yield f"* {item}"
