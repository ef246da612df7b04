"""The commands that only answer questions. They read and reason as a pass does, and save nothing."""
