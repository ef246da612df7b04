"""The third step of a pass: from the closure to edits. It saves nothing."""
