"""What the bot's block on a page says. `block_text` reads and writes it as wikitext."""

from smw_gardener.wiki.content import Content, Line, Notice

__all__ = ["Block", "Line", "Notice"]

Block = Content
