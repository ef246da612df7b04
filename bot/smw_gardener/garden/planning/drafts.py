"""What the bot should say about each page, whether or not it may edit that page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import cast

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.lines import is_worth_saying, line_for, typed
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.garden.planning import discretion
from smw_gardener.garden.planning.block_size import Room, block_limit
from smw_gardener.garden.planning.doubts import DoubtFinder
from smw_gardener.garden.planning.reasons import Reasons
from smw_gardener.garden.planning.selection import FactSelector
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.wiki_rules.selection import BROKEN, UNTRUSTED
from smw_gardener.garden.refusals import NoRoom
from smw_gardener.garden.result import InDoubt, Inference, Unwritten
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import KEPT_OUT, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page, Value
from smw_gardener.model.wording import counted, shortened
from smw_gardener.wiki.content import Content, Line, ordered
from smw_gardener.wiki.protocol import Reading

_NOT_SEMANTIC = "SMW stores no annotations in the page's namespace"
_UNREAD = "the page could not be read"
_OUTSIDE_SPACE = "the rule writes only in the knowledge space {space}, and the page is not in it"
_MAX_NAMED = 150  # characters
_NOT_STORED = "it is on the page, but SMW did not store it"


@dataclass
class Draft:
    """What the bot says about one page at present, and what it should say."""

    page: Page
    reading: Reading | None
    output: Output
    holder: Page
    holder_reading: Reading | None
    present: Content
    wanted: Content
    facts: Mapping[Line, Fact]
    """The fact behind each line that follows."""
    room: Room
    left_out: Content = field(default_factory=Content)
    """What follows, and is not wanted only because there is no room for it."""
    unwritten: list[Unwritten] = field(default_factory=list)
    in_doubt: list[InDoubt] = field(default_factory=list)
    is_final: bool = True
    """False if the page must be planned again, whether or not anything changes."""
    is_discreet: bool = False
    """Whether what the page says at present may stem from a withheld or suppressed page."""
    lacks_call: bool = False
    """Whether something stays unwritten only because the page does not call its data page."""
    moved: Content = field(default_factory=Content)
    """What still holds, and leaves only because the page now has it from another output."""
    moved_to: str = ""
    """The name of that output."""

    @property
    def is_stale(self) -> bool:
        """Whether the page says something that it should not."""
        lines = self.present.lines - self.wanted.lines - self.left_out.lines
        notices = self.present.notices - self.wanted.notices - self.left_out.notices
        return bool(lines or notices or self.present.untidy)


def hidden_facts(page: Page, closure: Closure) -> list[Row]:
    """Lists the facts that no longer follow, but that the page may assert behind one of the bot's lines."""
    reading, redirects = closure.pages.reading(page), closure.context.schema.redirects
    rows = (Row.of(redirects.fact(fact)) for fact in reading.doubtful) if reading else ()
    return [row for row in rows if not closure.holds(row)]


