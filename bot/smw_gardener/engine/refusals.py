"""Why the engine refuses a program, in words for the rule's author."""

from smw_gardener.engine.fixpoint import Runaway
from smw_gardener.engine.strata import Topic, Unstratified
from smw_gardener.model.errors import RuleError
from smw_gardener.model.literals import show
from smw_gardener.model.rules import FACT, Not, Rule
from smw_gardener.model.site import Site


class Refused(RuleError):
    """The engine cannot run the program. Leaving out one of `rules` removes this cause."""

    def __init__(self, rules: list[Rule], fault: str, remedy: str) -> None:
        super().__init__(rules[0].origin, rules[0].name, fault, remedy, rules[0].text)
        self.rules = rules


def refusal(cause: Runaway | Unstratified) -> Refused:
    if isinstance(cause, Runaway):
        remedy = "Add a condition that bounds it, such as a comparison, or raise the limit in the config."
        return Refused([cause.rule], f"it runs away: it {cause.what}.", remedy)
    first, *others = cause.rules
    names = [name for name in map(_name, cause.topics) if name] or ["its own conclusion"]
    what = "negation" if any(isinstance(condition, Not) for condition in first.body) else "count, sum, min or max"
    fault = f"its {what} runs through a cycle: {' depends on '.join([*names, names[0]])}."
    if also := [f'"{rule.name}" ({rule.origin})' for rule in others if rule.name != first.name]:
        fault += f" Also in the cycle: {', '.join(dict.fromkeys(also))}."
    remedy = "Change a rule, or the wiki's hierarchy, so that nothing depends on its own absence or its own count."
    return Refused(cause.rules, fault, remedy)


def _name(topic: Topic) -> str:
    if topic.relation != FACT:
        return ""
    term = topic.category or topic.predicate
    name = show(Site(), term) if term else "any property"
    return "any category" if name.endswith(":_INST") else name
