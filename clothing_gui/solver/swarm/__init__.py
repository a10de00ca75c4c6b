"""The particle swarm of Lin et al., for any engine."""
