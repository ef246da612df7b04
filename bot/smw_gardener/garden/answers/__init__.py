"""What the commands that save nothing ask of a garden."""
