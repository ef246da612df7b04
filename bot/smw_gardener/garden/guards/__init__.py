"""The reasons for which the bot leaves a page alone. Planning asks for them early, and the gate at each save."""
