"""Cells in and out: number parsing, readers, the study workbook, import and the report."""
