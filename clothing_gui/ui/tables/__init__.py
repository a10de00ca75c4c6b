"""The input tables, which edit like a spreadsheet."""
