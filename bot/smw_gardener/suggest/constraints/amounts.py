"""Checks on numbers and dates: a range, and one date before another."""

import math
from collections.abc import Iterator

import numpy as np

from smw_gardener.model.facts import Fact
from smw_gardener.model.functions import FUNCTIONS, TRUE
from smw_gardener.model.values import Date, Number, Quantity
from smw_gardener.suggest import notation, pairs
from smw_gardener.suggest.constraints.groups import Check, Group
from smw_gardener.suggest.findings.outliers import far_out
from smw_gardener.suggest.present import ConstraintProbe, X

_MIN_DISTINCT = 10


def value_range(group: Group) -> Check | None:
    """Takes round limits well beyond the usual values. It is never sure, since the next page may set a record."""
    evidence, predicate = group.evidence, group.evidence.page(group.predicate)
    if group.type_name not in ("Number", "Quantity") or len(pairs.distinct(group.values)) < _MIN_DISTINCT:
        return None
    amounts = evidence.amounts(group.values)
    usual = amounts[~far_out(amounts)]
    if (usual < 0).mean() <= 0.02:
        usual = usual[usual >= 0]
    least, most = float(usual.min()), float(usual.max())
    if not 1e-6 < most - least < 1e15:
        return None
    step = 10.0 ** math.floor(math.log10(most - least))
    margin = (most - least) / 2
    low, high = math.floor((least - margin) / step) * step, math.ceil((most + margin) / step) * step
    low = max(low, 0) if least >= 0 else low
    unit = evidence.type_of(group.predicate).unit
    *limits, beyond = (
        Quantity(amount, unit) if group.type_name == "Quantity" else Number(amount)
        for amount in (round(low, 9), round(high, 9), -1000 * abs(high) - 1000 * abs(low))
    )
    lower, upper = (notation.typed(evidence.context, predicate, limit) for limit in limits)
    is_outside = (amounts < low) | (amounts > high)
    meeting, breaking = group.split(is_outside)
    return Check(
        kind="range",
        name=f"range of {group.name}",
        text=f"In {group.place}, {group.name} lies between {lower} and {upper}.",
        keys={"min": lower, "max": upper},
        meeting=meeting,
        breaking=breaking,
        chance=0.7,
        probe=group.probe(group.values[~is_outside][0], beyond),
        can_be_sure=False,
    )


def date_orders(group: Group) -> Iterator[Check]:
    """Compares the group's dates with those of other properties on the same pages."""
    if group.type_name != "Date":
        return
    evidence, pages = group.evidence, pairs.subjects(group.facts)
    for other in evidence.properties:
        if other == group.predicate or evidence.type_of(other).name != "Date":
            continue
        theirs = group.graph.of(other)
        owners, places = pairs.spread(*pairs.rows(theirs, pages))
        early, late = group.values[owners], pairs.values(theirs[places])
        lead = evidence.amounts(late) - evidence.amounts(early)
        if not len(lead) or (lead > 0).mean() < 0.5:
            continue
        # The year 1900 starts before May 1900, but a constraint does not take it to be earlier.
        is_after = FUNCTIONS["before"].apply
        wrong = [
            i for i in np.flatnonzero(lead < 0) if is_after(evidence.terms[late[i]], evidence.terms[early[i]]) == TRUE
        ]
        breaking = pairs.distinct(pages[owners[wrong]])
        both_stated = pairs.common(group.holders, evidence.stated.having(other))
        page = evidence.page(other)
        name = evidence.context.schema.property_name(page)
        good, bad = ([*group.with_values(Date(year)), Fact(X, page, Date(2001))] for year in (2000, 2002))
        yield Check(
            kind="order",
            name=f"{group.name} before {name}",
            text=f"In {group.place}, {group.name} is not after {name}.",
            keys={"at_most": [name]},
            meeting=pairs.without(pairs.common(both_stated, pages[owners[lead > 0]]), breaking),
            breaking=breaking,
            chance=0.5,
            probe=ConstraintProbe(good, bad),
            terms=[page],
        )
