"""KWRL, the rule language for annotations. `program.compile_kwrl` turns its text into rules."""
