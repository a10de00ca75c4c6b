"""Learning from the records, in the window."""
