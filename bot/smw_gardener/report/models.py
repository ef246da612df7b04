"""The answer of `models`: as text and as JSON."""

from collections.abc import Iterable
from dataclasses import asdict
from itertools import groupby
from typing import Any

from rich.console import Console

from smw_gardener.answers.stable_models import ModelPart, Models, Statement
from smw_gardener.model.wording import counted
from smw_gardener.report.doubt_json import causes_json
from smw_gardener.report.terminal import first_of, say

_MAX_PARTS = 50
_MAX_PAGES = 20
_MAX_IN_HEADING = 5


def models_json(found: Models) -> dict[str, Any]:
    parts = [
        {
            "facts": [statement._asdict() for statement in part.facts],
            "models": [[statement._asdict() for statement in model] for model in part.models],
            "cut_by": part.cut_by,
            "is_certain": part.is_certain,
            "causes": [cause.source for cause in part.causes],
        }
        for part in found.parts
    ]
    return {
        "parts": parts,
        "across_parts": [statement._asdict() | {"holds_in": which} for statement, which in found.across_parts.items()],
        "in_doubt": [
            {"title": item.title, "fact": item.fact, "causes": [cause.source for cause in item.causes]}
            for item in found.in_doubt
        ],
        "causes": causes_json([*found.parts, *found.in_doubt]),
        "violations": found.violations,
        "is_cut": found.is_cut,
        "problems": list(map(asdict, found.problems)),
    }


def show_models(out: Console, found: Models) -> None:
    """Starts with the parts that have no model, so that a long list does not hide them."""
    parts = sorted(found.parts, key=lambda part: not part.has_no_model)
    for part in parts[:_MAX_PARTS]:
        _show_part(out, part)
    if len(parts) > _MAX_PARTS:
        say(out, f"… and {counted(len(parts) - _MAX_PARTS, 'more part')}. Name a page, or use --json for all.\n")
    across = found.across_parts
    sections = {
        "Across the parts, in every model": [statement for statement in across if across[statement] == "every"],
        "Across the parts, in some models": [statement for statement in across if across[statement] == "some"],
        "In doubt, whichever model is chosen": [Statement(item.title, item.fact) for item in found.in_doubt],
    }
    for heading, statements in sections.items():
        if statements:
            say(out, (heading, "bold"))
            _show_statements(out, statements, "  ")
            say(out)


def tally(found: Models) -> str:
    """Sums the answer up, such as: 3 independent parts; 1 has no model."""
    summary = [counted(len(found.parts), "independent part") if found.parts else "The rules leave no choice open"]
    if without := sum(part.has_no_model for part in found.parts):
        summary.append(f"{without:,} with no model")
    if found.in_doubt:
        summary.append(f"{counted(len(found.in_doubt), 'fact')} in doubt")
    if found.violations:
        summary.append(f"{counted(found.violations, 'violation')} in any case, which check lists")
    sentences = ["; ".join(summary) + "."]
    if any(part.cut_by == "limit" for part in found.parts):
        sentences.append("There are more models than are listed: raise --limit.")
    if found.is_cut and not all(part.cut_by in (None, "limit") for part in found.parts):
        sentences.append("The limit max_conflicts cut this answer.")
    elif found.is_cut and len(sentences) == 1:
        sentences.append("A limit cut this answer.")
    return " ".join(sentences)


def _show_part(out: Console, part: ModelPart) -> None:
    titles = list(dict.fromkeys(statement.title for statement in part.facts if statement.title))
    say(out, (f"{first_of(titles, _MAX_IN_HEADING) or 'A part'}: {_verdict(part)}", "bold"))
    if not part.models:
        _show_statements(out, part.facts, "  ")
    common = set(part.facts).intersection(*part.models) if len(part.models) > 1 else set()
    if common:
        say(out, "  In each of these")
        _show_statements(out, common, "    ")
    for number, model in enumerate(part.models, 1):
        own = set(model) - common
        say(out, f"  Model {number}" + ("" if own else ": nothing more holds"))
        _show_statements(out, own, "    ")
    say(out)


def _verdict(part: ModelPart) -> str:
    models = counted(len(part.models), "model")
    if part.cut_by == "limit":
        verdict = f"more than {models}"
    elif part.cut_by:
        verdict = f"{models} found before max_conflicts cut the search"
    else:
        verdict = models if part.models else "no model"
    return verdict if part.is_certain else f"{verdict}, unless {part.causes[-1].source} rules some out"


def _show_statements(out: Console, statements: Iterable[Statement], indent: str) -> None:
    by_title = groupby(sorted(statements), key=lambda statement: statement.title)
    lines = [(title, [statement.fact for statement in group]) for title, group in by_title]
    for title, facts in lines[:_MAX_PAGES]:
        say(out, indent, (f"{title}: " if title else "", "bold"), ", ".join(facts))
    if len(lines) > _MAX_PAGES:
        say(out, f"{indent}… and {counted(len(lines) - _MAX_PAGES, 'more page')}; --json lists them all.")
