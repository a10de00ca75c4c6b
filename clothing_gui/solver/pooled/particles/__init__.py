"""What a particle's position means to the pooled engine, and how good it is."""
