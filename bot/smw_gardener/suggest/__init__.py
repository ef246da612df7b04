"""Proposes rules, constraints and mends from what a wiki already says. Start at survey.py."""
