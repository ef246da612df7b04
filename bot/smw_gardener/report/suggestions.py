"""Suggestions for a terminal, and as JSON."""

from dataclasses import asdict
from typing import Any

from rich.console import Console

from smw_gardener.model.wording import counted
from smw_gardener.report.suggested_file import figures
from smw_gardener.report.terminal import first_of, say
from smw_gardener.suggest.suggestions import Finding, SuggestedConstraint, SuggestedRule, Suggestion, Suggestions

_HEADINGS = {SuggestedRule: "Rules", SuggestedConstraint: "Constraints", Finding: "Findings"}
_INDENT = "     "


def suggestions_json(found: Suggestions) -> dict[str, Any]:
    return {
        "rules": list(map(suggestion_json, found.rules)),
        "constraints": list(map(suggestion_json, found.constraints)),
        "findings": list(map(suggestion_json, found.findings)),
        "profiles": list(map(asdict, found.profiles)),
        "problems": list(map(asdict, found.problems)),
        "stats": found.stats,
    }


def suggestion_json(suggestion: Suggestion) -> dict[str, Any]:
    fields = dict(vars(suggestion))
    return fields | {key: [each._asdict() for each in fields[key]] for key in ("examples", "facts") if key in fields}


def show_suggestions(out: Console, found: Suggestions, most: int) -> None:
    best, number = found.best(most), 0
    for kind, heading in _HEADINGS.items():
        if chosen := [each for each in best if isinstance(each, kind)]:
            say(out, (heading, "bold"))
            for each in chosen:
                number += 1
                say(out, f"{number:3}. ", (_flat(each.text), "bold"))
                _show_details(out, each)
            say(out)


def _show_details(out: Console, each: Suggestion) -> None:
    if isinstance(each, Finding):
        say(out, _INDENT, f"On {first_of(each.titles, 4)}. ", (_flat(each.mend), "green"))
    else:
        say(out, _INDENT, (figures(each), "green" if each.grade == "sure" else "yellow"))
        if isinstance(each, SuggestedRule):
            lead, facts = ("It would add", each.facts) if each.facts else ("As in", each.examples)
            say(out, _INDENT, _flat(f"{lead} {first_of([f'{fact} on {title}' for title, fact in facts[:3]], 2)}"))
        if each.wikitext:
            say(
                out,
                _INDENT,
                (
                    f"For {each.wikitext_page}: {each.wikitext.replace(chr(10) + '|', ' |').replace(chr(10), ' ')}",
                    "dim",
                ),
            )
    say(out, _INDENT, (f"Name: {each.name}", "dim"))


def tally(found: Suggestions) -> str:
    """Sums up, such as: 3 rules (2 sure), 1 constraint (0 sure) and 4 findings, from 900 facts."""
    facts = counted(found.stats["facts"], "fact")
    if not (found.rules or found.constraints or found.findings):
        return f"Nothing to suggest from {facts}. A regularity needs about ten pages to show."
    rules, constraints = (
        f"{counted(len(each), noun)} ({sum(one.grade == 'sure' for one in each):,} sure)"
        for each, noun in ((found.rules, "rule"), (found.constraints, "constraint"))
    )
    return f"{rules}, {constraints} and {counted(len(found.findings), 'finding')}, from {facts}."


def caveat(found: Suggestions) -> str:
    """Tells of the pages whose silence was not counted, if there are any."""
    if not (count := found.stats.get("pages_in_doubt")):
        return ""
    return f"{counted(count, 'page')} could not be read in full, so what seems to be missing there did not count."


def _flat(text: str) -> str:
    """Keeps a value with line breaks from posing as a line of the list."""
    return text.replace("\n", " ")
