"""Rules that are written on the wiki."""
