"""Compares what the bot read with what the wiki's own queries answer, property by property."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from smw_gardener.doctor.answers import Answer, Answers
from smw_gardener.doctor.findings import ALLOW_QUERIES, Diagnosis, Finding, Tally, examples
from smw_gardener.doctor.snapshot import Snapshot
from smw_gardener.doctor.statements import Statement, described, plain_page, statement
from smw_gardener.model.data_pages import subject_of
from smw_gardener.model.facts import HAS_SUBOBJECT, IN_CATEGORY, SUBCATEGORY_OF, Fact, prop
from smw_gardener.model.marks import marks
from smw_gardener.model.property_types import OWN_NAMES, SORT_KEY
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki, ask, type_cache
from smw_gardener.wiki.live.api import ApiError
from smw_gardener.wiki.live.reading.asserted import written
from smw_gardener.wiki.protocol import Progress, Reading

# SMW's notes on its own work, and what the bot keeps its saves from changing. The bot does not take these as they are.
_NOT_COMPARED_KEYS = ("_MDAT", "_LEDT", "_NEWP", "_ERR", "_ASK", "_CHGPRO", "_SCHEMA_")
_NOT_COMPARED = {SORT_KEY, *(prop(name) for key, name in OWN_NAMES.items() if key.startswith(_NOT_COMPARED_KEYS))}
_REBUILD = "Run MediaWiki's runJobs.php and SMW's rebuildData.php"
_REMEDY = (
    f'{_REBUILD}, and then "smw-gardener run --full --dry-run". If the difference stays, it is a fault of the bot: '
    "use no rule that rests on this, and report it."
)


@dataclass
class _Difference:
    """Of one property. Each statement has a fact to show it by."""

    predicate: Page
    read: int
    answered: int
    only_read: dict[Statement, Fact]
    only_answered: dict[Statement, Fact]

    @property
    def statements(self) -> set[Statement]:
        return {*self.only_read, *self.only_answered}


@dataclass
class _Read:
    """The bot's side, by property."""

    facts: dict[Page, list[Fact]] = field(default_factory=lambda: defaultdict(list))
    own: set[Statement] = field(default_factory=set)
    """What the bot's blocks put into the store."""
    readings: dict[Page, Reading] = field(default_factory=dict)
    unread: set[Page] = field(default_factory=set)
    """The pages that other findings report: those not read, and those whose edit SMW still holds back."""


def compare(wiki: LiveWiki, snapshot: Snapshot, progress: Progress) -> Diagnosis:
    try:
        return _Comparison(wiki, snapshot, progress).run()
    except (ApiError, ask.TooManyResults) as error:
        fault = f"What the bot read could not be compared with the wiki's answers. {error}"
        return Diagnosis([Finding("answers", "error", fault, ALLOW_QUERIES)])


