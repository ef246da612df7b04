"""SMW's query language, with negation: as a query, as the `if` of a rule or constraint, and as a concept."""
