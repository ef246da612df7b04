"""Which of the wiki's rules is to blame when the engine refuses the whole.

A refusal names the rule that negates or runs away. That may be an old and trusted one, which a newcomer has only
closed a cycle around. So the rules are ranked, and the first is blamed that the ones before it cannot bear.
"""

from collections.abc import Callable
from functools import cache

from smw_gardener.engine.engine import Engine
from smw_gardener.engine.refusals import Refused
from smw_gardener.model.rules import Program


def first_refused(engine: Engine, with_first: Callable[[int], Program], count: int) -> tuple[int, Refused] | None:
    """The place of that rule among `count`, with its refusal; or None if the program is refused without any of them.

    `with_first` gives the program with that many of them. Most cycles show without any facts, which is far quicker.
    """
    for new_engine in (Engine.in_memory, lambda: engine):

        @cache
        def refusal(size: int, new_engine: Callable[[], Engine] = new_engine) -> Refused | None:
            return _trial(new_engine(), with_first(size))

        if refusal(count):
            low, high = -1, count
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (low, middle) if refusal(middle) else (middle, high)
            return (high - 1, found) if high and (found := refusal(high)) else None
    return None


def _trial(engine: Engine, program: Program) -> Refused | None:
    """Leaves the engine as it was, so that its next update tells all that has changed."""
    db = engine.store.db
    db.execute("SAVEPOINT trial")
    try:
        engine.update(program)
    except Refused as refusal:
        return refusal
    finally:
        if db.in_transaction:
            db.execute("ROLLBACK TO trial")
            db.execute("RELEASE trial")
        engine.store.forget()
    return None