class _Comparison:
    def __init__(self, wiki: LiveWiki, snapshot: Snapshot, progress: Progress) -> None:
        self._wiki, self._snapshot, self._progress = wiki, snapshot, progress
        self._schema = snapshot.schema
        self._postponed = type_cache.postponed(wiki.api, wiki.info)
        self._read = self._gather()
        self._answers = Answers(wiki, self._schema, {page.namespace for page in self._read.readings})
        self._subobjects: set[Page] = set()
        self._strays: set[Page] = set()
        """Pages that have facts in the store, and that the bot does not see."""
        self._refused: dict[Page, str] = {}

    def run(self) -> Diagnosis:
        """Looks twice at what differs, so that an edit between the reading and a query raises no alarm."""
        first = self._differences(self._predicates())
        suspects = {each.subject.base for difference in first.values() for each in difference.statements}
        before = self._read
        second = {}
        if suspects or self._strays:
            self._snapshot.read_again(suspects | self._strays)
            self._read = self._gather()
            second = self._differences({HAS_SUBOBJECT} | {p for p, found in first.items() if found.statements})
        for predicate, difference in second.items():
            lasting = first[predicate].statements if predicate in first else set()
            difference.only_read = {s: fact for s, fact in difference.only_read.items() if s in lasting}
            difference.only_answered = {s: fact for s, fact in difference.only_answered.items() if s in lasting}
        final = [found for _, found in sorted((first | second).items()) if found.read or found.answered]
        findings = [*self._outdated_state(suspects, before), *self._findings(final)]
        return Diagnosis(findings, list(map(self._tally, final)))

    def _predicates(self) -> set[Page]:
        """Those that the bot read values of, and those that only the store may have values of."""
        # A query for a property whose type is about to change would leave the old type in the web server's cache.
        left_out = _NOT_COMPARED | marks(self._wiki.site) | self._postponed
        read = {*self._read.facts, IN_CATEGORY, HAS_SUBOBJECT} - left_out
        others = set(map(self._schema.redirects.term, self._answers.properties())) - read - left_out
        return read | self._answers.perhaps_in_use(others)

    def _gather(self) -> _Read:
        read = _Read(unread={*self._snapshot.pages.unread(), *self._postponed})
        for reading in self._snapshot.pages.readings():
            read.readings[reading.page] = reading
            if reading.page not in read.unread and not reading.withheld:
                for fact in reading.facts:
                    read.facts[self._schema.redirects.term(fact.predicate)].append(fact)
                read.own.update(statement(fact, self._schema) for fact in self._block_facts(reading))
        return read

    def _block_facts(self, reading: Reading) -> Iterator[Fact]:
        for line in reading.written.lines:
            _, fact = written(reading.page, line, self._schema) or (None, None)
            if fact:
                yield fact
                yield Fact(reading.page, HAS_SUBOBJECT, fact.subject)

    def _differences(self, predicates: Iterable[Page]) -> dict[Page, _Difference]:
        """`Has subobject` comes first, since it tells which subjects of the others count."""
        ordered = sorted(predicates, key=lambda predicate: (predicate != HAS_SUBOBJECT, predicate))
        found = {}
        for done, predicate in enumerate(ordered, 1):
            try:
                answer = self._answers.about(predicate)
            except (ApiError, ask.TooManyResults) as error:
                self._refused[predicate] = str(error)
            else:
                if predicate == HAS_SUBOBJECT:
                    self._subobjects = {plain_page(f.value) for f in answer.facts if isinstance(f.value, Page)}
                found[predicate] = self._difference(predicate, answer)
            self._progress("Comparing properties", done, len(ordered))
        return found

    def _difference(self, predicate: Page, answer: Answer) -> _Difference:
        def keyed(facts: Iterable[Fact]) -> dict[Statement, Fact]:
            exact = {statement(fact, self._schema): fact for fact in facts}
            if answer.has_exact_values:
                return exact
            return {each._replace(value=None): fact for each, fact in exact.items()}

        read = keyed(self._read.facts.get(predicate, ()))
        answered = keyed(fact for fact in answer.facts if self._counts(fact))
        answered = {each: fact for each, fact in answered.items() if each in read or each not in self._read.own}
        only_read = {each: fact for each, fact in read.items() if each not in answered}
        only_answered = {each: fact for each, fact in answered.items() if each not in read}
        return _Difference(predicate, len(read), len(answered), only_read, only_answered)

    def _counts(self, fact: Fact) -> bool:
        """Whether the bot should have read this fact of the wiki's."""
        page = fact.subject.base
        if page in self._read.unread or page in self._snapshot.pages.withheld:
            return False
        if page not in self._read.readings:
            self._strays.add(page)
            return False
        if subject_of(page, self._wiki.site):
            return False  # what a person states on a data page is no premise
        if fact.subject.is_anonymous and plain_page(fact.subject) not in self._subobjects:
            return False  # it holds the fields of a record, or SMW's notes on a query or an error
        if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF):
            return fact.value not in marks(self._wiki.site) and fact.value not in self._wiki.info.tracking_categories
        return True

    def _outdated_state(self, suspects: set[Page], before: _Read) -> Iterator[Finding]:
        """The pages whose facts have changed with no edit, since an earlier pass read them."""
        outdated = []
        for page in suspects:
            old, new = before.readings[page], self._read.readings.get(page)
            if new and new.revision == old.revision and set(new.facts) != set(old.facts):
                outdated.append(self._schema.site.title(page))
        if outdated and self._snapshot.is_from_state:
            pages = counted(len(outdated), "page")
            fault = f"The bot's state is out of date on {pages}: SMW's data changed without an edit."
            remedy = 'Run "smw-gardener run --full". If it happens often, lower reconcile_every in the config.'
            yield Finding("state", "mismatch", fault, remedy, examples(outdated))

    def _findings(self, differences: list[_Difference]) -> Iterator[Finding]:
        yield from (self._mismatch(difference) for difference in differences if difference.statements)
        if equal := [difference for difference in differences if not difference.statements]:
            values = counted(sum(difference.read for difference in equal), "fact")
            names = len([difference for difference in equal if difference.predicate != IN_CATEGORY])
            message = f"The wiki's own queries give the same {values}, for {_properties(names)}."
            yield Finding("answers", "ok", f"{message} SMW's notes on its own work are not compared.")
        if self._refused:
            fault = f"SMW did not answer the query for {_properties(len(self._refused))}, so they were not compared."
            reasons = examples(f"{self._name(predicate)}: {reason}" for predicate, reason in self._refused.items())
            yield Finding("answers", "warning", fault, "Compare them by hand at Special:Browse.", reasons)
        if strays := self._strays - self._read.readings.keys() - self._read.unread:
            fault = f"SMW holds facts about {counted(len(strays), 'page')} that the bot does not see, and leaves out."
            remedy = f"If they were deleted: {_REBUILD}. If they are hidden and should count, let the bot read them."
            yield Finding("answers", "warning", fault, remedy, examples(map(self._schema.site.title, strays)))

    def _mismatch(self, difference: _Difference) -> Finding:
        name, missed, extra = self._name(difference.predicate), difference.only_answered, difference.only_read
        if difference.read:
            fault = f"{name}: the bot missed {len(missed):,} of the wiki's {counted(difference.answered, 'fact')}"
            fault += f", and read {len(extra):,} that the wiki does not give." if extra else "."
        else:
            fault = f"{name}: the wiki has {counted(difference.answered, 'fact')}, and the bot read none."
        shown = [
            *examples(f"missed {described(fact, self._schema)}" for fact in missed.values()),
            *examples(f"only read {described(fact, self._schema)}" for fact in extra.values()),
        ]
        return Finding("answers", "mismatch", fault, _REMEDY, tuple(shown))

    def _tally(self, found: _Difference) -> Tally:
        name = self._name(found.predicate)
        return Tally(name, found.read, found.answered, len(found.only_read), len(found.only_answered))

    def _name(self, predicate: Page) -> str:
        return "Categories" if predicate == IN_CATEGORY else self._schema.property_name(predicate)


def _properties(number: int) -> str:
    return "1 property" if number == 1 else f"{number:,} properties"
