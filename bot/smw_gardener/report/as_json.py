"""Results as JSON. The shapes are a contract: keys may be added, and none may go."""

import json
import sys
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from smw_gardener.garden.result import Edit, Result, Violation
from smw_gardener.report.doubt_json import in_doubt_json
from smw_gardener.report.escaping import printable


def result_json(result: Result) -> dict[str, Any]:
    return {key: list(value) if isinstance(value, Iterator) else value for key, value in _result(result).items()}


def print_result_json(result: Result, **more: object) -> None:
    """Prints what `result_json` gives, and any more keys, without ever holding all of it in memory."""
    if sys.stdout.isatty():
        print_json(result_json(result) | more)
        return
    for piece in _pieces(_result(result) | more):
        sys.stdout.write(printable(piece))
    print(flush=True)


def _pieces(document: dict[str, Any]) -> Iterator[str]:
    yield "{"
    for number, (key, value) in enumerate(document.items()):
        yield f"{', ' if number else ''}{_dumps(key)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (f"{', ' if place else ''}{_dumps(item)}" for place, item in enumerate(value))
            yield "]"
        else:
            yield _dumps(value)
    yield "}"


def _result(result: Result) -> dict[str, Any]:
    """The long lists are iterators."""
    counts = {"edits": len(result.edits), "saved": result.count("saved"), "failed": result.count("failed")}
    return {
        "edits": map(_edit, result.edits),
        "violations": map(violation_json, result.violations),
        "unwritten": map(asdict, result.unwritten),
        **in_doubt_json(result.in_doubt),
        "problems": list(map(asdict, result.problems)),
        "stats": result.stats | counts,
        "error": str(result.failure) if result.failure else None,
    }


def violation_json(violation: Violation) -> dict[str, str]:
    return {
        "title": violation.title,
        "constraint": violation.constraint,
        "severity": violation.severity,
        "message": violation.message,
    }


def _edit(edit: Edit) -> dict[str, Any]:
    return {
        "title": edit.title,
        "about": edit.about,
        "added": [str(inference.line) for inference in edit.added],
        "removed": list(map(str, edit.removed)),
        "diff": edit.diff,
        "status": edit.status,
        "summary": edit.summary,
        "error": edit.error or None,
    }


def print_json(document: object) -> None:
    """Prints the document, on one line unless a person is reading, so that `watch` gives a line for each pass."""
    print(printable(_dumps(document, indent=2 if sys.stdout.isatty() else None)), flush=True)


def _dumps(document: object, indent: int | None = None) -> str:
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    return json.dumps(document, indent=indent, ensure_ascii=not is_utf8)
