"""Results as JSON. The shapes are a contract: keys may be added, and none may go."""

import json
import sys
from dataclasses import asdict
from typing import Any

from smw_gardener.garden.result import Edit, Result, Violation
from smw_gardener.report.doubt_json import in_doubt_json
from smw_gardener.report.escaping import printable


def result_json(result: Result) -> dict[str, Any]:
    counts = {"edits": len(result.edits), "saved": result.count("saved"), "failed": result.count("failed")}
    return {
        "edits": list(map(_edit, result.edits)),
        "violations": list(map(violation_json, result.violations)),
        "unwritten": list(map(asdict, result.unwritten)),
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
    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    text = json.dumps(document, indent=2 if sys.stdout.isatty() else None, ensure_ascii=not is_utf8)
    print(printable(text), flush=True)
