"""Open and save a study."""
