"""A page of the report as PDF."""
