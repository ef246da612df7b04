"""What the steps of a pass promise each other."""

from dataclasses import FrozenInstanceError

import pytest

from export.exports import write
from gardening import NEAR
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.opening import viewed
from smw_gardener.garden.reasoning.closure import StaleClosure
from smw_gardener.garden.result import Edit
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.model.facts import prop
from smw_gardener.model.rules import FACT
from smw_gardener.model.values import MAIN, Page
from smw_gardener.wiki.content import Content, Line

POND = Page(MAIN, "Pond")


@pytest.fixture
def garden(tmp_path):
    with viewed(Settings(wiki=str(write(tmp_path / "wiki.xml", NEAR)))) as opened:
        yield opened


def test_a_closure_cannot_be_changed_or_used_after_the_next(garden):
    old = garden.reasoner.closure()
    with pytest.raises(FrozenInstanceError):
        old.program = None
    new = garden.reasoner.reason()
    assert [held.values[2].name for held in new.rows(FACT, prop("Near"), POND, None)] == ["Mill"]
    with pytest.raises(StaleClosure):
        old.rows(FACT, prop("Near"), POND, None)


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        (Line("", "Has characteristic", "Transitive"), "failed", "reads its vocabulary and never writes it"),
        (Line("", "has_characteristic", "Transitive"), "failed", "reads its vocabulary and never writes it"),
        (Line("", "Has type", "Number"), "failed", "one of SMW's own special properties"),
        (Line("", "Near", "Mill"), "saved", ""),
    ],
)
def test_the_gate_refuses_reserved_properties_whoever_planned_the_edit(garden, line, status, words):
    (old,) = garden.wiki.documents([POND])
    edit = Edit("Pond", old, garden.outputs.block.render(old, Content(frozenset([line])), {}), "A summary")
    Gate(garden.wiki, garden.settings).save_all([edit], garden.guards(garden.reasoner.closure()))
    (new,) = garden.wiki.documents([POND])
    assert (edit.status, new.text) == (status, edit.text if status == "saved" else old.text)
    assert words in edit.error
