"""The lists of violations and of problems, as wikitext for the report pages."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import get_args

from smw_gardener.explain.sentences import Span
from smw_gardener.garden.planning.doubt_problems import doubt_problems
from smw_gardener.garden.planning.reasons import as_wikitext, words_for
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.problems import schema_problems
from smw_gardener.garden.result import InDoubt, Unwritten, Violation, by_main_cause
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Problem
from smw_gardener.model.messages.phrases import listed, phrase
from smw_gardener.model.messages.recognition import constraint_name, remark
from smw_gardener.model.rules import Severity
from smw_gardener.model.wording import shortened
from smw_gardener.wiki import escape

MAX_PER_LIST = 100
MAX_CONSTRAINTS = 100
MAX_BYTES = 200_000
"""Of all lists on one page together."""
_MAX_MESSAGE = 600
_SEVERITIES = {"error": "report-error", "warning": "report-warning", "suggestion": "report-suggestion"}


class ReportLists:
    """Each list starts with a line that sums it up."""

    def __init__(
        self, closure: Closure, remarks: Remarks, in_doubt: Sequence[InDoubt], rule_files: Sequence[Path]
    ) -> None:
        self._in_doubt = [item for item in in_doubt if not closure.is_withheld(item.title)]
        self._closure, self._remarks, self._messages = closure, remarks, closure.site.messages
        self._words = words_for(closure, self._messages)
        self._rule_files = sorted(rule_files, key=lambda path: len(str(path)), reverse=True)

    def violations(self) -> Iterator[str]:
        found = Violations(self._closure).all()
        if not found:
            may_have_some = any(item.constraint for item in self._in_doubt)
            yield self._say("report-none-certain" if may_have_some else "report-no-violations")
            return
        groups: dict[tuple[int, str], list[Violation]] = {}
        for violation in found:
            rank = get_args(Severity).index(violation.severity)
            groups.setdefault((rank, violation.constraint), []).append(violation)
        shown = [groups[key] for key in sorted(groups)[:MAX_CONSTRAINTS]]
        yield self._say("report-violations", count=len(found), pages=len({v.title for v in found}))
        columns = map(self._say, ("report-column-constraint", "report-column-severity", "report-column-violations"))
        yield from ('{| class="wikitable sortable"', f"! {' !! '.join(columns)}")
        for group in shown:
            name, severity = constraint_name(group[0].constraint), self._say(_SEVERITIES[group[0].severity])
            yield from ("|-", f"| {self._prose(name)} || {severity} || {len(group)}")
        yield "|}"
        if len(groups) > len(shown):
            yield self._say("report-more-constraints", count=len(groups) - len(shown))
        for group in shown:
            heading = self._prose(constraint_name(group[0].constraint))
            yield from self._listed(heading, map(self._violation, group), len(group), MAX_BYTES // len(shown))

    def problems(self) -> Iterator[str]:
        """Lists the lasting problems. What only one pass reports would have the next one save the page again."""
        of_rules = set(self._closure.program.problems)
        of_pages = {*schema_problems(self._closure), *self._remarks.problems()} - of_rules
        of_pages = {problem for problem in of_pages if not self._closure.is_withheld(problem.source)}
        rules, pages = sorted(set(map(self._problem, of_rules))), sorted(set(map(self._problem, of_pages)))
        unwritten = sorted(item for item in self._remarks.unwritten() if not self._closure.is_withheld(item.title))
        facts = map(self._unwritten, unwritten)
        causes = doubt_problems(self._closure, self._in_doubt, "felt")
        causes = [cause for cause in causes if cause not in of_rules]
        groups = by_main_cause(self._in_doubt)
        in_doubt = (self._doubted(item, cause) for cause, items in groups for item in items)
        lists: Sequence[tuple[str, Iterable[str], int]] = (
            ("report-heading-rules", rules, len(rules)),
            ("report-heading-pages", pages, len(pages)),
            ("report-heading-unwritten", facts, len(unwritten)),
            ("report-heading-causes", map(self._problem, causes), len(causes)),
            ("report-heading-doubt", in_doubt, len(self._in_doubt)),
        )
        yield self._prose(_totals(len(rules) + len(pages) + len(causes), len(unwritten), len(self._in_doubt)))
        for heading, items, count in lists:
            if count:
                yield from self._listed(self._say(heading), items, count, MAX_BYTES // len(lists))

    def _violation(self, violation: Violation) -> str:
        sentence = self._words.part(violation.row)
        markup = as_wikitext(sentence, self._closure.site)
        starts_with_page = sentence[:1] == (Span(violation.title, violation.row.values[0]),)
        return markup if starts_with_page else f"{escape.link(violation.title)}: {markup}"

    def _unwritten(self, item: Unwritten) -> str:
        text = phrase("reason-item", fact=item.fact, reason=remark(item.reason))
        return f"{escape.link(item.title)}: {self._prose(text)}"

    def _doubted(self, item: InDoubt, cause: Cause) -> str:
        """The state keeps a warning in doubt as English text, so another language names only its constraint."""
        what = item.fact
        if not what:
            is_english = self._messages.is_original("report-doubted-warning")
            warning = item.message if is_english else constraint_name(item.constraint)
            what = phrase("report-doubted-warning", warning=warning)
        text = phrase("report-doubt-stays" if item.is_on_page else "report-doubt-held", what=what, cause=cause.source)
        return f"{escape.link(item.title)}: {self._prose(text)}"

    def _problem(self, problem: Problem) -> str:
        is_page = self._closure.page_titled(problem.source)
        place = escape.link(problem.source) if is_page else self._prose(problem.source)
        if problem.line:
            place = self._messages.markup("report-line", escape.prose, place=place, line=str(problem.line))
        return f"{place}: {self._prose(remark(problem.message))}"

    def _say(self, name: str, **counts: int) -> str:
        return escape.prose(self._messages.text(name, **counts))

    def _prose(self, text: str) -> str:
        """Translates and escapes a message. Rule files lose their folders, which differ with where the bot starts."""
        text = self._messages.translated(text)
        for path in self._rule_files:
            text = text.replace(str(path), path.name)
        return escape.prose(shortened(text, _MAX_MESSAGE))

    def _listed(self, heading: str, items: Iterable[str], count: int, room: int) -> Iterator[str]:
        yield f"== {heading} =="
        for done, item in enumerate(items):
            room -= len(item.encode(errors="replace"))
            if room < 0 or done == MAX_PER_LIST:
                yield self._say("report-more", count=count - done)
                return
            yield f"* {item}"


def _totals(problems: int, unwritten: int, in_doubt: int) -> str:
    counts = {"report-problem-count": problems, "report-unwritten-count": unwritten}
    totals = listed("list-and", [phrase(name, count=count) for name, count in counts.items() if count])
    if in_doubt:
        return phrase("report-totals-and-doubt", totals=totals or phrase("report-no-problems"), count=in_doubt)
    return phrase("report-totals", totals=totals or phrase("report-no-problems"))
