"""The last step of a pass: from edits to saves, all of which go through the gate."""
