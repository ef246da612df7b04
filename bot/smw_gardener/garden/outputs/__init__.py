"""The places where results can be written. Each is one module that implements `protocol.Output`."""

from smw_gardener.garden.outputs.block import BlockOutput
from smw_gardener.garden.outputs.protocol import Output
from smw_gardener.model.site import Site


def output_for(site: Site) -> Output:
    """Chooses the output of a wiki. All commands get theirs from here."""
    return BlockOutput(site)
