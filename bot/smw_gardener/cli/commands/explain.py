from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument

from smw_gardener.cli.commands.reason import Datatypes, Profile, profile_name
from smw_gardener.cli.options import READING, with_settings
from smw_gardener.model.errors import InputError

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

_PAGE = "A page, a subobject as Page#name, or an RDF file."
_FACT = (
    'Such as "Part of::Ship", "Part of::+" or "Category:Vessel", or the name of a constraint. '
    'For an RDF file, a triple such as "ex:ann a ex:Person".'
)


@with_settings(*READING, "materialise")
def explain(
    load_settings: "Callable[[], Settings]",
    given: Mapping[str, Any],
    title: Annotated[str, Argument(metavar="PAGE", help=_PAGE)],
    fact: Annotated[str | None, Argument(metavar="[FACT]", help=_FACT, show_default=False)] = None,
    profile: Profile = None,
    datatypes: Datatypes = None,
) -> None:
    """Say why a fact or a warning holds, or why it does not. With no FACT, all about the page."""
    from smw_gardener.answers.graph_explaining import is_named_as_rdf

    has_rdf_options = profile is not None or datatypes is not None
    may_be_file = "wiki" not in given and (has_rdf_options or is_named_as_rdf(title))
    if may_be_file and (has_rdf_options or Path(title).is_file() or not load_settings().wiki):
        _explain_file(Path(title), fact, profile_name(profile), datatypes, given)
    elif has_rdf_options:
        raise InputError("--profile and --datatypes are for an RDF file, and --wiki is for a page. Take one out.")
    else:
        _explain_page(load_settings(), title, fact)


def _explain_page(settings: "Settings", title: str, fact: str | None) -> None:
    from smw_gardener.answers.ontology_explaining import explain_arguments
    from smw_gardener.garden.opening import consulted
    from smw_gardener.model.wording import counted
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.progress import progress_display
    from smw_gardener.report.proof_json import ProofJson
    from smw_gardener.report.proofs import ProofPrinter

    with ExitStack() as stack:
        with progress_display(quiet=settings.quiet) as progress:
            garden = stack.enter_context(consulted(settings, progress))
            explainer, subject, found = explain_arguments(garden, title, fact)
        problems = explainer.problems()
        if settings.as_json:
            writer = ProofJson(explainer)
            document = writer.page(subject, found) if subject and fact is None else writer.fact(found)
            print_json(document | {"problems": list(map(asdict, problems))})
        else:
            ProofPrinter(terminal.console(), explainer).show(subject, found)
            places = [explainer.site.name, *([explainer.site.title(subject.base)] if subject else [])]
            near = [problem for problem in problems if problem.source in places]
            terminal.show_problems(aside := terminal.console(stderr=True), near)
            if others := len(problems) - len(near):
                terminal.say(aside, f'"check" lists {counted(others, "other problem")} of the wiki and its rules.')


def _explain_file(
    path: Path, triple: str | None, profile: str, datatypes: str | None, given: Mapping[str, Any]
) -> None:
    from smw_gardener.answers.graph_explaining import explain_file
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.graph_proofs import GraphProofJson, show_explanations

    if for_wikis := [name for name in given if name not in ("rules", "json")]:
        raise InputError(f"--{for_wikis[0]} is for a wiki, and {path} is taken for an RDF file. Take it out.")
    explainer, found = explain_file(path, triple, profile, given.get("rules", ()), datatypes)
    if given.get("json"):
        writer = GraphProofJson(explainer)
        document = {"violations": list(map(writer.explanation, found))} if triple is None else writer.fact(found)
        print_json(document | {"problems": list(map(asdict, explainer.problems))})
        return
    show_explanations(out := terminal.console(), explainer, found)
    if not found:
        terminal.say(out, f"{path} has no inconsistency. To see why a triple holds, name it after the file.")
    terminal.show_problems(terminal.console(stderr=True), explainer.problems)
