"""Import a table from somebody else's file, and export one."""
