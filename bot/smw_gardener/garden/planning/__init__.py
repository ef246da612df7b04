"""From the closure to edits."""
