"""What a plan is: the problem, its rules, its goal, and the schedule that answers it."""
