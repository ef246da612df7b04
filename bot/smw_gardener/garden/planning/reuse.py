"""Lets a dry run on an export take over the edits of the dry run before it, wherever nothing has changed.

A page with an edit stays on the agenda until the edit is saved. Without this, each dry run would plan all of them anew.
"""

import json
from collections.abc import Callable, Collection

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.planning.planner import Plan
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Edit
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.kept_edits import KeptEdits
from smw_gardener.model.rules import FACT, Rule
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.yaml_entries import BUILTIN
from smw_gardener.version import __version__
from smw_gardener.wiki.protocol import Wiki

_NO_BEARING = {"wiki", "output", "state", "rules", "as_json", "quiet", "max_edits"}


class EditReuse:
    """The agenda tells when a page should say something else. How an edit is worded depends on more than that."""

    def __init__(self, closure: Closure, state: State, wiki: Wiki, settings: Settings, outputs: Outputs) -> None:
        self._closure, self._state, self._wiki = closure, state, wiki
        self._settings, self._outputs = settings, outputs

    def plan(self, pages: Collection[Page], plan_anew: Callable[[Collection[Page]], Plan]) -> Plan:
        """Has all edits of these pages, and the rest of a plan only for those that were planned anew."""
        if self._wiki.is_live or self._closure.pages.withheld or not self._state.is_for_dry_runs:
            return plan_anew(pages)
        with self._state.transaction():
            kept = KeptEdits(self._state.db, self._wiki)
            self._forget_outdated(kept)
            edits = dict(kept.of(pages))
        plan = plan_anew([page for page in pages if page not in edits])
        new: dict[Page, list[Edit]] = {}
        for edit in plan.edits:
            new.setdefault(self._outputs.subject(edit.page), []).append(edit)
        with self._state.transaction():
            for page, of_page in new.items():
                kept.add(page, self._outputs.data_pages.holder(page), of_page)
        edits |= new
        plan.edits = [edit for page in sorted(edits) for edit in edits[page]]
        return plan

    def _forget_outdated(self, kept: KeptEdits) -> None:
        rules = self._rules_by_logic()
        before, now = self._state.note("reasons", {}), {logic: _wording(rule) for logic, rule in rules.items()}
        self._state.set_note("reasons", now)
        if self._state.set_note("kept edits", self._occasion()):
            kept.clear()
        for logic in now.keys() & before.keys():
            if now[logic] != before[logic]:
                kept.remove(each.base for each in self._closure.concluded_by(rules[logic], 1) if isinstance(each, Page))

    def _rules_by_logic(self) -> dict[str, Rule]:
        """Of the rules that conclude facts in the same way, reasons name the first."""
        rules = reversed(self._closure.program.rules)
        return {digest(rule.head, rule.body): rule for rule in rules if rule.head.relation == FACT}

    def _occasion(self) -> str:
        site, settings = self._closure.site, self._settings.model_dump(exclude=_NO_BEARING)
        config = json.dumps(
            settings, default=lambda value: sorted(value) if isinstance(value, frozenset) else str(value)
        )
        names = (site.language, site.namespaces, sorted(site.interwiki), site.has_english_tracking)
        return digest(__version__, config, names, site.messages.texts, self._outputs.has_templates())


def _wording(rule: Rule) -> str:
    return digest(rule.name, rule.reason, rule.origin.source.startswith(BUILTIN))
