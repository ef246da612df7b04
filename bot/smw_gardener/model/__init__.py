"""Titles, typed values, facts and the rule model. No I/O."""
