"""Tell the sums and averages among a table's rows from the rows that they add up."""
