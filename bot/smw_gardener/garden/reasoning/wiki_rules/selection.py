"""The rules that are written on the wiki: which are in force, and what their authors are told of the others.

A fault in one of them never stops a pass.
"""

from collections.abc import Iterable, Iterator, MutableMapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from smw_gardener.garden.reasoning.wiki_rules.calls import (
    APPLY,
    LOCAL,
    WIKI_WIDE,
    compile_call,
    key_of,
    page_rows,
    takes_part,
)
from smw_gardener.garden.reasoning.wiki_rules.history import History, Trust, Version, argument, content, earlier_forms
from smw_gardener.model.errors import Problem, RuleError
from smw_gardener.model.messages.phrases import chained, joined, phrase
from smw_gardener.model.rules import VIOLATION, Constraint, Obstacle, Program, Row, Rule, RuleKey, Severity
from smw_gardener.model.values import Page, Record, Text
from smw_gardener.model.wording import shortened, suggestion
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.compiler.scope import DECLARED, INCLUDES, rule_key
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.protocol import Directive, Known, Wiki

__all__ = ["BROKEN", "UNTRUSTED", "Trust", "WikiRules", "page_rows"]

BROKEN, UNTRUSTED = "Broken rule", "Rule not in force"
MAX_LOCAL_RULES = 1_000
"""Different ones. The same call on many pages counts once."""


@dataclass
class _Selection:
    in_force: dict[str, Program] = field(default_factory=dict)
    """By key, those with the better claim first."""
    remarks: Program = field(default_factory=Program)


