"""Finds what nearly all members of a category have in common, and the pages that differ."""
