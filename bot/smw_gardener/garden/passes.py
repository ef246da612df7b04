"""A pass from top to bottom: read the wiki, reason, plan the edits, write them.

A saved page is read again, since SMW may show something new once it has been saved. So the four steps go round until a
round saves nothing.
"""

import time
from collections.abc import Callable, Collection, Sequence
from contextlib import closing, nullcontext
from functools import partial

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect, finish_saving
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.inspection import Inspect, Inspection
from smw_gardener.garden.opening import consulted, in_stored_state, viewed
from smw_gardener.garden.planning.drafts import hidden_facts
from smw_gardener.garden.planning.loops import LoopGuard
from smw_gardener.garden.planning.missing_calls import call_problems
from smw_gardener.garden.planning.placement import has_late_data
from smw_gardener.garden.planning.planner import Plan
from smw_gardener.garden.planning.report_pages import ReportPages
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.refusals import EditLoop
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.state import status
from smw_gardener.garden.state.database import locked
from smw_gardener.garden.state.upkeep import tidy_if_due
from smw_gardener.garden.titles import named_page
from smw_gardener.garden.writing.gate import Gate, TooManyEdits
from smw_gardener.model.doubt import Cause, maybe
from smw_gardener.model.errors import GuardError, Problem, WikiError
from smw_gardener.model.rules import Program
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.yaml_entries import BUILTIN
from smw_gardener.wiki.protocol import Progress, Wiki, no_progress

__all__ = ["Inspect", "Pass", "check", "dry_run", "finished", "run"]

_MAX_ROUNDS = 5


def run(
    settings: Settings,
    titles: Sequence[str] = (),
    *,
    full: bool = False,
    progress: Progress = no_progress,
    inspect: Inspect | None = None,
    connection: Callable[[], Wiki] | None = None,
    resting: Collection[Page] = (),
) -> Result:
    """Makes a pass that saves. Raises Busy if another pass is saving.

    `titles`, if any, limit the edits to those pages, and `resting` pages are left for a later pass. A wiki from
    `connection` is left open.
    """
    started, folder = time.monotonic(), settings.state_folder

    def make_pass(garden: Garden) -> Result:
        requests_before = garden.wiki.requests if connection else 0
        is_due = 0 < settings.reconcile_every <= garden.reader.seconds_since_full_read()
        garden.reader.sync(full=full or is_due, may_purge=True)  # 1. Read
        garden.reasoner.reason()  # 2. Reason
        result = Pass(garden, titles, resting).run()  # 3. Plan, and 4. Write
        finish_saving(garden.wiki, garden.tables)
        return finished(garden, result, started, inspect, requests_before)

    # A pass over a few pages tells nothing of how the wiki is kept, so `status` does not record it.
    with locked(folder), status.recording(None if titles else folder) as record:
        rulebook.check_files(settings.rules)
        with nullcontext(connection()) if connection else closing(connect(settings, saving=True)) as wiki:
            result = in_stored_state(settings, wiki, progress, make_pass)
        record(result)
    return result


def dry_run(
    settings: Settings,
    titles: Sequence[str] = (),
    *,
    full: bool = False,
    progress: Progress = no_progress,
    inspect: Inspect | None = None,
) -> Result:
    """Reads, reasons and plans, and saves nothing."""
    started = time.monotonic()
    with viewed(settings, progress, full=full) as garden:
        result = Pass(garden, titles).dry_run()
        garden.tables.state.keep_for_dry_runs(tidy_if_due)
        return finished(garden, result, started, inspect)


