"""The Convergence view: the swarm, the three steps of a solve, and their replay."""
