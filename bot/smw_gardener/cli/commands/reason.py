from itertools import chain
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from smw_gardener.model.errors import InputError

Profile = Annotated[
    str | None, Option(metavar="owl2rl|rdfs|none", help="The W3C rules to apply. Default: owl2rl.", show_default=False)
]
Datatypes = Annotated[
    str | None,
    Option(metavar="LIST|none", help="With --profile rdfs: recognise only these, as in xsd:integer,xsd:date."),
]
_Limit = Annotated[int | None, Option(metavar="N", min=1, max=10**10, help="A limit for rules that run away.")]


def reason(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Turtle, N-Triples or RDF/XML.")],
    output: Annotated[
        Path | None, Option(metavar="FILE", help="Where the closure goes: .nt, .ttl or .rdf. Default: standard output.")
    ] = None,
    profile: Profile = None,
    rules: Annotated[list[Path] | None, Option(metavar="FILE", help="sKWRL rules, or an ontology. Repeatable.")] = None,
    only_inferred: Annotated[bool, Option("--only-inferred", help="Leave out what the files say.")] = False,
    max_rounds: _Limit = None,
    max_computations: _Limit = None,
    max_facts: _Limit = None,
    max_matches: _Limit = None,
    as_json: Annotated[bool, Option("--json", help="Print one JSON document, and all else on standard error.")] = False,
    datatypes: Datatypes = None,
) -> int:
    """Write all that follows from RDF files, and show their inconsistencies. Exits with 1 if there are any."""
    from dataclasses import asdict

    from smw_gardener.engine.limits import Limits
    from smw_gardener.model.wording import counted
    from smw_gardener.rdf.closure import Closure, split_rules
    from smw_gardener.rdf.datatype_map import datatype_map
    from smw_gardener.rdf.findings import findings
    from smw_gardener.rdf.graph import Graph
    from smw_gardener.rdf.writing import FORMATS, Counted, format_for, left_out_problems, replacing, write_rdf
    from smw_gardener.report import terminal
    from smw_gardener.report.rdf_findings import findings_json, show_findings

    syntax = format_for(output, [*files, *(rules or ())]) if output else FORMATS[".nt"]
    name, (rule_files, ontologies) = profile_name(profile), split_rules(rules or ())
    graph = Graph([*files, *ontologies], datatypes=datatype_map(name, datatypes))
    limits = Limits(max_rounds or Limits.max_rounds, max_computations, max_facts, max_matches)
    closure = Closure(graph, name, rule_files, limits=limits)
    stated, inferred, found = Counted(closure.each_stated()), Counted(closure.inferred()), findings(closure)
    lines = inferred if only_inferred else chain(stated, inferred)
    if output:
        with replacing(output) as file:
            left_out = write_rdf(file, syntax, lines if syntax == FORMATS[".nt"] else sorted(lines), graph.prefixes)
        graph.problems += left_out_problems(output, left_out)
    elif not as_json:
        with terminal.rdf_output() as file:
            write_rdf(file, syntax, lines, graph.prefixes)
    out = terminal.console(stderr=as_json or not output)
    if as_json:
        from smw_gardener.report.as_json import print_json

        stats = {"asserted": stated.total(), "inferred": inferred.total()}
        report = {"violations": findings_json(closure, found), "problems": list(map(asdict, graph.problems))}
        print_json({"consistent": not found, **report, "stats": stats})
    else:
        show_findings(out, closure, found)
        terminal.show_problems(out, graph.problems)
    verdict = f"inconsistent, with {counted(len(found), 'finding')}" if found else "no inconsistency"
    sizes = f"{counted(stated.total(), 'triple')} asserted, {inferred.total():,} inferred"
    terminal.say(out, (f"{sizes}; {verdict}.", "bold"))
    return 1 if found else 0


def profile_name(text: str | None) -> str:
    name = "".join(filter(str.isalnum, (text or "owl2rl").lower()))
    if name not in ("owl2rl", "rdfs", "none"):
        raise InputError(f'--profile is "{text}". Use owl2rl, rdfs or none.')
    return name