def check(
    settings: Settings, titles: Sequence[str] = (), *, progress: Progress = no_progress, inspect: Inspect | None = None
) -> Result:
    """Reads and reasons, and lists the violations of the named pages, or of all."""
    started, result = time.monotonic(), Result()
    with consulted(settings, progress) as garden:
        closure = garden.reasoner.closure()
        pages = {named_page(title, closure, garden.wiki).base for title in titles}
        _add_findings(result, garden, closure, violations_on=pages)
        if named := set(map(closure.site.title, pages)):
            result.in_doubt = [item for item in result.in_doubt if item.title in named]
        result.unwritten = []
        result.in_doubt = [item for item in result.in_doubt if item.constraint]
        return finished(garden, result, started, inspect)


class Pass:
    """Plans and writes, in a garden that has been read. Remembers what the rounds of one pass have done."""

    def __init__(self, garden: Garden, titles: Sequence[str] = (), resting: Collection[Page] = ()) -> None:
        closure = garden.reasoner.closure()
        self._garden, self._tables, self._outputs = garden, garden.tables, garden.outputs
        self._named = {self._outputs.subject(named_page(title, closure, garden.wiki).base) for title in titles}
        self._scope_problems = garden.scope(closure).problems
        self._gate = Gate(garden.wiki, garden.settings, garden.progress)
        self._reports = ReportPages(garden.wiki, garden.tables, garden.settings)
        self._result = Result(named=sorted(map(closure.site.title, self._named)))
        self._skipped = set(resting)
        """The pages that this pass does not try to save, or not again."""
        self._probed: set[Page] = set()
        self._saved_texts: dict[Page, str] = {}
        """The digest of the text that this pass last saved on each page."""
        with self._tables.state.transaction():
            self._tables.agenda.add("plan", self._named)

    def run(self) -> Result:
        """Saves round after round, and the report pages last."""
        result = self._result
        try:
            for number in range(1, _MAX_ROUNDS + 1):
                if not self._round(is_last=number == _MAX_ROUNDS) and not self._save_reports():
                    break
        except (GuardError, WikiError) as error:
            result.stopped = error
        result.problems += [*result.refusals(), *self._reports.problems]
        if not self._tables.state.has_failed:
            result.problems += [*self._scope_problems, *self._first_word_of_approval()]
            _add_findings(result, self._garden, self._closure())
        saved = {self._outputs.subject(edit.page) for edit in result.edits if edit.status == "saved"}
        result.stats["pending"] = len(self._agenda() - saved)
        return result

    def dry_run(self) -> Result:
        """Plans the edits of a first round."""
        closure, result = self._garden.reasoner.closure(), self._result
        plan_anew = partial(self._plan, closure, self._garden.loop_guard(closure))
        plan = self._garden.edit_reuse(closure).plan(self._chosen_pages(), plan_anew)
        result.edits = [*plan.edits, *self._report_edits(closure)]
        self._report_outdated(plan)
        try:
            self._gate.admit(result.edits)
        except TooManyEdits:
            fault = f"A run would save nothing: these are more than {self._garden.settings.max_edits:,} edits."
            result.problems.append(Problem("max_edits", f"{fault} Give it --max-edits {len(result.edits)}."))
        result.problems += [*self._reports.problems, *self._scope_problems]
        _add_findings(result, self._garden, closure)
        return result

    def _round(self, is_last: bool) -> bool:
        """Makes one round, and returns whether anything has changed that calls for another."""
        closure = self._closure()
        loops = self._garden.loop_guard(closure)

        # Plan
        plan = self._plan(closure, loops, self._chosen_pages())
        edits = self._without_repeats(plan.edits)
        if edits and not self._saved_texts:  # the report pages count too, though they are saved last
            self._admit([*edits, *self._report_edits(closure)])
        probes = [self._outputs.subject(edit.page) for edit in edits if self._needs_probe(edit, closure)]
        if probes:
            # Whether these pages also state the lines that go shows only once they have gone. All else hangs on that.
            self._admit(edits)
            self._probed.update(probes)
            edits = self._plan(closure, loops, set(probes), as_probe=True).edits

        # Write
        self._result.edits += edits
        conflicts = self._gate.save_all(edits, self._garden.guards(closure), loops=loops)
        self._skipped.update(edit.page for edit in edits if edit.status == "failed" and edit not in conflicts)
        if is_last:
            self._report_outdated(plan)
        else:
            self._plan_again(conflicts)
        saved = {edit.page: digest(edit.text) for edit in edits if edit.status == "saved"}
        self._saved_texts.update(saved)

        # Read and reason again
        changed = [*plan.outdated, *(edit.page for edit in conflicts)]
        if saved or changed:
            self._read_and_reason(closure, saved, changed)
        return bool(saved or changed or probes)

    def _save_reports(self) -> bool:
        """Brings the report pages up to date, and returns whether any was saved."""
        closure = self._closure()
        edits = self._report_edits(closure)
        self._result.edits += edits
        conflicts = self._gate.save_all(edits, self._garden.guards(closure), are_own_pages=True)
        self._result.edits = [edit for edit in self._result.edits if edit not in conflicts]  # left for the next pass
        self._skipped.update(edit.page for edit in edits if edit.status != "saved")
        saved = [edit.page for edit in edits if edit.status == "saved"]
        if saved:
            guards = self._garden.guards(self._read_and_reason(closure, saved))
            for page in saved:
                self._reports.settle(page, guards)
        return bool(saved)

    def _read_and_reason(self, before: Closure, saved: Collection[Page], changed: Collection[Page] = ()) -> Closure:
        self._garden.reader.reread(saved, changed, with_history=before.uses_own_edits)
        if any(self._outputs.of(page).is_own for page in saved):
            self._garden.reader.catch_up()
        return self._garden.reasoner.reason()

    def _plan(self, closure: Closure, loops: LoopGuard, pages: Collection[Page], *, as_probe: bool = False) -> Plan:
        with self._tables.state.transaction():
            plan = self._garden.planner(closure, loops).plan(pages, as_probe=as_probe)
            for page, holder in loops.held.items():
                name = self._outputs.of(holder).name
                message = f"The bot has left something out of its {name}, because {EditLoop()}."
                plan.stale.setdefault(page, Problem(closure.site.title(page), message))
            plan.record(self._outputs, self._tables.agenda, self._tables.remarks, self._tables.doubts)
            self._tables.agenda.add("plan", loops.held)  # an edit that changes no fact may end the loop too
        return plan

    def _report_edits(self, closure: Closure) -> list[Edit]:
        if self._named or not self._reports.exist:
            return []
        edits = self._reports.edits(closure, self._garden.guards(closure), self._garden.in_doubt(closure))
        return [edit for edit in edits if edit.page not in self._skipped]

    def _admit(self, edits: list[Edit]) -> None:
        """Asks the gate ahead of the saves. If the edits are too many, the result lists them as planned."""
        try:
            self._gate.admit(edits)
        except TooManyEdits:
            self._result.edits += edits
            raise

    def _plan_again(self, conflicts: list[Edit]) -> None:
        """Forgets the edits that met a conflict. Their pages are still on the agenda."""
        self._result.edits = [edit for edit in self._result.edits if edit not in conflicts]
        self._probed -= {self._outputs.subject(edit.page) for edit in conflicts}

    def _agenda(self) -> set[Page]:
        return set(map(self._outputs.subject, self._tables.agenda.pages("plan")))

    def _chosen_pages(self) -> list[Page]:
        return [page for page in self._agenda() if self._is_chosen(page)]

    def _is_chosen(self, page: Page) -> bool:
        if self._named and page not in self._named:
            return False
        return self._skipped.isdisjoint(self._outputs.holders(page))

    def _closure(self) -> Closure:
        """Gives the latest closure, with doubt on what a page may hide that gets no probe in this pass."""
        closure = self._garden.reasoner.closure()
        reason = "A template may state one of the bot's lines there, which shows only once that line has gone."
        waiting = sorted(page for page in self._agenda() if not self._is_chosen(page) or has_late_data(page, closure))
        rows = [
            maybe(row, Cause(closure.site.title(page), reason))
            for page in waiting
            for row in hidden_facts(page, closure)
        ]
        if set(rows) <= set(closure.program.rows):
            return closure
        return self._garden.reasoner.reason(Program(rows=rows))

    def _needs_probe(self, edit: Edit, closure: Closure) -> bool:
        page = self._outputs.subject(edit.page)
        return bool(edit.removed) and page not in self._probed and bool(hidden_facts(page, closure))

    def _without_repeats(self, edits: list[Edit]) -> list[Edit]:
        """Leaves out each edit whose very text this pass has saved, and the wiki has turned into something else."""
        kept = []
        for edit in edits:
            is_repeat = edit.page in self._saved_texts and self._saved_texts[edit.page] == digest(edit.text)
            if is_repeat and not self._tables.agenda.has("contest", edit.page):
                self._skipped.add(edit.page)
                message = f"The wiki changed the {self._outputs.of(edit.page).name} on saving. It is left as it is."
                self._result.problems.append(Problem(edit.title, message))
            else:
                kept.append(edit)
        return kept

    def _first_word_of_approval(self) -> list[Problem]:
        """Says that the bot's edits wait for approval, in the first pass of this state in which one does."""
        readings = filter(None, map(self._tables.pages.reading, sorted(self._saved_texts)))
        waiting = next((reading.page for reading in readings if reading.approved_block is not None), None)
        if not waiting:
            return []
        with self._tables.state.transaction():
            is_news = self._tables.state.set_note("told of approval", True)
        message = (
            "The bot's edit waits for approval, as it will on every page that has an approved revision. Until someone "
            "approves it, readers and queries get the earlier facts. The bot lists such facts as unwritten, and "
            'approves nothing itself. With "write_to: data_pages" in the config, its facts need no approval.'
        )
        return [Problem(self._garden.wiki.site.title(waiting), message)] if is_news else []

    def _report_outdated(self, plan: Plan) -> None:
        message = "It was edited during the pass, and is left for the next one."
        self._result.problems += [Problem(self._garden.wiki.site.title(page), message) for page in plan.outdated]


