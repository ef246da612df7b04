"""What a pass needs from a wiki, whether it is live or an export."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Protocol, TypeAlias

from smw_gardener.model.errors import Problem, WikiError
from smw_gardener.model.facts import Fact
from smw_gardener.model.property_types import DISPLAY_TITLE, SORT_KEY
from smw_gardener.model.site import Predefined, Site
from smw_gardener.model.values import Page
from smw_gardener.wiki.block import Block

SUMMARY_MARK = "(smw-gardener)"
"""Ends the summary of every edit that the bot makes."""

UNCLOSED = "|unclosed"
"""The argument that marks a Directive whose brackets do not match, so that the wiki shows it as text."""

Progress: TypeAlias = Callable[[str, int, int | None], None]
"""Told what is being done, how much is done, and the total if it is known."""


def no_progress(task: str, done: int, total: int | None) -> None:
    """For callers with nobody to tell."""


@dataclass(frozen=True)
class Revision:
    id: int = 0
    timestamp: str = ""  # ISO 8601, UTC
    editor: str = ""
    summary: str = ""

    def is_by_bot(self, account: str) -> bool:
        """Anyone can type the mark, so the bot's account counts too, unless it is not known and so is empty."""
        return self.summary.endswith(SUMMARY_MARK) and account in ("", self.editor)


@dataclass(frozen=True)
class Document:
    """The text of one revision of a page."""

    page: Page
    text: str
    revision: Revision = Revision()
    content_model: str = "wikitext"
    is_redirect: bool = False
    protected: bool = False
    """Whether editing is restricted, directly or by cascade, to more than having an account."""
    semi_protected: bool = False
    """Whether editing is restricted to established accounts. That keeps the bot off, but earns no rule any trust."""
    denial: str = field(default="", compare=False)
    """If set, the wiki's words for why the bot's account may not edit this page. `Wiki.documents` tells it."""


@dataclass(frozen=True)
class Rejected:
    """An annotation that SMW does not store, because the value fails its type or `Allows value`."""

    subject: Page
    predicate: Page
    text: str


@dataclass(frozen=True)
class Directive:
    """A call that speaks to the bot: `{{#concept:}}`, `{{LP Rule}}`, `{{Domain}}` or any `{{Gardener …}}`.

    Arguments have template parameters filled in and <nowiki> unwrapped. They annotate nothing.
    """

    name: str  # "#concept", or the template's name without its namespace
    arguments: Mapping[str, str]  # unnamed ones under "1", "2", …
    written_on: Page  # the page being read, or the template through which it includes the call
    line: int | None = None


@dataclass(frozen=True)
class Gap:
    """Something that a page may state beyond the facts that were read from it."""

    cause: str
    """Why it is not known, as a clause about the page: "its annotations depend on #invoke, which…"."""
    predicate: Page | None = None
    """The property of which the page and its subobjects may have more values, accepted or rejected ones.

    None stands for every property. It is named as in facts: IN_CATEGORY for categories, SUBCATEGORY_OF for those
    of a category, and with redirects not yet followed. With HAS_SUBOBJECT, the page may have more subobjects,
    and the page's other gaps tell what those may say.
    """

    @property
    def is_minor(self) -> bool:
        """Whether few rules could depend on it, so that it is a problem only once one does."""
        return self.predicate in (SORT_KEY, DISPLAY_TITLE)


@dataclass(frozen=True)
class Lookup:
    """Something that `#ask` or `#show` reads from SMW's store, where the page computes annotations from the answer."""

    term: Page
    """A property, a category or a concept. IN_CATEGORY stands for any category."""
    of: Page | None = None
    """The page of which the query reads it, if it reads it of no other."""
    through: tuple[Page, ...] = ()
    """The templates that lead from the page to the query. The last one holds it."""


def settle_gaps(gap: str, gaps: tuple[Gap, ...]) -> tuple[str, tuple[Gap, ...]]:
    """Makes a reason and a list of gaps agree. A reason that no gap has as its cause may hide anything."""
    if gap and all(each.cause != gap for each in gaps):
        return gap, (Gap(gap), *gaps)
    if gaps and not gap:
        return gaps[0].cause, gaps
    return gap, gaps


