"""Edits, each of which makes a new study."""
