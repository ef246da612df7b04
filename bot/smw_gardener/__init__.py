"""A bot that applies rules and constraints to a Semantic MediaWiki."""

from smw_gardener.version import __version__

__all__ = ["__version__"]
