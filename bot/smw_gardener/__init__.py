"""A bot that applies rules and constraints to a Semantic MediaWiki."""

__version__ = "0.1.0"
