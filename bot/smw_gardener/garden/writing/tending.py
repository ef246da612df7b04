"""The second half of a pass: plan, write, and look again until the pages say what follows."""

from collections.abc import Collection, Sequence

from smw_gardener.garden.findings import add_findings
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.guards.scope import scope_test
from smw_gardener.garden.opening import named_page
from smw_gardener.garden.planning.partial_read import PartialRead
from smw_gardener.garden.planning.planner import Plan, Planner
from smw_gardener.garden.planning.report_pages import ReportPages
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.garden.writing.saving import save_all
from smw_gardener.model.errors import GuardError, Problem, WikiError
from smw_gardener.model.rules import Row
from smw_gardener.model.values import Page

_MAX_ROUNDS = 5


class Tending:
    """`titles`, if any, limit the edits to those pages. `resting` pages are left for a later pass."""

    def __init__(self, garden: Garden, titles: Sequence[str] = (), resting: Collection[Page] = ()) -> None:
        self._garden = garden
        self._named = {named_page(garden, title).base for title in titles}
        self._left = set(resting)
        self._probed: set[Page] = set()
        self._saved: dict[Page, str] = {}
        self._gate = Gate(garden.wiki, garden.settings, scope_test(garden), self._is_contested)
        self._reports = ReportPages(garden, self._gate)
        self._result = Result(named=sorted(map(garden.site.title, self._named)))
        with garden.state.transaction():
            garden.agenda.add("plan", self._named)

    def dry_run(self) -> Result:
        caution = PartialRead(self._garden)
        plan = Planner(self._garden, self._gate, caution).plan(self._pages())
        self._result.edits = edits = [*plan.edits, *self._report_edits(caution)]
        self._note_outdated(plan)
        try:
            self._gate.admit([edit.page for edit in edits])
        except GuardError:
            most = self._garden.settings.max_edits
            message = f"A run would save nothing: these are more than {most:,} edits. Give it --max-edits {len(edits)}."
            self._result.problems.append(Problem("max_edits", message))
        self._result.problems += self._reports.problems
        add_findings(self._garden, self._result, caution)
        return self._result

    def run(self) -> Result:
        result = self._result
        try:
            for remaining in reversed(range(_MAX_ROUNDS)):
                if not (self._round(is_last=not remaining) or self._save_reports()):
                    break
        except (GuardError, WikiError) as error:
            result.stopped = error
        result.problems += result.refusals()
        result.problems += self._reports.problems
        if not self._garden.state.has_failed:
            add_findings(self._garden, result, self._caution())
        return result

    def _round(self, is_last: bool) -> bool:
        """Returns whether anything has changed that calls for another."""
        garden, caution = self._garden, self._caution()
        planner = Planner(garden, self._gate, caution)
        plan = planner.plan(self._pages())
        edits = [edit for edit in plan.edits if not self._repeats(edit)]
        if edits and not self._saved:  # the report pages count too, though they are saved last
            self._admit([*edits, *self._report_edits(caution)])
        probes = [edit.page for edit in edits if edit.removed and self._is_doubted(edit.page)]
        if probes:
            # Whether these pages also state the lines that go shows only once they have gone. All else hangs on that.
            self._admit(edits)
            self._probed.update(probes)
            edits = planner.plan(probes, planner.probe).edits
        self._result.edits += edits
        conflicts = save_all(edits, self._gate, garden.progress)
        self._left.update(edit.page for edit in edits if edit.status == "failed" and edit not in conflicts)
        if is_last:
            self._note_outdated(plan)
        elif conflicts:
            self._result.edits = [edit for edit in self._result.edits if edit not in conflicts]
            self._probed -= {edit.page for edit in conflicts}
        saved = {edit.page: edit.text for edit in edits if edit.status == "saved"}
        self._saved |= saved
        changed = [*plan.outdated, *(edit.page for edit in conflicts)]
        if saved or changed:
            garden.reread(saved, changed)
        return bool(saved or changed or probes)

    def _report_edits(self, caution: PartialRead) -> list[Edit]:
        if self._named or caution:
            return []
        return [edit for edit in self._reports.edits() if edit.page not in self._left]

    def _save_reports(self) -> bool:
        """Returns whether any was saved."""
        edits = self._report_edits(self._caution())
        self._result.edits += edits
        conflicts = save_all(edits, self._gate, self._garden.progress, {edit.page for edit in edits})
        self._result.edits = [edit for edit in self._result.edits if edit not in conflicts]  # left for the next pass
        if saved := [edit.page for edit in edits if edit.status == "saved"]:
            self._garden.reread(saved)
        for page in saved:
            self._reports.settle(page)
        self._left.update(edit.page for edit in edits if edit.status != "saved")
        return bool(saved)

    def _admit(self, edits: list[Edit]) -> None:
        try:
            self._gate.admit([edit.page for edit in edits])
        except GuardError:
            self._result.edits += edits
            raise

    def _pages(self) -> list[Page]:
        return [page for page in self._garden.agenda.pages("plan") if self._is_chosen(page)]

    def _is_chosen(self, page: Page) -> bool:
        return page not in self._left and (not self._named or page in self._named)

    def _caution(self) -> PartialRead:
        waiting = [page for page in self._garden.agenda.pages("plan") if not self._is_chosen(page)]
        cause = "a template may state a line of its block, which shows only once the page has been saved"
        return PartialRead(self._garden, {page: cause for page in waiting if self._has_doubts(page)})

    def _is_doubted(self, page: Page) -> bool:
        return page not in self._probed and self._has_doubts(page)

    def _has_doubts(self, page: Page) -> bool:
        """Whether the page may assert, unseen, a fact that otherwise no longer holds."""
        reading, redirects = self._garden.pages.reading(page), self._garden.context.schema.redirects
        doubtful = reading.doubtful if reading else ()
        return not all(self._garden.engine.find(Row.of(redirects.fact(fact))) for fact in doubtful)

    def _is_contested(self, page: Page) -> bool:
        return self._garden.agenda.has("contest", page)

    def _repeats(self, edit: Edit) -> bool:
        """Whether the wiki has turned this pass's save of the same text into something else."""
        if self._saved.get(edit.page) != edit.text or self._is_contested(edit.page):
            return False
        self._left.add(edit.page)
        self._result.problems.append(Problem(edit.title, "The wiki changed the block on saving. It is left as it is."))
        return True

    def _note_outdated(self, plan: Plan) -> None:
        message = "It was edited during the pass, and is left for the next one."
        self._result.problems += [Problem(self._garden.site.title(page), message) for page in plan.outdated]
