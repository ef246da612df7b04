from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from smw_gardener.cli.options import READING, with_settings

if TYPE_CHECKING:
    from smw_gardener.garden.config.settings import Settings

_FACT = 'Such as "Part of::Ship", "Part of::+" or "Category:Vessel", or the name of a constraint.'


@with_settings(*READING, "materialise")
def explain(
    settings: "Settings",
    title: Annotated[str, Argument(metavar="PAGE", help="A page, or a subobject as Page#name.")],
    fact: Annotated[str | None, Argument(metavar="[FACT]", help=_FACT, show_default=False)] = None,
) -> None:
    """Say why a fact or a warning holds, or why it does not. With no FACT, all about the page."""
    from dataclasses import asdict

    from smw_gardener.answers.explaining import Explainer
    from smw_gardener.garden.opening import viewed
    from smw_gardener.model.wording import counted
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.progress import progress_display
    from smw_gardener.report.proof_json import ProofJson
    from smw_gardener.report.proofs import ProofPrinter

    with ExitStack() as stack:
        with progress_display(quiet=settings.quiet) as progress:
            garden = stack.enter_context(viewed(settings, progress))
            explainer = Explainer(garden)
            subject = explainer.subject(title)
            found = explainer.everything(subject) if fact is None else explainer.one(subject, fact)
        problems = explainer.problems()
        if settings.as_json:
            writer = ProofJson(explainer)
            document = writer.page(subject, found) if fact is None else writer.fact(found)
            print_json(document | {"problems": list(map(asdict, problems))})
        else:
            ProofPrinter(terminal.console(), explainer).show(subject, found)
            near = [p for p in problems if p.source in (explainer.site.title(subject.base), explainer.site.name)]
            terminal.show_problems(aside := terminal.console(stderr=True), near)
            if others := len(problems) - len(near):
                terminal.say(aside, f'"check" lists {counted(others, "other problem")} of the wiki and its rules.')
