"""The top of the report: figures and charts."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, NamedTuple, TypeAlias, get_args

from smw_gardener.answers.what_if import Effect
from smw_gardener.garden.result import Result, count_lines, ranked_causes
from smw_gardener.model.rules import Severity
from smw_gardener.model.site import Site
from smw_gardener.model.wording import counted
from smw_gardener.report.html import data
from smw_gardener.report.what_if import additions_by_rule, effect_words
from smw_gardener.version import __version__

Kind: TypeAlias = Literal["Dry run", "Run", "Check"]
_QUICKEST_SAVE = 0.1  # seconds
_SEVERITIES = get_args(Severity)


class Pace(NamedTuple):
    """How quickly pages are saved."""

    edit_delay: float
    is_live: bool


class Figure(NamedTuple):
    value: str
    label: str
    note: str = ""
    tone: str = ""


class Bar(NamedTuple):
    name: str
    size: int
    tone: str


@dataclass(frozen=True)
class Summary:
    wiki: str
    kind: Kind
    headline: str
    moment: str
    footer: str
    figures: list[Figure]
    rules: list[Bar]
    constraints: list[Bar]
    alerts: list[str]
    what_if: str


def summarised(site: Site, pace: Pace, result: Result, kind: Kind, effect: Effect | None) -> Summary:
    groups = Counter((v.severity, v.constraint) for v in result.violations)
    ordered = sorted(groups, key=lambda group: (_SEVERITIES.index(group[0]), -groups[group], group[1]))
    pages = counted(int(result.stats.get("pages_read", 0)), "page")
    seconds = duration(result.stats.get("seconds", 0))
    additions = additions_by_rule(result)
    return Summary(
        wiki=site.name,
        kind=kind,
        headline=_headline(result, kind),
        moment=datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        footer=f"smw-gardener {__version__} read {pages} in this pass, which took {seconds}.",
        figures=_violation_figures(result) if kind == "Check" else _edit_figures(pace, result, kind, len(additions)),
        rules=[Bar(name, count, "added") for name, count in additions],
        constraints=[Bar(name, groups[severity, name], severity) for severity, name in ordered],
        alerts=_alerts(site, result),
        what_if=effect_words(effect) if effect else "",
    )


def duration(seconds: float) -> str:
    minutes = round(seconds / 60)
    if seconds < 90:
        return f"{seconds:.1f} s" if 0 < seconds < 1 else f"{round(seconds)} s"
    return f"{minutes} min" if minutes < 90 else f"{minutes // 60:,} h {minutes % 60} min"


def _headline(result: Result, kind: Kind) -> str:
    outcome = _violations_headline(result) if kind == "Check" else _edits_headline(result, kind)
    return f"{outcome}; {len(result.in_doubt):,} in doubt" if result.in_doubt else outcome


def _violations_headline(result: Result) -> str:
    if pages := len({violation.title for violation in result.violations}):
        return f"{counted(pages, 'page')} {'breaks' if pages == 1 else 'break'} a constraint"
    return "No violation is certain" if result.in_doubt else "No violations"


def _edits_headline(result: Result, kind: Kind) -> str:
    if not result.edits:
        if result.named:
            return "Nothing to save on these pages"
        may_hold_back = result.in_doubt or result.unwritten or result.problems
        return "Nothing to save" if may_hold_back else "Every page is up to date"
    pages = len({edit.page for edit in result.edits if kind == "Dry run" or edit.status == "saved"})
    return f"{counted(pages, 'page')} {'would change' if kind == 'Dry run' else 'saved'}"


def _edit_figures(pace: Pace, result: Result, kind: Kind, rule_count: int) -> list[Figure]:
    is_dry, delay = kind == "Dry run", pace.edit_delay
    edits = [edit for edit in result.edits if is_dry or edit.status == "saved"]
    left = len(result.edits) - result.count("saved")
    added, removed = count_lines(edits)
    severities = Counter(violation.severity for violation in result.violations)
    time = Figure(duration(result.stats.get("seconds", 0)), "Time taken", "to read, reason and save")
    if is_dry or left:
        note = f"at least, at {delay:g} s between saves"
        if not pace.is_live:
            note += " to a live wiki"
        label = "Time to save" if is_dry else "Time to save the rest"
        time = Figure(duration(left * max(delay, _QUICKEST_SAVE)), label, note)
    pages = len({edit.page for edit in edits})
    waiting = f"{left:,} not saved" if left else ""
    rules = f"by {counted(rule_count, 'rule')}"
    present = [name for name in _SEVERITIES if severities[name]]
    by_severity = ", ".join(counted(severities[name], name) for name in present)
    return [
        Figure(f"{pages:,}", "Pages to edit", "nothing has been saved")
        if is_dry
        else Figure(f"{pages:,}", "Pages saved", waiting),
        Figure(f"+{added:,}", "Facts added", rules, "added") if added else Figure("0", "Facts added"),
        Figure(f"−{removed:,}", "Facts removed", "only the bot's own", "removed")
        if removed
        else Figure("0", "Facts removed"),
        Figure(f"{len(result.violations):,}", "Violations", by_severity, "".join(present[:1])),
        time,
    ]


def _violation_figures(result: Result) -> list[Figure]:
    severities = Counter(violation.severity for violation in result.violations)
    constraints = counted(len({violation.constraint for violation in result.violations}), "constraint")
    return [
        Figure(f"{len(result.violations):,}", "Violations", f"of {constraints}" if result.violations else ""),
        *(
            Figure(f"{severities[name]:,}", f"{name.title()}s", "", name if severities[name] else "")
            for name in _SEVERITIES
        ),
    ]


def _alerts(site: Site, result: Result) -> list[str]:
    """Lists what changes how all the rest is to be read."""
    alerts = [str(result.failure)] if result.failure else []
    alerts += [problem.message for problem in result.problems if problem.source in ("max_edits", site.name)]
    if causes := ranked_causes(result.in_doubt):
        cause, count = causes[0]
        what = counted(len(result.in_doubt), "fact or warning is", "facts or warnings are")
        alerts.append(f"{what} in doubt, and left alone. {cause.source} holds back {count:,}. {cause.reason}")
    if max(len(result.edits), len(result.violations), len(result.unwritten), len(result.in_doubt)) > data.MAX_LISTED:
        alerts.append(f"Each list ends after {data.MAX_LISTED:,} entries. The totals count all, and --json lists all.")
    if result.named:
        more = f" and {len(result.named) - 10:,} more" if len(result.named) > 10 else ""
        alerts.append(f"The edits are limited to {', '.join(result.named[:10])}{more}.")
    return alerts
