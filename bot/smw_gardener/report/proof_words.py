"""The words around a proof that the terminal, JSON and the HTML report share."""

from smw_gardener.answers.explaining import Doubt, Explanation
from smw_gardener.answers.origins import Origins, Source
from smw_gardener.explain.doubt import dependence_words
from smw_gardener.explain.parts import Absent
from smw_gardener.explain.repairs import Change, Repair
from smw_gardener.explain.sentences import Sentence, Span, joined, said
from smw_gardener.explain.steps import is_builtin
from smw_gardener.explain.words import Words
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import VIOLATION, Rule, Var
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page

CUT = "The search was cut short: there may be more proofs than these, or shorter ones."


def headline(explanation: Explanation, words: Words) -> Sentence:
    atom = explanation.atom
    if explanation.node:
        return words.part(explanation.node.row)
    if explanation.doubt and atom.relation == VIOLATION:
        return said(words.name(atom.args[0]), f' may break "{words.constraint(atom).name}"')
    if explanation.doubt:
        return words.fact(atom)
    if atom.relation == VIOLATION:
        return said(words.name(atom.args[0]), f' does not break "{words.constraint(atom).name}"')
    return words.part(Absent(atom))


def doubt_steps(doubt: Doubt, words: Words) -> list[tuple[Rule, Sentence]]:
    """Tells, for each rule on the way to the causes, what it cannot know. Steps within one rule are joined."""
    steps: list[tuple[Rule, Sentence]] = []
    for dependence in doubt.path:
        if steps and not steps[-1][1] and steps[-1][0].name == dependence.rule.name:
            steps.pop()
        steps.append((dependence.rule, dependence_words(dependence, words)))
    return [(rule, sentence or said("needs something that is in doubt")) for rule, sentence in steps]


def rule_words(rule: Rule) -> tuple[str, str]:
    """Tells what to call the rule, and where it is."""
    kind = "constraint" if rule.head.relation == VIOLATION else "rule"
    return f'{kind} "{rule.name}"', "built in" if is_builtin(rule) else str(rule.origin)


def source_words(source: Source, site: Site) -> Sentence:
    if not source.page:
        return said("stated by the rules")
    stated = said("stated on ", _titled(source.page, site))
    if not source.redirects:
        return stated
    return said(stated, ", through the redirect ", joined(_titled(page, site) for page in source.redirects))


def repair_words(repair: Repair, words: Words, origins: Origins) -> Sentence:
    def one(change: Change) -> Sentence:
        predicate, subject, value = change.atom.args
        what = said(origins.typed(change.atom))
        if isinstance(value, Var):
            what = said("a category") if predicate == IN_CATEGORY else said("a value for ", words.name(predicate))
        where = {"add": " to ", "remove": " from ", "correct": " on "}[change.action]
        page = _titled(subject, origins.site) if isinstance(subject, Page) else said("some page")
        return said(f"{change.action} ", what, where, page)

    changes = joined(map(one, repair.changes))
    return said(changes, " (tried: that clears it)") if repair.is_tried else changes


def _titled(page: Page, site: Site) -> Sentence:
    return (Span(site.title(page), page),)
