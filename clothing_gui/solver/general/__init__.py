"""The engine for any problem, whose program comes from the model's rules."""
