"""What the planner enters: table definitions, the immutable study, its checks and its edits."""
