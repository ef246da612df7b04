"""The bot for Python scripts. Import these names from `smw_gardener` itself."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rich.console import Console

from smw_gardener.answers import queries, stable_models
from smw_gardener.answers.doubtful_results import DoubtfulResult
from smw_gardener.answers.ontology_explaining import explain_arguments
from smw_gardener.answers.stable_answers import quantifier_of
from smw_gardener.answers.stable_models import Models as Models
from smw_gardener.garden import passes, undo
from smw_gardener.garden.config import file as config_file
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.opening import consulted
from smw_gardener.garden.result import Result
from smw_gardener.model.doubt import Quantifier
from smw_gardener.model.errors import Problem
from smw_gardener.report.proof_json import ProofJson
from smw_gardener.report.proofs import ProofPrinter
from smw_gardener.report.results import answer_json
from smw_gardener.suggest.suggestions import Suggestions
from smw_gardener.wiki.protocol import Progress, no_progress


@dataclass(frozen=True)
class Answer:
    """The answer to a query."""

    results: dict[str, dict[str, list[str]]]
    """For each title, in the query's order, the values under the label of each printout."""
    total: int
    """How many results there are without offset and limit."""
    problems: list[Problem]
    in_doubt: list[DoubtfulResult]
    """The pages that may be results too, and the results that may have more values."""
    is_cut: bool = False
    """Whether a limit on the search for stable models left something in doubt."""


@dataclass(frozen=True)
class Explanation:
    """Why something holds, or why it does not."""

    text: str
    """What `smw-gardener explain` prints."""
    data: dict[str, Any]
    """The proofs, as `smw-gardener explain --json` gives them."""
    problems: list[Problem]


def load_settings(path: str | Path = config_file.DEFAULT_PATH, **changes: Any) -> Settings:
    """Reads a config file. The changes win over it, as options do on the command line. Raises InputError."""
    if isinstance(changes.get("rules"), str | Path):
        changes["rules"] = [changes["rules"]]
    return config_file.load_settings(Path(path), changes)


class Gardener:
    """The bot on one wiki. Each method does what the command of its name does, on the wiki as it is then.

    Nothing stays open between calls. `progress` is told what is being done, how much is done, and the total if it is
    known. Each method raises a GardenerError if it cannot do its work at all.
    """

    def __init__(self, settings: Settings, progress: Progress = no_progress) -> None:
        self.settings, self._progress = settings, progress

    def run(self, *titles: str, full: bool = False) -> Result:
        """Makes one pass, and saves what follows on the named pages, or on all. Look at the result's `failure`."""
        return passes.run(self.settings, titles, full=full, progress=self._progress)

    def dry_run(self, *titles: str, full: bool = False) -> Result:
        """Plans the edits of a pass, and saves nothing."""
        return passes.dry_run(self.settings, titles, full=full, progress=self._progress)

    def check(self, *titles: str) -> Result:
        """Lists the violations of the named pages, or of all."""
        return passes.check(self.settings, titles, progress=self._progress)

    def suggest(self) -> Suggestions:
        """Proposes rules, constraints and mends from what the wiki already says, and saves nothing."""
        from smw_gardener.suggest.survey import survey  # NumPy and SciPy are slow to import

        return survey(self.settings, self._progress)

    def ask(self, query: str, models: Quantifier | None = None) -> Answer:
        """Answers an SMW query, which may have printouts and parameters, over asserted and inferred facts.

        With `models`, what holds in "some" stable model counts too, or what holds in "every" one.
        """
        quantifier = None if models is None else quantifier_of(models)
        with consulted(self.settings, self._progress) as garden:
            answer = queries.ask(garden.reasoner, query, models=quantifier)
        rows = answer_json(garden.wiki.site, answer, with_program=False)["results"]
        results = {row["title"]: row["printouts"] for row in rows}
        return Answer(results, answer.total, answer.problems, answer.in_doubt, answer.is_cut)

    def models(self, *titles: str, limit: int = stable_models.DEFAULT_LIMIT) -> Models:
        """Lists up to `limit` stable models for each independent part of what the rules leave open."""
        with consulted(self.settings, self._progress) as garden:
            return stable_models.models(garden, titles, limit)

    def explain(self, title: str, fact: str | None = None) -> Explanation:
        """Explains one fact or constraint of a page, or else all that is inferred about it."""
        with consulted(self.settings, self._progress) as garden:
            explainer, subject, found = explain_arguments(garden, title, fact)
            writer = ProofJson(explainer)
            data = writer.page(subject, found) if subject and fact is None else writer.fact(found)
            text = io.StringIO()
            ProofPrinter(Console(file=text, force_terminal=False), explainer).show(subject, found)
            return Explanation(text.getvalue().rstrip(), data, explainer.problems())

    def undo(self, *titles: str, dry_run: bool = False) -> Result:
        """Removes what the bot wrote from the named pages, or from all that it may edit."""
        return undo.undo(self.settings, titles, dry_run=dry_run, progress=self._progress)
