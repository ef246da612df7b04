"""LP notation."""

from smw_gardener.syntax.lp.translate import compile_lp

__all__ = ["compile_lp"]
