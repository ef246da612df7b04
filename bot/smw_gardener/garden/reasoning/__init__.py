"""The second step of a pass: from the stored readings to the closure. Start at `reasoner`."""
