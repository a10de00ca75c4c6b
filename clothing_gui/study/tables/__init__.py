"""Each table, column and setting, defined once, and the cells that they hold."""
