"""One solve, put into words, tables and charts."""
