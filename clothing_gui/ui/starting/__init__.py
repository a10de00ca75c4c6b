"""New plant: the guided start."""
