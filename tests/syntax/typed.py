"""Compiling rule files against a few typed properties, and running them on LP facts."""

from reasoning import facts, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.model.facts import HAS_FIELDS, HAS_TYPE, Fact, prop
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.rules import PAGE, TODAY, VIOLATION, Row
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import Site
from smw_gardener.model.values import Date, Record, Text
from smw_gardener.model.wording import fill
from smw_gardener.syntax.context import Context

_TYPES = {"Number": "Age Width Height Area Weight Year", "Date": "Born Died Due", "Text": "Code", "Record": "Studied"}
_DECLARED = [Fact(prop(name), HAS_TYPE, Text(kind)) for kind, names in _TYPES.items() for name in names.split()]
_FIELDS = Fact(prop("Studied"), HAS_FIELDS, Record((prop("School"), prop("Year"))))
CONTEXT = Context.plain(Schema(Site(), [*_DECLARED, _FIELDS], Redirects({})))


def _engine(program, given):
    engine, stated = Engine.in_memory(), rows(given)
    pages = [Row(PAGE, row.values[1:2]) for row in stated]
    engine.state("given", [*stated, *pages, Row(TODAY, (Date(2024, 6, 15),))])
    engine.update(program)
    return engine


def inferred(program, given):
    return facts(_engine(program, given), given=False)


def warnings(program, given):
    constraints, found = {constraint.key: constraint for constraint in program.constraints}, set()
    for (subject, key, details), _ in _engine(program, given).rows(VIOLATION, None, None, None):
        constraint = constraints[key.text]
        values = dict(zip(constraint.variables, details.fields, strict=True))
        found.add((subject.name, fill(constraint.message, values, Site())))
    return found