class Drafter:
    """Drafts pages from the closure alone, without asking the wiki."""

    def __init__(self, closure: Closure, outputs: Outputs, settings: Settings) -> None:
        self._closure, self._outputs = closure, outputs
        self._shows_reasons, self._max_bytes = settings.show_reasons, settings.max_block_bytes
        self._rewrites = settings.rewrite
        self._selector = FactSelector(closure, settings.materialise)
        self._violations = Violations(closure)
        self._doubts = DoubtFinder(closure)
        self._keeps_out = any(rule.head.relation == KEPT_OUT for rule in closure.program.rules)
        self._reasons = Reasons(closure, settings.show_reasons)

    def draft(self, page: Page, output: Output, limit: int | None = None) -> Draft:
        """`limit` is for a page that has less room than the wiki's other pages."""
        closure, holder = self._closure, output.holder(page)
        reading = closure.pages.reading(page)
        holder_reading = reading if holder == page else closure.pages.reading(holder)
        present = self._present(page, holder_reading.block) if holder_reading else Content()
        selection = self._selector.select(page, closure.asserted_in(reading))
        lines, notices = selection.lines, self._violations.notices(page)
        wanted = Content(frozenset(lines), notices, self._shows_reasons and bool(lines))
        room = Room(output, holder, block_limit(self._max_bytes, output, closure.site) if limit is None else limit)
        draft = Draft(page, reading, output, holder, holder_reading, present, wanted, lines, room)
        draft.unwritten += [self.unwritten(fact, reason) for fact, reason in selection.unwritable.items()]
        draft.unwritten += self._kept_out(page)
        unstored = reading.unstored if reading else ()
        draft.unwritten += [self.unwritten(fact, _NOT_STORED) for line, fact in lines.items() if str(line) in unstored]
        if page.namespace not in closure.site.semantic_namespaces:
            draft.unwritten += [self.unwritten(fact, _NOT_SEMANTIC) for fact in lines.values()]
            # No annotation could clear any other warning here. A template that holds a broken rule does get one.
            draft.wanted = Content(notices=frozenset(n for n in notices if n.constraint in (BROKEN, UNTRUSTED)))
            draft.facts = {}
        sure = draft.wanted
        in_doubt = self._keep_what_is_in_doubt(draft)
        if present and closure.pages.is_discreet(holder):
            draft.is_discreet = True
            draft.wanted = discretion.without_concealed(draft.wanted, sure, closure)
        _fit(draft, fixed=Content(in_doubt.lines & draft.wanted.lines, in_doubt.notices & draft.wanted.notices))
        if page in closure.unread and draft.wanted != present:
            missing = (fact for line, fact in draft.facts.items() if line not in present.lines)
            draft.unwritten += [self.unwritten(fact, _UNREAD) for fact in missing]
            draft.wanted, draft.left_out, draft.is_final = present, Content(), False
            if output.is_own and present.untidy:  # what someone did there may be why the page cannot be read
                draft.wanted = Content(present.lines, present.notices)
        self._renew_reasons(draft)
        return draft

    def probe(self, page: Page, output: Output, limit: int | None = None) -> Draft:
        """Takes out the lines that no longer follow, and changes nothing that hangs on whether the page states them."""
        draft = self.draft(page, output, limit)
        present = draft.present
        lines = {line for line, fact in draft.facts.items() if not self._closure.may_rest_on_absence(Row.of(fact))}
        lines -= draft.left_out.lines
        lines |= draft.wanted.lines & present.lines
        doubted = self._doubted_lines(draft)
        if present.lines - lines - doubted:  # these may hang on the doubted ones, and so wait with all else
            lines = set(present.lines) - (doubted - lines)
        draft.wanted = Content(frozenset(lines), present.notices, draft.wanted.shows_reasons and bool(lines))
        draft.is_final = False
        return draft

    def reasons(self, draft: Draft) -> dict[Line, tuple[Inference, str]]:
        """Explains the lines that are new or show their reason. Each gets its inference, and wikitext for the page."""
        lines = draft.wanted.lines
        if not draft.wanted.shows_reasons:
            lines -= draft.present.lines
        return {line: self._reasons.of(line, draft.facts[line]) for line in lines if line in draft.facts}

    def unwritten(self, fact: Fact, reason: str) -> Unwritten:
        return Unwritten(self._closure.site.title(fact.subject), typed(fact, self._closure.context), reason)

    def overflow(self, draft: Draft) -> list[Unwritten]:
        """Sums up all that the page has no room for, in one entry or none."""
        lines, notices = ordered(draft.left_out.lines), draft.left_out.notices
        parts = [shortened(str(line), _MAX_NAMED) for line in lines[:1]]
        if len(lines) > 1:
            parts.append(counted(len(lines) - 1, "more fact"))
        if notices:
            parts.append(counted(len(notices), "warning"))
        if not parts:
            return []
        reason = NoRoom(draft.output.name, draft.room.limit)
        return [Unwritten(self._closure.site.title(draft.page), " and ".join(parts), str(reason))]

    def _kept_out(self, page: Page) -> list[Unwritten]:
        """Lists what rules would conclude about the page, if it were in the knowledge space that they write to."""
        closure, found = self._closure, []
        for subject in closure.subjects_on(page) if self._keeps_out else ():
            for held in closure.rows(KEPT_OUT, None, subject, None, None):
                predicate, _, value, space = cast("tuple[Page, Page, Value, Page]", held.values)
                fact = Fact(subject, predicate, value)
                if is_worth_saying(predicate, subject, value) and not closure.holds(Row.of(fact)):
                    found.append(self.unwritten(fact, _OUTSIDE_SPACE.format(space=space.name)))
        return found

    def _present(self, page: Page, written: Content) -> Content:
        """Gives what is written as it compares with what is wanted. It is untidy if its looks call for an edit."""
        content = self._violations.reworded(page, written)
        if not (written and (self._rewrites or written.style.has_calls)):
            return content
        today = self._outputs.style_for(written)
        lacks_templates = written.style.has_calls and not today.has_calls
        if lacks_templates or (self._rewrites and written.style != today):
            return replace(content, untidy=True)
        return content

    def _renew_reasons(self, draft: Draft) -> None:
        """Has the block written anew if that takes a withheld or suppressed page out of its reasons."""
        if draft.is_discreet and draft.is_final and discretion.cites_concealed(draft.present, self._closure):
            markups = [markup for _, markup in self.reasons(draft).values()]
            if discretion.new_reasons_cite_less(draft.present, markups, self._closure):
                draft.present = replace(draft.present, untidy=True)

    def _doubted_lines(self, draft: Draft) -> frozenset[Line]:
        """Finds the lines of the doubtful facts, or all lines if those cannot be made out."""
        context = self._closure.context
        facts = draft.reading.doubtful if draft.reading else ()
        try:
            lines = frozenset(line_for(context.schema.redirects.fact(fact), context) for fact in facts)
        except BadValue:
            return draft.present.lines
        return lines if lines <= draft.present.lines else draft.present.lines

    def _keep_what_is_in_doubt(self, draft: Draft) -> Content:
        """Adds the page's lines and warnings that are in doubt to what is wanted, and returns them."""
        present, wanted = draft.present, draft.wanted
        doubts = self._doubts.on(draft.page, present)
        draft.in_doubt = self._doubts.listed(doubts)
        if not (doubts.lines or doubts.notices) or draft.page.namespace not in self._closure.site.semantic_namespaces:
            return Content()
        lines = wanted.lines.union(doubts.lines)
        shows_reasons = wanted.shows_reasons
        if lines and not wanted.lines:  # there is no reason to show for any of them
            shows_reasons = present.shows_reasons and lines == present.lines
        draft.wanted = Content(lines, wanted.notices.union(doubts.notices), shows_reasons)
        return Content(frozenset(doubts.lines), frozenset(doubts.notices))


def _fit(draft: Draft, fixed: Content) -> None:
    """Cuts what is wanted down to the page's room."""
    wanted = draft.wanted
    if wanted.lines == fixed.lines and wanted.notices == fixed.notices:  # doubt alone is no cause for an edit
        return
    with suppress(BadValue):  # the planner tells of such a line, if the page needs an edit at all
        draft.wanted = draft.room.fit(wanted, fixed)
    draft.left_out = Content(wanted.lines - draft.wanted.lines, wanted.notices - draft.wanted.notices)
