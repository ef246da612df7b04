from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from smw_gardener.cli.options import READING, with_settings
from smw_gardener.model.errors import InputError

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

_OUTPUT = (
    "A .trig or .nq file gets two named graphs. Beside a .ttl, .nt or .rdf file goes FILE.inferred.ttl and so on. "
    "Default: TriG on standard output."
)
_ANNOTATIONS = "Add each annotation's author, date, agreements and origin. Reads all histories."


@with_settings(*READING)
def export(
    settings: "Settings",
    target: Annotated[Path | None, Option("--output", metavar="FILE", help=_OUTPUT)] = None,
    only: Annotated[str | None, Option(metavar="asserted|inferred", help="Write just this part.")] = None,
    annotations: Annotated[bool, Option("--annotations", help=_ANNOTATIONS)] = False,
) -> None:
    """Write the wiki's facts as RDF, with the URIs of SMW's own export. Asserted and inferred facts stay apart."""
    from dataclasses import asdict

    from smw_gardener.answers.annotation_export import AnnotationExport
    from smw_gardener.answers.rdf_export import PARTS, RdfExport
    from smw_gardener.garden.opening import viewed
    from smw_gardener.model.wording import counted
    from smw_gardener.rdf.writing import FORMATS, format_for, left_out_problems, replacing, write_rdf
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.progress import progress_display

    parts = (only.strip().lower(),) if only else PARTS
    if parts[0] not in PARTS:
        raise InputError(f'--only is "{only}". Use asserted or inferred.')
    if settings.as_json and not target:
        raise InputError("With --json the RDF cannot go to standard output. Name a file for it with --output.")
    inputs = [*settings.exports, *settings.rules]
    syntax = format_for(target, inputs) if target else FORMATS[".ttl" if only else ".trig"]
    files: dict[Path, tuple[str, ...]] = {target: parts} if target else {}
    if target and not only and not syntax.supports_datasets:
        files = {target: parts[:1], (second := target.with_suffix(f".inferred{target.suffix}")): parts[1:]}
        format_for(second, inputs)
    with progress_display(quiet=settings.quiet) as progress, viewed(settings.but(output=None), progress) as garden:
        reasoner = garden.reasoner
        rdf = AnnotationExport(reasoner, settings) if annotations else RdfExport(reasoner.closure(), settings.wiki)
        problems = list(dict.fromkeys([*garden.problems(reasoner.closure()), *rdf.problems]))
        for path, held in files.items():
            with replacing(path) as file:
                lines = rdf.lines(held, as_graphs=syntax.supports_datasets)
                left_out = write_rdf(file, syntax, lines, rdf.uris.prefixes)
            rdf.counts[held[0]] -= len(left_out)
            problems += left_out_problems(path, left_out)
        if not files:
            with terminal.rdf_output() as file:
                write_rdf(file, syntax, rdf.lines(parts, as_graphs=not only), rdf.uris.prefixes)
    out = terminal.console(stderr=settings.as_json or not target)
    if settings.as_json:
        print_json({"files": list(map(str, files)), "problems": list(map(asdict, problems)), "stats": rdf.counts})
    else:
        terminal.show_problems(out, problems)
    counts = " and ".join(counted(rdf.counts[part], f"{part} triple") for part in parts)
    place = f" to {' and '.join(map(str, files))}" if files else ""
    terminal.say(out, (f"Wrote {counts}{place}.", "bold"))
