from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from smw_gardener.cli.commands.reason import Datatypes, Profile, profile_name
from smw_gardener.model.errors import InputError
from smw_gardener.model.wording import counted

_MAX_SHOWN = 20


def entails(
    premise: Annotated[Path, Argument(metavar="A", help="An RDF file, or a wiki export.")],
    conclusion: Annotated[Path, Argument(metavar="B", help="Another of the same kind.")],
    profile: Profile = None,
    entailment: Annotated[str | None, Option(metavar="weak|strong", help="For wiki exports. Default: weak.")] = None,
    vocabulary: Annotated[
        bool, Option("--vocabulary", help="For wiki exports: also apply the bot's vocabulary and A's own rules.")
    ] = False,
    rules: Annotated[list[Path] | None, Option(metavar="FILE", help="Further rules. Repeatable.")] = None,
    config: Annotated[Path | None, Option(metavar="FILE", help="For wiki exports: a config to reason by.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print one JSON document, and all else on standard error.")] = False,
    datatypes: Datatypes = None,
) -> int:
    """Tell whether A entails B, with proofs for RDF, or else the first thing that does not follow, and exit with 1."""
    from dataclasses import asdict

    from smw_gardener.answers.entailment import graph_entails, is_wiki_export, wiki_entails
    from smw_gardener.garden.config.file import load_settings
    from smw_gardener.garden.reasoning import rulebook
    from smw_gardener.report import terminal
    from smw_gardener.report.as_json import print_json
    from smw_gardener.report.graph_proofs import GraphProofJson, show_explanations

    is_wiki = is_wiki_export(premise)
    if is_wiki != is_wiki_export(conclusion):
        wiki, other = (premise, conclusion) if is_wiki else (conclusion, premise)
        raise InputError(f'{wiki} is a wiki export, and {other} is not. "smw-gardener export" turns a wiki into RDF.')
    if is_wiki:
        if profile or datatypes is not None:
            option = "--profile" if profile else "--datatypes"
            raise InputError(f"{option} is for RDF files. For wiki exports, use --entailment weak or strong.")
        options = {"rules": rules or [], **({"entailment": entailment} if entailment else {})}
        settings = load_settings(config, options, use_default=False)
        rulebook.check_files(settings.rules)
        verdict = wiki_entails(premise, conclusion, settings, with_rules=bool(vocabulary or config or rules))
    elif entailment or vocabulary or config:
        raise InputError("--entailment, --vocabulary and --config are for wiki exports. For RDF files, use --profile.")
    else:
        verdict = graph_entails(premise, conclusion, profile_name(profile), rules or (), datatypes)
    out = terminal.console(stderr=as_json)
    if as_json:
        missing = {"title": verdict.title or None, "fact": verdict.missing} if verdict.missing else None
        document: dict[str, object] = {"entailed": not missing, "missing": missing}
        if verdict.explainer:
            nodes = list(map(GraphProofJson(verdict.explainer).explanation, verdict.explanations))
            document |= {"triples": nodes, "unexplained": verdict.unexplained}
        print_json(document | {"problems": list(map(asdict, verdict.problems))})
    else:
        terminal.show_problems(out, verdict.problems)
    if verdict.missing:
        place = f"{verdict.title}: " if verdict.title else ""
        terminal.say(out, (f"{premise} does not entail {conclusion}.", "bold"), " This does not follow:")
        terminal.say(out, f"    {place}{verdict.missing}")
    else:
        terminal.say(out, (f"{premise} entails {conclusion}.", "bold"))
    if verdict.explainer and verdict.explanations and not as_json:
        terminal.say(out)
        show_explanations(out, verdict.explainer, verdict.explanations[:_MAX_SHOWN])
        if others := len(verdict.explanations[_MAX_SHOWN:]) + verdict.unexplained:
            terminal.say(out, f'… and {counted(others, "more triple")}. "smw-gardener explain" proves any of them.')
    return 1 if verdict.missing else 0
