"""Text for users, in their language."""
