"""The notations: each turns text into rules of the one rule model."""
