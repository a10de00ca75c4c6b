"""What is wrong with a study, and how to put it right."""
