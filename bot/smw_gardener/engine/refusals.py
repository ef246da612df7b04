"""Why the engine refuses a program, in words for the rule's author."""

from collections.abc import Mapping

from smw_gardener.engine.join import is_calculation
from smw_gardener.engine.limits import Runaway
from smw_gardener.engine.strata import CountsItself, Topic
from smw_gardener.model.errors import RuleError
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Aggregate, Atom, Compare, Rule, Var
from smw_gardener.model.safety import MAX_ATOMS
from smw_gardener.model.site import Site
from smw_gardener.model.values import Value

_MAX_TESTS = 800  # SQLite nests an expression at most 1,000 deep


class Refused(RuleError):
    """The engine cannot run the program. Leaving out one of `rules` removes this cause."""

    def __init__(self, rules: list[Rule], fault: str, remedy: str) -> None:
        super().__init__(rules[0].origin, rules[0].name, fault, remedy, rules[0].text)
        self.rules = rules


class RanAway(Refused):
    """A rule does more work than a limit allows. Without it, or without its instances for `bindings`, the rest may run.

    The update after that can name another rule, or the same rule with other bindings.
    """

    def __init__(self, cause: Runaway) -> None:
        self.rule = cause.rule
        """The rule that multiplies, which need not be the one that was running when the limit was met."""
        self.bindings: Mapping[Var, Value] = cause.bindings
        """For a rule whose property or category is a variable, the one for which it runs away. Otherwise empty."""
        self.limit = cause.key
        """The config key of the limit that it met, or "" if that cannot be raised."""
        names = " and ".join(show(Site(), value) for value in self.bindings.values())
        fault = f"it runs away for {names}: it {cause.what}" if names else f"it runs away: it {cause.what}"
        remedy = "Add a condition that bounds it, such as a comparison"
        if self.limit:
            super().__init__([self.rule], f"{fault} ({self.limit}).", f"{remedy}, or raise that limit.")
        else:
            super().__init__([self.rule], f"{fault}.", f"{remedy}.")


def check_size(rule: Rule) -> None:
    """Raises Refused if SQLite could not take the rule's statements. Each computed value is a table of the join."""
    atoms = {condition for condition in rule.body if isinstance(condition, Atom)}
    computed = [c for c in rule.body if isinstance(c, Aggregate) or (isinstance(c, Compare) and is_calculation(c))]
    for count, most, what in (
        (len(atoms) + len(computed), MAX_ATOMS, "conditions that look something up or compute a value"),
        (len(rule.body) + sum(len(atom.args) for atom in (rule.head, *atoms)), _MAX_TESTS, "conditions and arguments"),
    ):
        if count > most:
            fault = f"it is too large: it has more than {most} {what}."
            raise Refused([rule], fault, "Move some of them into a rule of their own.")


def refusal(cause: Runaway | CountsItself) -> Refused:
    if isinstance(cause, Runaway):
        return RanAway(cause)
    first, *others = cause.rules
    names = [name for name in map(topic_name, cause.topics) if name] or ["its own conclusion"]
    fault = f"its count, sum, min or max runs through a cycle: {' depends on '.join([*names, names[0]])}."
    if also := [f'"{rule.name}" ({rule.origin})' for rule in others if rule.name != first.name]:
        fault += f" Also in the cycle: {', '.join(dict.fromkeys(also))}."
    return Refused(cause.rules, fault, "Change one of the rules, so that nothing depends on its own count.")


def topic_name(topic: Topic, site: Site | None = None) -> str:
    """The title of its category or property, or "" for a helper relation."""
    if topic.relation != FACT:
        return ""
    term = topic.category or topic.predicate
    name = show(site or Site(), term) if term else "any property"
    return "any category" if name.endswith(":_INST") else name
