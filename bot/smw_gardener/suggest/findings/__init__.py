"""Finds slips that a person should mend on the page."""
