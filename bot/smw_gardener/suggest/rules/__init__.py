"""Finds the rules that the stated facts follow, and grades them."""
