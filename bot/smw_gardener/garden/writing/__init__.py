"""From edits to saves, past every guard."""
