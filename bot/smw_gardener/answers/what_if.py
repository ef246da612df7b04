"""A dry run that tells what some rule files change, apart from the edits that are due without them."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.inspection import Inspection
from smw_gardener.garden.opening import viewed
from smw_gardener.garden.passes import Pass, finished
from smw_gardener.garden.reasoning import rulebook
from smw_gardener.garden.result import Result, Unwritten, Violation
from smw_gardener.model.errors import InputError
from smw_gardener.wiki.content import Line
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
    settings: Settings,
    files: Sequence[Path],
    titles: Sequence[str],
    *,
    full: bool,
    progress: Progress,
    inspect: Callable[[Inspection, Result, Effect | None], None] | None = None,
) -> tuple[Result, Effect | None]:
    """Reads the wiki once, and plans without the files and then with them.

    There is no effect to tell if the config cannot do without the files, as when its scope names one of their rules.
    """
    started, tried = monotonic(), {path.resolve(): path for path in files}
    others = tuple(path for path in settings.rules if path.resolve() not in tried)
    settings = settings.but(rules=(*others, *tried.values()))
    rulebook.check_files(settings.rules)
    with ExitStack() as stack:
        try:
            garden = stack.enter_context(viewed(settings.but(rules=others), progress, full=full))
            without = Pass(garden, titles).dry_run()
        except InputError:
            stack.close()
            garden, without = stack.enter_context(viewed(settings, progress, full=full)), None
        else:
            garden = garden.with_rule_files(settings.rules)
        result = finished(garden, Pass(garden, titles).dry_run(), started)
        effect = _compared(list(tried.values()), without, result) if without else None
        if inspect:
            inspect(Inspection.of(garden), result, effect)
        return result, effect


def _compared(files: Sequence[Path], without: Result, result: Result) -> Effect:
    def added(one: Result) -> set[tuple[str, Line]]:
        return {(edit.about, inference.line) for edit in one.edits for inference in edit.added}

    def removed(one: Result) -> set[tuple[str, Line]]:
        return {(edit.about, line) for edit in one.edits for line in edit.removed}

    def only_in(one: Result, other: Result) -> list[Violation]:
        known = {(v.title, v.constraint, v.message) for v in other.violations}
        found = (v for v in one.violations if (v.title, v.constraint, v.message) not in known)
        return [violation for violation in found if not one.named or violation.title in one.named]

    gained = (added(result) - added(without)) | (removed(without) - removed(result))
    lost = (removed(result) - removed(without)) | (added(without) - added(result))
    violations = only_in(result, without), only_in(without, result)
    return Effect(files, sorted(gained), sorted(lost), *violations, sorted({*result.unwritten} - {*without.unwritten}))
