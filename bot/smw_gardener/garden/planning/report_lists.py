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
from smw_gardener.garden.result import InDoubt, Violation, by_main_cause
from smw_gardener.garden.state.remarks import Remarks
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Problem
from smw_gardener.model.rules import Severity
from smw_gardener.model.wording import counted, shortened
from smw_gardener.wiki import escape

MAX_PER_LIST = 100
MAX_CONSTRAINTS = 100
MAX_BYTES = 200_000
"""Of all lists on one page together."""
_MAX_MESSAGE = 600
_NONE_CERTAIN = "No violation is certain. The page of problems lists those that are in doubt."


class ReportLists:
    """Each list starts with a line that sums it up."""

    def __init__(
        self, closure: Closure, remarks: Remarks, in_doubt: Sequence[InDoubt], rule_files: Sequence[Path]
    ) -> None:
        self._in_doubt = [item for item in in_doubt if not closure.is_withheld(item.title)]
        self._closure, self._remarks, self._words = closure, remarks, words_for(closure)
        self._rule_files = sorted(rule_files, key=lambda path: len(str(path)), reverse=True)

    def violations(self) -> Iterator[str]:
        found = Violations(self._closure).all()
        if not found:
            may_have_some = any(item.constraint for item in self._in_doubt)
            yield _NONE_CERTAIN if may_have_some else "No page breaks a constraint."
            return
        groups: dict[tuple[int, str], list[Violation]] = {}
        for violation in found:
            rank = get_args(Severity).index(violation.severity)
            groups.setdefault((rank, violation.constraint), []).append(violation)
        shown = [groups[key] for key in sorted(groups)[:MAX_CONSTRAINTS]]
        yield f"{counted(len(found), 'violation')} on {counted(len({v.title for v in found}), 'page')}."
        yield from ('{| class="wikitable sortable"', "! Constraint !! Severity !! Violations")
        for group in shown:
            yield from ("|-", f"| {self._prose(group[0].constraint)} || {group[0].severity} || {len(group)}")
        yield "|}"
        if len(groups) > len(shown):
            yield f"{counted(len(groups) - len(shown), 'more constraint')} with violations are not listed."
        for group in shown:
            heading = self._prose(group[0].constraint)
            yield from _listed(heading, map(self._violation, group), len(group), MAX_BYTES // len(shown))

    def problems(self) -> Iterator[str]:
        """Lists the lasting problems. What only one pass reports would have the next one save the page again."""
        of_rules = set(self._closure.program.problems)
        of_pages = {*schema_problems(self._closure), *self._remarks.problems()} - of_rules
        of_pages = {problem for problem in of_pages if not self._closure.is_withheld(problem.source)}
        rules, pages = sorted(set(map(self._problem, of_rules))), sorted(set(map(self._problem, of_pages)))
        unwritten = sorted(item for item in self._remarks.unwritten() if not self._closure.is_withheld(item.title))
        facts = (f"{escape.link(u.title)}: {self._prose(f'{u.fact} ({u.reason})')}" for u in unwritten)
        causes = doubt_problems(self._closure, self._in_doubt, "felt")
        causes = [cause for cause in causes if cause not in of_rules]
        groups = by_main_cause(self._in_doubt)
        in_doubt = (self._doubted(item, cause) for cause, items in groups for item in items)
        lists: Sequence[tuple[str, Iterable[str], int]] = (
            ("Rules", rules, len(rules)),
            ("Pages", pages, len(pages)),
            ("Facts that follow, but cannot be written", facts, len(unwritten)),
            ("Causes of doubt", map(self._problem, causes), len(causes)),
            ("In doubt, and left as it is", in_doubt, len(self._in_doubt)),
        )
        counts = {"problem": len(rules) + len(pages) + len(causes), "unwritten fact": len(unwritten)}
        totals = " and ".join(counted(count, noun) for noun, count in counts.items() if count)
        if self._in_doubt:
            totals += f"; {len(self._in_doubt):,} in doubt"
        yield f"{totals or 'No problems'}."
        for heading, items, count in lists:
            if count:
                yield from _listed(heading, items, count, MAX_BYTES // len(lists))

    def _violation(self, violation: Violation) -> str:
        sentence = self._words.part(violation.row)
        markup = as_wikitext(sentence, self._closure.site)
        starts_with_page = sentence[:1] == (Span(violation.title, violation.row.values[0]),)
        return markup if starts_with_page else f"{escape.link(violation.title)}: {markup}"

    def _doubted(self, item: InDoubt, cause: Cause) -> str:
        return f"{escape.link(item.title)}: {self._prose(f'{item}, because of {cause.source}')}"

    def _problem(self, problem: Problem) -> str:
        is_page = self._closure.page_titled(problem.source)
        place = escape.link(problem.source) if is_page else self._prose(problem.source)
        if problem.line:
            place += f", line {problem.line}"
        return f"{place}: {self._prose(problem.message)}"

    def _prose(self, text: str) -> str:
        """Escapes a message. The folders of rule files go: they differ with where the bot is started."""
        for path in self._rule_files:
            text = text.replace(str(path), path.name)
        return escape.prose(shortened(text, _MAX_MESSAGE))


def _listed(heading: str, items: Iterable[str], count: int, room: int) -> Iterator[str]:
    yield f"== {heading} =="
    for done, item in enumerate(items):
        room -= len(item.encode(errors="replace"))
        if room < 0 or done == MAX_PER_LIST:
            yield f"… and {count - done:,} more."
            return
        yield f"* {item}"
