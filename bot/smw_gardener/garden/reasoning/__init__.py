"""From what was read to the closure: the premises, and the rules in force."""
