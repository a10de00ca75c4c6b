"""From a study to a plan: the best rate by simplex, the least cost by swarm, then the proof."""