@dataclass(frozen=True)
class Reading:
    """All that the bot keeps of one page."""

    page: Page
    stamp: str
    """Chosen by the wiki, to tell later whether the page must be read again."""
    revision: Revision = Revision()
    redirect: Page | None = None
    facts: tuple[Fact, ...] = ()
    """What the page asserts, without its block, about itself and its subobjects."""
    block: Block = field(default_factory=Block)
    doubtful: tuple[Fact, ...] = ()
    """Facts of the block that the page may also assert, in a way that only taking them out would show."""
    unstored: tuple[str, ...] = ()
    """Lines of the block, as `str(line)`, that did not arrive in SMW's store."""
    rejected: tuple[Rejected, ...] = ()
    directives: tuple[Directive, ...] = ()
    templates: tuple[Page, ...] = ()
    """All pages that it transcludes, directly or not, missing ones and modules included."""
    protected: bool = False
    gap: str = ""
    """If set, why `facts` may be incomplete. It is set exactly when there are `gaps`."""
    gaps: tuple[Gap, ...] = ()
    """All that the page may state beyond `facts` and `rejected`."""
    approved_block: Block | None = None
    """The block of the approved revision, if `block` differs from it and so waits for approval."""
    withheld: bool = False
    """Whether what the page states has been left out, since it is not to be a premise. That is so for data pages."""
    data_block: Block = field(default_factory=Block)
    """What the page has from its data page. SMW's store may hold an earlier revision of that than the present one."""
    lookups: tuple[Lookup, ...] = ()
    """Only from a live SMW, whose queries see the bot's output too."""

    @property
    def written(self) -> Block:
        """All that the bot's own text makes the page state."""
        return self.block | self.data_block

    def __post_init__(self) -> None:
        gap, gaps = settle_gaps(self.gap, self.gaps)
        object.__setattr__(self, "gap", gap)
        object.__setattr__(self, "gaps", gaps)


@dataclass(frozen=True)
class Gone:
    """The page no longer exists."""

    page: Page
    has_vanished: bool = False
    """Whether no open log tells of that. It was then suppressed or hidden, and even its name may be a secret."""


@dataclass(frozen=True)
class Unread:
    """The page could not be read this time. What is known of it stays, and the wiki offers it again."""

    page: Page
    reason: str


Update: TypeAlias = Reading | Gone | Unread


class Known(Protocol):
    """What earlier passes read. An update that the wiki yields shows here before the next is asked for."""

    cursor: str
    """The wiki's own note of how far it got; "" at first. Stored together with the updates."""

    def reading(self, page: Page) -> Reading | None: ...

    def stamps(self) -> Mapping[Page, str]:
        """Of all pages. Costs as much as the wiki is large."""

    def redirects(self) -> Mapping[Page, Page]: ...

    def property_facts(self) -> Iterable[Fact]:
        """All that property pages assert."""

    def including(self, template: Page) -> Iterable[Page]:
        """The pages that have it in `Reading.templates`."""

    def mentioning(self, page: Page) -> Iterable[Page]:
        """The pages whose facts, rejected values or block name it, as property, category or value."""


class SaveRefused(Exception):
    """One page could not be saved. The others may still be. The message says why."""


class EditConflict(SaveRefused):
    """The page was edited, moved or deleted after it was read."""


class ReadersUnknown(WikiError):
    """The wiki does not tell what people who are not logged in may read."""


class Wiki(Protocol):
    """Any method may raise WikiError, when going on makes no sense."""

    site: Site
    """Its `semantic_namespaces` may be final only after a sync."""
    is_live: bool
    account: str
    """The user that edits are made as, or "" when there is none."""
    problems: list[Problem]
    """Found by the last `sync`."""
    protected_namespaces: frozenset[int]
    """Those in which editing takes more than having an account. Found by the last `sync`."""

    @property
    def requests(self) -> int: ...

    def restricted_namespaces(self) -> frozenset[int]:
        """Those that visitors are refused, on a wiki that they may read otherwise. Raises ReadersUnknown."""

    def sync(self, known: Known, *, full: bool, may_purge: bool, progress: Progress) -> Iterator[Update]:
        """Everything that changed since `known.cursor`, which it moves on. `full` trusts no cursor or stamp.

        With `may_purge`, the wiki may be asked to refresh what it has stored about a page.
        """

    def reread(self, pages: Iterable[Page], known: Known) -> Iterator[Update]:
        """The pages as they are now, after the bot's own save for instance."""

    def documents(self, pages: Iterable[Page]) -> Iterator[Document]:
        """The present text of those pages that exist."""

    def all_documents(self, progress: Progress) -> Iterator[Document]: ...

    def history(self, page: Page) -> Iterator[Document]:
        """The revisions of a page, newest first, fetched as they are asked for."""

    def identify(self, names: Iterable[str], known: Known) -> Mapping[str, Predefined]:
        """Those of the names that stand for a property that SMW or an extension defines, as far as the wiki tells."""

    def groups(self, users: Iterable[str]) -> Mapping[str, frozenset[str]]:
        """The groups of each user, as far as the wiki tells."""

    def save(self, old: Document, text: str, summary: str) -> Revision:
        """Replaces exactly that revision with exactly that text, or raises SaveRefused. Never creates a page."""

    def create(self, page: Page, text: str, summary: str) -> Revision:
        """Makes one of the bot's own pages, or raises SaveRefused. Never overwrites a page."""

    def close(self) -> None: ...
