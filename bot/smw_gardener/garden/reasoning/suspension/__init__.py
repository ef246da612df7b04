"""Finds the rules that the wiki's present state keeps from running, and puts what they may conclude in doubt."""
