"""Many solves into one answer: the comparison, and the analyses behind a decision."""
