"""A pass over a wiki. Start at `passes`, which calls `reading`, `reasoning`, `planning` and `writing` in turn."""