def _add_findings(result: Result, garden: Garden, closure: Closure, violations_on: Collection[Page] = ()) -> None:
    """Adds all that a pass has to report beside its edits. The violations may be limited to some pages."""
    remarks = garden.tables.remarks
    result.violations = Violations(closure).on(*violations_on) if violations_on else Violations(closure).all()
    result.unwritten = sorted(remarks.unwritten())
    result.in_doubt = garden.in_doubt(closure)
    stale = list(remarks.problems())
    result.stats["stale"] = len(stale)
    result.stats["suspended"] = len(closure.program.suspended)
    problems = [*result.problems, *garden.problems(closure), *garden.doubt_problems(closure, result.in_doubt), *stale]
    problems += call_problems(garden.tables.agenda.pages("call"), garden.tables.pages, garden.wiki)
    result.problems = list(dict.fromkeys(problems))
    result.has_no_rules = not (result.edits or garden.settings.rules) and _has_no_rules(closure)


def _has_no_rules(closure: Closure) -> bool:
    if closure.program.suspended or not all(rule.origin.source.startswith(BUILTIN) for rule in closure.program.rules):
        return False
    return not closure.pages.using(closure.context.vocabulary.properties.values())


def finished(
    garden: Garden, result: Result, started: float, inspect: Inspect | None = None, requests_before: int = 0
) -> Result:
    """Adds the statistics to the result, and lets the caller inspect it while the state is open."""
    result.stats["pages_read"] = garden.tables.pages.newly_read
    result.stats["requests"] = garden.wiki.requests - requests_before
    result.stats["seconds"] = round(time.monotonic() - started, 2)
    if inspect and not garden.tables.state.has_failed:
        inspect(Inspection.of(garden), result)
    return result
