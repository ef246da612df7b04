"""Finds out whether a name in a rule or query is one more name of a property that SMW or an extension defines."""

from dataclasses import astuple

from smw_gardener.garden.state.database import State
from smw_gardener.model.site import Predefined
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.vocabulary import TERMS
from smw_gardener.wiki.protocol import Known, Wiki

_NOTE = "predefined names"


class PredefinedNames:
    """The wiki cannot list such names, so it is asked about each, once. The answers are kept in the state."""

    def __init__(self, wiki: Wiki, state: State, known: Known) -> None:
        self._wiki, self._state, self._known = wiki, state, known
        self._version = digest(wiki.site.smw_version, wiki.site.predefined)
        self._answers: dict[str, Predefined | None] = {}
        version, answers = state.note(_NOTE, ["", {}])
        if version != self._version:
            self._ask([*TERMS, *answers])
            return
        for name, answer in answers.items():
            self._answers[name] = Predefined(answer[0], answer[1], tuple(answer[2])) if answer else None

    def identify(self, name: str) -> Predefined | None:
        if name not in self._answers:
            self._ask([name])
        return self._answers.get(name)

    def _ask(self, names: list[str]) -> None:
        if not self._wiki.site.smw_version:
            return
        found = self._wiki.identify(names, self._known)
        self._answers.update({name: found.get(name) for name in names})
        answers = {name: astuple(answer) if answer else None for name, answer in self._answers.items()}
        self._state.set_note(_NOTE, [self._version, answers])
