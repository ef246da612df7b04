"""Suggestions as a rule file, in which the sure ones are in force and the likely ones are comments."""

import hashlib
import json
import re
from collections.abc import Sequence
from pathlib import Path

from smw_gardener.model.errors import InputError
from smw_gardener.model.wording import counted
from smw_gardener.report.escaping import printable
from smw_gardener.report.terminal import first_of
from smw_gardener.suggest.suggestions import SuggestedConstraint, SuggestedRule, Suggestions

_HEAD = """\
# Rules and constraints that "smw-gardener suggest" found. Name this file under "rules:" in the config to adopt them.
# The sure ones are in force. To adopt a likely one, remove the "# " before its keys.
# To hear no more of a suggestion, list its name under "dismissed:" at the end.
"""
_SEAL = "# While this file is unchanged, suggest may replace it: "
_UNFIT_FOR_YAML = re.compile("[\ud800-\udfff\ufeff\ufffe\uffff]")


def rule_file(found: Suggestions) -> str:
    text = _HEAD
    sections: dict[str, Sequence[SuggestedRule | SuggestedConstraint]] = {
        "rules": found.rules,
        "constraints": found.constraints,
    }
    for section, proposals in sections.items():
        text += f"\n{section}:\n" + "\n".join(entry(each, is_in_force=each.grade == "sure") for each in proposals)
    text += "\ndismissed:\n\n"
    return text + _seal(text)


def entry(proposal: SuggestedRule | SuggestedConstraint, *, is_in_force: bool = True) -> str:
    """Writes one item of the list under "rules:" or "constraints:", with its comment."""
    comments = [f"  # {_escaped(' '.join(line.split()))}" for line in (proposal.text, figures(proposal))]
    keys = [
        f"{'  ' if place else '- '}{key}: {quoted(value)}" for place, (key, value) in enumerate(proposal.keys.items())
    ]
    return "".join(f"{line}\n" for line in (*comments, *(f"  {'' if is_in_force else '# '}{key}" for key in keys)))


def figures(proposal: SuggestedRule | SuggestedConstraint) -> str:
    """Tells the grade, what it rests on, and what adopting would do."""
    grade, share = proposal.grade.capitalize(), f"{int(proposal.confidence * 100 + 1e-6)}%"
    if isinstance(proposal, SuggestedRule):
        adds = counted(proposal.adds, "fact") if proposal.adds else "nothing yet"
        return f"{grade}: borne out by {counted(proposal.support, 'fact')} ({share}). Adds {adds}."
    breaks = (
        f"Broken by {len(proposal.breaks):,}: {first_of(proposal.breaks, 3)}" if proposal.breaks else "None breaks it."
    )
    return f"{grade}: met by {counted(proposal.support, 'page')} ({share}). {breaks}"


def quoted(value: str | list[str]) -> str:
    """Writes a text or a list so that YAML reads just that, on one line. JSON's quoting is YAML's too."""
    return _escaped(json.dumps(value, ensure_ascii=False))


def check_target(path: Path, in_use: Sequence[Path]) -> None:
    """Raises InputError unless the file can be written, and no work of an admin's is lost by that."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"--output {path}: the name must end in .yaml.")
    if not path.parent.is_dir():
        raise InputError(f"--output {path}: there is no folder {path.parent}. Choose another place.")
    if path.resolve() in [each.resolve() for each in in_use]:
        raise InputError(f"--output {path}: its rules are in force, and would be lost. Name a new file.")
    if path.exists():
        text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else "?"
        body = text.partition(f"\n{_SEAL}")[0] + "\n"
        if text and text != body + _seal(body):
            raise InputError(f"--output {path}: it is there already, and is not as suggest wrote it. Name a new file.")


def _seal(text: str) -> str:
    return f"{_SEAL}{hashlib.sha256(text.encode()).hexdigest()[:12]}\n"


def _escaped(text: str) -> str:
    return _UNFIT_FOR_YAML.sub(lambda character: f"\\u{ord(character[0]):04x}", printable(text))
