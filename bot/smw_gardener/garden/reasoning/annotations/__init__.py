"""What KWRL rules can ask of an annotation beyond the fact: who made it and when, who agrees, and where it lies."""
