"""A pass: sync, reason, plan, write."""
