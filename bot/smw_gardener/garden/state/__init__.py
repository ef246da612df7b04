"""What a pass leaves for the next."""
