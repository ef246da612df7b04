"""Compiles whole rule files and named rules. It picks the notation of each rule, and limits where it applies."""
