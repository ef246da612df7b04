"""The workload as a MediaWiki export, with its rules said as a wiki would say them."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks import datalog, workload
from benchmarks.measure import Digest
from benchmarks.workload import Triple

RULES = """\
rules:
  - name: near
    rule: Near(x, z) :- Part_of(x, y), Located_in(y, z).
constraints:
  - name: unowned
    if: "[[Category:C1]]"
    require: "[[Owner::+]]"
  - name: too large
    rule: ":- Size(x, n), n > 990."
"""
_SCHEMA = {
    "Part of": "[[Has characteristic::Transitive]]",
    "Knows": "[[Has characteristic::Symmetric]]",
    "Author of": "[[Inverse of::Property:Written by]]",
    "Cites": "[[Subproperty of::Property:Links to]]",
    "Owner": "[[Has characteristic::Functional]] [[Expects value in::Category:C4]]",
    "Size": "[[Has type::Number]]",
    "Year": "[[Has type::Number]]",
}
_WRITTEN = ("Part_of", "Knows", "Written_by", "Near")  # SMW answers the hierarchies by itself
_HEAD = """\
<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11" xml:lang="en">
<siteinfo><sitename>Benchmark</sitename><base>https://wiki.example.org/wiki/Main_Page</base>
<case>first-letter</case><namespaces><namespace key="0"/><namespace key="10">Template</namespace>
<namespace key="14">Category</namespace><namespace key="102">Property</namespace></namespaces></siteinfo>
"""
_CALLER = "P1"  # it is part of one page, and 39 are part of it
_PROSE = "Some words about the subject, with '''markup''' and a [[Main Page|link]]. " * 8


def write_export(facts: int, path: Path, with_module: bool = False) -> None:
    """`with_module` has one ordinary page call a Lua module too, so that it may state anything."""
    with path.open("w") as file:
        file.write(_HEAD)
        for number, (title, namespace, text) in enumerate(_pages(facts), 1):
            if with_module and title == _CALLER:
                text += "\n{{#invoke:Infobox|main}}"
            file.write(
                f"<page><title>{title}</title><ns>{namespace}</ns><id>{number}</id><revision><id>{number}</id>"
                "<timestamp>2024-01-01T00:00:00Z</timestamp><contributor><username>Editor</username></contributor>"
                f'<text xml:space="preserve">{text}</text></revision></page>\n'
            )
        file.write("</mediawiki>\n")


def planned(report: Path) -> Digest:
    """Collects what a dry run would add."""
    edits = json.loads(report.read_text())["edits"]
    added = ((edit["title"], *fact.split("::")) for edit in edits for fact in edit["added"])
    return Digest.of((title.lower(), name.replace(" ", "_"), value.lower()) for title, name, value in added)


def edit_count(report: Path) -> int:
    return len(json.loads(report.read_text())["edits"])


def problem_pages(report: Path) -> set[str]:
    """Collects the pages on which a dry run met a problem."""
    return {problem["source"] for problem in json.loads(report.read_text())["problems"]}


def expected(folder: Path, facts: int) -> Digest:
    """Collects what should be added, as Nemo works it out."""
    datalog.write_inputs(folder, workload.pages(facts))
    stated = {triple for page in workload.pages(facts) for triple in page}
    return Digest.of(triple for triple in datalog.nemo(folder)() if triple[1] in _WRITTEN and triple not in stated)


def _pages(facts: int) -> Iterator[tuple[str, int, str]]:
    yield "Template:Item", 10, "{| \n| Size || [[Size::{{{Size}}}]]\n|-\n| Year || [[Year::{{{Year}}}]]\n|}"
    yield from ((f"Property:{name}", 102, text) for name, text in _SCHEMA.items())
    for stated in workload.pages(facts):
        title = stated[0][0].upper()
        if title[0] == "C":
            disjoint = "[[Disjoint with::Category:C3]]" if title == "C2" else ""
            yield f"Category:{title}", 14, f"{_annotation(stated[0])}{disjoint}"
        else:
            fields = "".join(f"|{name}={value}" for _, name, value in stated if value.isdigit())
            links = "\n".join(f"* {_annotation(triple)}" for triple in stated if not triple[2].isdigit())
            yield title, 0, f"{{{{Item{fields}}}}}\n{_PROSE}\n{links}"


def _annotation(triple: Triple) -> str:
    _, name, value = triple
    return f"[[Category:{value.upper()}]]" if name in ("In", "Sub") else f"[[{name}::{value.upper()}]]"