class WikiRules:
    """`directives` holds each page with each of its calls. `memory` is a cache of histories."""

    def __init__(
        self, wiki: Wiki, context: Context, trust: Trust, directives: Iterable[tuple[Page, Directive]],
        memory: MutableMapping[str, str], known: Known,
    ) -> None:  # fmt: skip
        self._wiki, self._context, self._trust = wiki, context, trust
        self._site = context.site
        self._history = History(wiki, known, context.schema, trust, memory)
        self._calls: dict[tuple[Page, tuple[str, ...]], tuple[Directive, list[Page]]] = {}
        """Each call as it is written on some page, with the pages that include it."""
        for page, call in directives if trust.mode != "off" else ():
            is_open = (
                call.name in LOCAL and page == call.written_on and any("{{{" in a for a in call.arguments.values())
            )
            if call.name in (*WIKI_WIDE, *LOCAL, APPLY) and not is_open and call.written_on.namespace % 2 == 0:
                self._calls.setdefault((call.written_on, content(call)), (call, []))[1].append(page)
        self._outcomes: dict[str, Program | str] = {}
        """For each key, the compiled rule or why it cannot be used."""
        self._written: dict[tuple[str, str], Directive] = {}
        """For the source and name of each rule in force, its call."""
        self._refused: dict[RuleKey, Obstacle] = {}
        self.clauses: list[Rule] = []
        """Those of the rules in force, with the weakest claim first."""

    def added_to(self, base: Program, refused: Sequence[Obstacle]) -> Program:
        """Gives `base` with the wiki's rules. Where the engine has refused one, its last good version runs too."""
        self._refused = {obstacle.rule: obstacle for obstacle in refused if not obstacle.page}
        selection = self._select(base)
        self.clauses = [rule for part in reversed(selection.in_force.values()) for rule in part.rules]
        program = Program()
        for part in (base, selection.remarks, *selection.in_force.values()):
            program.extend(part)
        return program

    def author_of(self, rule: Rule) -> str | None:
        """Who gave the rule the form in which it is in force. None if it is not written on the wiki."""
        call = self._written.get((rule.origin.source, rule.name))
        return self._history.author_of(call) if call else None

    def _select(self, base: Program) -> _Selection:
        selection = _Selection()
        pages = sorted({call.written_on for call, _ in self._calls.values() if call.name in WIKI_WIDE})
        for page in sorted(pages, key=self._last_edited):
            self._select_wiki_wide(page, selection)
        local = [(call, pages) for call, pages in self._calls.values() if call.name in LOCAL]
        limit = len(selection.in_force) + MAX_LOCAL_RULES
        for call, including in sorted(local, key=lambda item: (-len(item[1]), item[0].written_on)):
            if len(selection.in_force) >= limit and key_of(call) not in selection.in_force:
                self._note(selection, call, phrase("rule-too-many", count=MAX_LOCAL_RULES))
            elif (
                used := self._select_one(call, self._history.versions(call.written_on), selection)
            ) and used is not call:
                rows = (Row(INCLUDES, (Text(key_of(used)), p)) for p in including if takes_part(p, self._site))
                selection.remarks.rows += rows
        self._check_applied(base, selection)
        return selection

    def _last_edited(self, page: Page) -> str:
        return next((version.timestamp for version in self._history.versions(page) if not version.is_passive), "")

    def _select_wiki_wide(self, page: Page, selection: _Selection) -> None:
        """The rules of the page's last trusted version are in force, whatever others have made of them since."""
        present = _wiki_wide(next(self._history.versions(page), None))
        trusted = _wiki_wide(next(self._history.trusted_versions(page), None))
        names = (argument(call, "name") for call in (*present.values(), *trusted.values()))
        selection.remarks.rows += [Row(DECLARED, (Text(name),)) for name in names if name]
        for call in trusted.values():
            self._select_one(call, self._history.trusted_versions(page), selection, is_present=content(call) in present)
        if present.keys() != trusted.keys():
            what = phrase("rule-change-untrusted" if trusted else "rule-untrusted")
            message = joined(" ", [what, self._how_to_trust()])
            self._note(selection, next(iter((present or trusted).values())), message)
            if self._wiki.is_live:
                _warn(selection, page, UNTRUSTED, message, "suggestion")
        elif not present:
            call = next(call for call, _ in self._calls.values() if call.written_on == page and call.name in WIKI_WIDE)
            message = phrase("rule-called-indirectly", call=_call_name(call))
            self._note(selection, call, message)
            _warn(selection, page, BROKEN, message, "error")

    def _how_to_trust(self) -> str:
        if not self._wiki.is_live:
            return phrase("rule-trust-export")
        groups = [phrase("rule-trust-groups", groups=", ".join(self._trust.groups))] if self._trust.groups else []
        editors = [editor for editor in (*groups, *self._trust.users) if editor]
        if not editors:
            return phrase("rule-trust-protect")
        who = chained("list-or", editors)
        return phrase("rule-trust-protect-or-save", editors=who)

    def _select_one(
        self, call: Directive, versions: Iterator[Version], selection: _Selection, is_present: bool = True
    ) -> Directive | None:
        """Puts the call in force, or else its last good form, and returns that."""
        used, refusal = None, None
        for form in chain([call], earlier_forms(call, versions)):
            if isinstance(program := self._outcome(form), Program):
                selection.in_force.setdefault(key_of(form), program)
                self._written |= {(rule.origin.source, rule.name): form for rule in program.rules}
                stopped = next((self._refused[r.key] for r in program.rules if r.key in self._refused), None)
                if not stopped:
                    used = form
                    break
                refusal = refusal or stopped
        if used is not call and is_present:
            name = argument(call, "name")
            subject = phrase("rule-named", name=name) if name else phrase("rule-unnamed", call=_call_name(call))
            fate = "rule-broken-kept" if used else "rule-broken"
            if refusal and isinstance(self._outcome(call), Program):  # its suspension is listed as a problem
                message = phrase(fate, rule=subject, fault=f"{refusal.fault} {refusal.remedy}")
            else:
                message = phrase(fate, rule=subject, fault=str(self._outcome(call)))
                self._note(selection, call, message)
            _warn(selection, call.written_on, BROKEN, message, "error")
        return used

    def _outcome(self, call: Directive) -> Program | str:
        if (key := key_of(call)) not in self._outcomes:
            try:
                self._outcomes[key] = compile_call(call, self._context)
            except RuleError as error:
                self._outcomes[key] = _words(error)
        return self._outcomes[key]

    def _check_applied(self, base: Program, selection: _Selection) -> None:
        names = {rule.name for rule in base.rules}
        names |= {argument(call, "name") for call, _ in self._calls.values() if call.name in WIKI_WIDE}
        keys = set(map(rule_key, names))
        for call in (call for call, _ in self._calls.values() if call.name == APPLY):
            for name in (name for name in call.arguments.values() if name and "{{{" not in name):
                if rule_key(name) not in keys:
                    self._note(selection, call, f'no rule is named "{name}".{suggestion(name, sorted(names))}')

    def _note(self, selection: _Selection, call: Directive, message: str) -> None:
        selection.remarks.problems.append(Problem(self._site.title(call.written_on), message, call.line))


def _wiki_wide(version: Version | None) -> dict[tuple[str, ...], Directive]:
    return {content(call): call for call in (version.directives if version else ()) if call.name in WIKI_WIDE}


def _call_name(call: Directive) -> str:
    return "{{" + call.name + "}}"


def _warn(selection: _Selection, page: Page, name: str, message: str, severity: Severity) -> None:
    key = f"{name} {digest(message)}"
    selection.remarks.constraints.append(Constraint(key, name, message, (), severity))
    selection.remarks.rows.append(Row(VIOLATION, (page, Text(key), Record(()))))


def _words(error: RuleError) -> str:
    """Puts the error on one line, where the text that follows the caret stands in for it."""
    place = f' (At "{shortened(error.text_at_caret, 40)}")' if error.text_at_caret else ""
    return f"{error.fault}{place} {error.remedy}"
