"""`suggest` on the workload's facts with no rules, and on two wikis that are made to be hard for it."""

import random
from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path

from benchmarks import workload
from benchmarks.measure import Answers
from benchmarks.workload import Triple


def write_facts(folder: Path, pages: Iterable[list[Triple]]) -> None:
    with (folder / "facts.tsv").open("w") as table:
        table.writelines(f"{name}\t{subject}\t{value}\n" for subject, name, value in chain.from_iterable(pages))


def with_hubs(facts: int) -> Iterator[list[Triple]]:
    """Makes every page link to one of three, and nine in ten of those links go back too."""
    for number, page in enumerate(workload.pages(facts * 5 // 6)):
        subject, hub = page[0][0], f"hub{number % 3}"
        yield [*page, (subject, "Member_of", hub)]
        if number % 10:
            yield [(hub, "Has_member", subject)]


def wide(facts: int) -> Iterator[list[Triple]]:
    """Spreads the links over 2,000 properties, in pairs of inverses of which one in ten facts is missing."""
    rng, count = random.Random(1), facts // workload.FACTS_PER_PAGE
    pages: list[list[Triple]] = [[] for _ in range(count)]
    for number in range(facts // 2):
        one, other, pair = rng.randrange(count), rng.randrange(count), number % 1000
        pages[one].append((f"p{one}", f"To_{pair}", f"p{other}"))
        if rng.random() < 0.9:
            pages[other].append((f"p{other}", f"From_{pair}", f"p{one}"))
    return filter(None, pages)


def suggest(folder: Path) -> Answers:
    """Does all that the command does once the pages are read: the facts go into the engine, and are surveyed."""
    from benchmarks.stored import Stored
    from smw_gardener.model.facts import HAS_TYPE, Fact, prop
    from smw_gardener.model.redirects import Redirects
    from smw_gardener.model.schema import Schema
    from smw_gardener.model.site import Site
    from smw_gardener.model.values import Text
    from smw_gardener.suggest.evidence import Evidence
    from smw_gardener.suggest.present import PresentRules
    from smw_gardener.suggest.survey import from_evidence
    from smw_gardener.syntax.compiler.rule_file import builtin_program
    from smw_gardener.syntax.context import Context

    types = [Fact(prop(name), HAS_TYPE, Text("Number")) for name in ("Size", "Year")]
    context = Context.plain(Schema(Site(), types, Redirects({})))
    stored = Stored(folder / "state.db", new=True)
    stored.program = builtin_program(context)
    with (folder / "facts.tsv").open() as table:
        rows = map(str.split, table)
        stored.first_pass((f"{page} {n}", facts) for n, (page, facts) in enumerate(groupby(rows, itemgetter(1))))
    found = from_evidence(Evidence(stored.engine, context), PresentRules(stored.program), set(), {}, [])
    print(f"  {len(found.rules):,} rules, {len(found.constraints):,} constraints, {len(found.findings):,} findings")
    return lambda: ()
