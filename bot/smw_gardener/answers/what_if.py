"""A dry run that tells what some rule files change, apart from the edits that are due without them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.result import Result, Unwritten, Violation
from smw_gardener.garden.writing.tending import Tending
from smw_gardener.model.errors import InputError
from smw_gardener.wiki.block import Line
from smw_gardener.wiki.protocol import Progress


@dataclass(frozen=True)
class Effect:
    """What the wiki would have with the files and not without them, and the other way round."""

    files: Sequence[Path]
    gained: list[tuple[str, Line]]
    lost: list[tuple[str, Line]]
    raised: list[Violation]
    cleared: list[Violation]
    unwritten: list[Unwritten]

    @property
    def titles(self) -> set[str]:
        lines = (title for title, _ in (*self.gained, *self.lost))
        return {*lines, *(violation.title for violation in (*self.raised, *self.cleared))}


def dry_run(
    settings: Settings, files: Sequence[Path], titles: Sequence[str], *, full: bool, progress: Progress,
    inspect: Callable[..., None] | None = None,
) -> tuple[Result, Effect | None]:  # fmt: skip
    """The wiki is read once, and planned without the files and then with them. `inspect` gets the effect too.

    There is no effect to tell if the config cannot do without the files, as when its scope names one of their rules.
    """
    tried = {path.resolve(): path for path in files}
    others = tuple(path for path in settings.rules if path.resolve() not in tried)
    settings = settings.but(rules=(*others, *tried.values()))
    started, found, has_baseline = monotonic(), list[tuple[Result, Effect]](), False

    def with_files(garden: Garden, without: Result) -> None:
        nonlocal has_baseline
        has_baseline, garden.settings = True, settings
        garden.reason()
        result = Tending(garden, titles).dry_run()
        result.stats |= without.stats | {"requests": garden.wiki.requests, "seconds": round(monotonic() - started, 2)}
        found.append((result, _compared(list(tried.values()), without, result)))
        if inspect:
            inspect(garden, *found[0])

    rulebook.check_files(settings.rules)
    try:
        passes.dry_run(settings.but(rules=others), titles, full=full, progress=progress, inspect=with_files)
    except InputError:
        if has_baseline:
            raise
        return passes.dry_run(settings, titles, full=full, progress=progress, inspect=inspect), None
    return found[0]


def _compared(files: Sequence[Path], without: Result, result: Result) -> Effect:
    def added(one: Result) -> set[tuple[str, Line]]:
        return {(edit.title, inference.line) for edit in one.edits for inference in edit.added}

    def removed(one: Result) -> set[tuple[str, Line]]:
        return {(edit.title, line) for edit in one.edits for line in edit.removed}

    def only_in(one: Result, other: Result) -> list[Violation]:
        known = {(v.title, v.constraint, v.message) for v in other.violations}
        found = (v for v in one.violations if (v.title, v.constraint, v.message) not in known)
        return [violation for violation in found if not one.named or violation.title in one.named]

    gained = (added(result) - added(without)) | (removed(without) - removed(result))
    lost = (removed(result) - removed(without)) | (added(without) - added(result))
    violations = only_in(result, without), only_in(without, result)
    return Effect(files, sorted(gained), sorted(lost), *violations, sorted({*result.unwritten} - {*without.unwritten}))
