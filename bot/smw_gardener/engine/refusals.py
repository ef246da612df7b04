"""Why the engine refuses a program, in words for the rule's author."""

from smw_gardener.engine.join import is_calculation
from smw_gardener.engine.limits import Runaway
from smw_gardener.engine.strata import CountsItself, Topic
from smw_gardener.model.errors import RuleError
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Aggregate, Atom, Compare, Rule
from smw_gardener.model.safety import MAX_ATOMS
from smw_gardener.model.site import Site

_MAX_TESTS = 800  # SQLite nests an expression at most 1,000 deep


class Refused(RuleError):
    """The engine cannot run the program. Leaving out one of `rules` removes this cause."""

    def __init__(self, rules: list[Rule], fault: str, remedy: str) -> None:
        super().__init__(rules[0].origin, rules[0].name, fault, remedy, rules[0].text)
        self.rules = rules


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
        remedy = "Add a condition that bounds it, such as a comparison"
        if not cause.key:
            return Refused([cause.rule], f"it runs away: it {cause.what}.", f"{remedy}.")
        return Refused([cause.rule], f"it runs away: it {cause.what} ({cause.key}).", f"{remedy}, or raise that limit.")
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
