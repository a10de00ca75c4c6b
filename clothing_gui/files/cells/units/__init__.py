"""Which unit a number is in, and how that is known."""
