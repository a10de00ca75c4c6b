"""Find a table on a sheet, and read it."""
