"""One problem for each reason that something is in doubt, with those first that hold most back."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, TypeAlias

from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.reasoning.unknowns import gap_cause, unread_cause
from smw_gardener.garden.result import HasCauses, ranked_causes
from smw_gardener.model.doubt import Cause
from smw_gardener.model.errors import Problem
from smw_gardener.model.messages.phrases import joined, phrase
from smw_gardener.model.messages.recognition import remark
from smw_gardener.model.wording import counted

_NAMED_PAGES = 5

GapListing: TypeAlias = Literal["all", "felt", "minor"]
"""Which gaps to list: all, those that hold something back, or of these the ones that an export does not report."""


def doubt_problems(closure: Closure, in_doubt: Sequence[HasCauses], gaps: GapListing) -> list[Problem]:
    """Pages that could not be read, and suspended rules, are listed even if nothing depends on them."""
    causes = [cause for cause, _ in ranked_causes(in_doubt)]
    if gaps == "minor":
        causes = [cause for cause in causes if not _is_major_gap(cause, closure)]
    causes += closure.program.suspended
    causes += _of_pages(closure, with_gaps=gaps == "all")
    return _by_reason(causes, in_doubt, _facts_left)


def query_problems(in_doubt: Sequence[HasCauses], with_counts: bool = True) -> list[Problem]:
    """Lists only the causes that bear on the answer."""
    causes = [cause for cause, _ in ranked_causes(in_doubt)]
    return _by_reason(causes, in_doubt if with_counts else (), _results_left)


def _facts_left(count: int) -> str:
    return phrase("doubt-leaves", count=count)


def _results_left(count: int) -> str:
    """Only the command line shows this."""
    return f"That leaves {counted(count, 'result')} in doubt."


def _by_reason(causes: Iterable[Cause], in_doubt: Sequence[HasCauses], total: Callable[[int], str]) -> list[Problem]:
    sources: dict[str, dict[str, None]] = defaultdict(dict)
    for cause in causes:
        sources[cause.reason][cause.source] = None
    items = Counter(reason for item in in_doubt for reason in {cause.reason for cause in item.causes})
    reasons = sorted(sources, key=lambda reason: -items[reason])
    return [_problem(reason, list(sources[reason]), items[reason], total) for reason in reasons]


def _is_major_gap(cause: Cause, closure: Closure) -> bool:
    page = closure.page_titled(cause.source)
    reading = closure.pages.reading(page) if page else None
    gaps = reading.gaps if reading else ()
    return any(gap_cause(cause.source, gap.cause) == cause for gap in gaps if not gap.is_minor)


def _of_pages(closure: Closure, with_gaps: bool) -> Iterator[Cause]:
    title = closure.site.title
    yield from (unread_cause(title(page), reason) for page, reason in closure.unread.items())
    if with_gaps:
        yield from (gap_cause(title(page), gap) for page, gap in closure.pages.gaps().items())


def _problem(reason: str, sources: list[str], items: int, total: Callable[[int], str]) -> Problem:
    sentences = [remark(reason)]
    if others := sources[1:]:
        sentences.append(phrase("doubt-same-for", pages=_listed(others)))
    if items:
        sentences.append(total(items))
    return Problem(sources[0], joined(" ", sentences))


def _listed(titles: Iterable[str]) -> str:
    names = list(titles)
    if len(names) <= _NAMED_PAGES:
        return ", ".join(names)
    return phrase("doubt-other-pages", pages=", ".join(names[:_NAMED_PAGES]), count=len(names) - _NAMED_PAGES)
