"""The answers of `ask` and `contains`: as a table, as JSON and as CSV."""

import csv
import re
import sys
from dataclasses import asdict
from typing import Any

from rich.cells import cell_len
from rich.console import Console

from smw_gardener.answers.containment import Containment
from smw_gardener.answers.doubtful_results import is_open_ended
from smw_gardener.answers.queries import Answer
from smw_gardener.model.literals import show
from smw_gardener.model.site import Site
from smw_gardener.model.values import Number, Value
from smw_gardener.model.wording import counted
from smw_gardener.report.doubt_json import doubtful_results_json
from smw_gardener.report.escaping import printable
from smw_gardener.report.terminal import first_of, say

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_MAX_PADDING = 60
_MAX_OUTSIDE = 20
_MAX_IN_DOUBT = 20


def answer_json(site: Site, answer: Answer, *, with_program: bool) -> dict[str, Any]:
    results = [
        {"title": site.title(page), "printouts": {name: [show(site, v) for v in found] for name, found in row.items()}}
        for page, row in answer.results
    ]
    document = {"results": results, "total": answer.total, "problems": list(map(asdict, answer.problems))}
    document |= doubtful_results_json(answer.in_doubt)
    if answer.models:
        document |= {"models": answer.models, "is_cut": answer.is_cut}
    return document | ({"program": answer.program} if with_program else {})


def show_table(out: Console, site: Site, answer: Answer) -> None:
    """Prints one line a result, so that it can be searched. Without printouts it is a plain list of titles."""
    rows = [[" ".join(_cell(site, values).split()) for values in row] for row in _rows(answer)]
    heads = [_heads(answer)] if answer.request.printouts and rows else []
    widths = [min(max(map(cell_len, column)), _MAX_PADDING) for column in zip(*heads, *rows, strict=True)]
    for i, row in enumerate([*heads, *rows]):
        line = "  ".join(cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        say(out, (line.rstrip(), "bold" if i < len(heads) else ""))


def print_csv(site: Site, answer: Answer) -> None:
    """Prints CSV. A text that a spreadsheet would run as a formula gets an apostrophe in front; a number does not."""
    writer = csv.writer(sys.stdout, quoting=csv.QUOTE_ALL)
    writer.writerow(map(_defused, _heads(answer)))
    for row in _rows(answer):
        cells = ((_cell(site, values), len(values) == 1 and isinstance(values[0], Number)) for values in row)
        writer.writerow(text if is_number else _defused(text) for text, is_number in cells)


def show_in_doubt(out: Console, answer: Answer) -> None:
    pages = [item.title for item in answer.in_doubt if not item.printout]
    columns = [f"{item.printout} of {item.title}" for item in answer.in_doubt if item.printout]
    if pages:
        say(out, ("May be results too: ", "bold"), first_of(pages, _MAX_IN_DOUBT))
    if columns:
        say(out, ("May have more values: ", "bold"), first_of(columns, _MAX_IN_DOUBT))


def tally(answer: Answer) -> str:
    sentences = [_results_tally(answer)]
    if answer.models and not answer.total:
        sentences[0] = f"No page is a result in {'any' if answer.models == 'some' else 'every'} stable model."
    elif answer.models:
        sentences[0] = f"{sentences[0].removesuffix('.')} in {answer.models} stable model."
    if is_open_ended(answer.in_doubt):
        sentences.append("It is in doubt how many more there are.")
    elif answer.in_doubt:
        sentences.append(f"{len(answer.in_doubt):,} in doubt.")
    if answer.is_cut:
        sentences.append("A limit cut this answer.")
    return " ".join(sentences)


def _results_tally(answer: Answer) -> str:
    shown, first = len(answer.results), answer.request.offset + 1
    if shown == answer.total:
        return f"{counted(shown, 'result')}." if shown else "No results."
    which = f"{first:,} to {first + shown - 1:,}" if shown else "None"
    return f"{which} of {counted(answer.total, 'result')}."


def containment_json(site: Site, found: Containment) -> dict[str, Any]:
    return {
        "by_definitions": found.by_definitions,
        "by_members": found.by_members,
        "members": found.members,
        "outside": list(map(site.title, found.outside)),
        "may_be_outside": list(found.may_be_outside),
        "problems": list(map(asdict, found.problems)),
    }


def show_containment(out: Console, site: Site, found: Containment, outer: str, inner: str) -> None:
    proofs = {"yes": "", "no": "", "unknown": " (no proof was found, so a later page may fall outside)"}
    members = counted(found.members, "page")
    share = f"{len(found.outside):,} of {members} outside" if found.outside else f"{members}, none outside"
    if found.by_members == "in_doubt":
        share = f"{members}; perhaps outside: {first_of(found.may_be_outside, _MAX_OUTSIDE)}"
    say(out, (f"Does {outer} contain {inner}?", "bold"))
    say(out, "By the definitions:     ", (found.by_definitions, "bold"), proofs[found.by_definitions])
    say(out, "By the present members: ", (found.by_members.replace("_", " "), "bold"), f" ({share})")
    for page in found.outside[:_MAX_OUTSIDE]:
        say(out, f"  {site.title(page)}")
    if len(found.outside) > _MAX_OUTSIDE:
        say(out, f"  … and {len(found.outside) - _MAX_OUTSIDE:,} more; --json lists them all.")


def _heads(answer: Answer) -> list[str]:
    heads = [answer.request.main_label or "Page", *(printout.label for printout in answer.request.printouts)]
    return list(map(printable, heads[1:] if _hides_titles(answer) else heads))


def _rows(answer: Answer) -> list[list[list[Value]]]:
    if _hides_titles(answer):
        return [list(row.values()) for _, row in answer.results]
    return [[[page], *row.values()] for page, row in answer.results]


def _hides_titles(answer: Answer) -> bool:
    return answer.request.main_label == "-" and bool(answer.request.printouts)


def _cell(site: Site, values: list[Value]) -> str:
    return printable(", ".join(show(site, value) for value in values))


def _defused(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text
