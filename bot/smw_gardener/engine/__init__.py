"""Rules to SQL: fixpoint, maintenance and derivations. Knows no wiki."""
