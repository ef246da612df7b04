"""What could not be read from an export, as one problem for each cause."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from smw_gardener.model.errors import Problem
from smw_gardener.wiki.export.reader import Stamp
from smw_gardener.wiki.wikitext.functions import is_unknown

_MOST_NAMED = 5


@dataclass
class _Cause:
    """The pages that one cause affects, and the templates or names that it comes through."""

    first_page: str = ""
    pages: int = 0
    names: Counter[str] = field(default_factory=Counter)

    def note(self, title: str, names: Iterable[str] = ()) -> None:
        self.first_page = self.first_page or title
        self.pages += 1
        self.names.update(names)

    def affected(self) -> str:
        return f"1 page ({self.first_page})" if self.pages == 1 else f"{self.pages} pages (such as {self.first_page})"

    def commonest(self) -> str:
        return self.names.most_common(1)[0][0] if self.names else self.first_page

    def listed(self) -> str:
        names = [name for name, _ in self.names.most_common(_MOST_NAMED)]
        if len(self.names) > len(names):
            names.append(f"{len(self.names) - len(names)} more")
        return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


class Shortfalls:
    """Counts the pages that each cause affects."""

    def __init__(self) -> None:
        self._functions: dict[str, _Cause] = defaultdict(_Cause)
        self._others: dict[str, _Cause] = defaultdict(_Cause)
        self._missing = _Cause()
        self._refused = _Cause()
        self._plain_lists = _Cause()
        self._unanswered: dict[str, str] = {}

    def note(self, title: str, stamp: Stamp) -> None:
        for function, templates in stamp.unevaluated.items():
            self._functions[function].note(title, templates)
        for function, reason in stamp.unanswered.items():
            self._unanswered.setdefault(function, f"A query on {title} has no sure answer, because {reason}.")
        if stamp.needs_plain_lists:
            self._plain_lists.note(title, stamp.needs_plain_lists)
        for cause in stamp.other_causes:
            self._others[cause].note(title)
        if stamp.missing:
            self._missing.note(title, stamp.missing)
        if stamp.refused_names:
            self._refused.note(title, (f'"{name}"' for name in stamp.refused_names))

    def problems(self) -> Iterator[Problem]:
        for function, cause in sorted(self._functions.items()):
            yield Problem(cause.commonest(), _not_evaluated(function, cause, self._unanswered.get(function, "")))
        if (lists := self._plain_lists).pages:
            fault = (
                f"Annotations of {lists.affected()} come from format=list in {lists.listed()}. The bot reads that as "
                "plain text, as SMW prints it before version 3 or with $smwgPlainList. Other wikis add markup to it, "
                "and do not store these annotations."
            )
            yield Problem(lists.commonest(), f"{fault} Write format=plainlist, which needs no setting.")
        if (missing := self._missing).pages:
            verb, pronoun = ("is", "it") if len(missing.names) == 1 else ("are", "them")
            fault = f"{missing.listed()} {verb} not in the export, which affects {missing.affected()}"
            remedy = f"If the wiki has {pronoun}, export again with templates included."
            yield Problem(missing.commonest(), f"{fault}. {remedy}")
        if (refused := self._refused).pages:
            fault = f"SMW refuses {refused.listed()} as the name of a property, so annotations of {refused.affected()}"
            remedy = (
                "Choose a name that starts with neither - nor _, and has no dot and none of # ? ! * + % [ ] { } < > |"
            )
            yield Problem(refused.first_page, f"{fault} state nothing. {remedy}")
        for reason, cause in sorted(self._others.items()):
            message = f"Facts may be missing from {cause.affected()}: {reason}. Mend that, or use the live wiki."
            yield Problem(cause.first_page, message)


def _not_evaluated(function: str, cause: _Cause, why_unanswered: str) -> str:
    call = f"{function} in {cause.listed()}" if cause.names else function
    fault = "is left unanswered" if why_unanswered else "is not evaluated in an export"
    message = f"{call} {fault}, and may hide annotations of {cause.affected()}."
    if is_unknown(function):
        return f"{message} If it only displays, list it under harmless_functions. If not, use the live wiki."
    if why_unanswered:
        return f"{message} {why_unanswered} Change that, or use the live wiki."
    return f"{message} Use the live wiki to read them."
