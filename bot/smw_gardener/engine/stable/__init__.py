"""The stable models of what the well-founded semantics leaves open. Start at `models.py`."""
