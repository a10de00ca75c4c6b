"""The method that a category's name alone points to."""

from collections import Counter

from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.table import Table


def sole_methods(categories: Table) -> dict[str, Cell]:
    """By the category's name key, for those that no other method has."""
    uses = Counter(key for _, key in categories.keys())
    return {key: row[0] for (_, key), row in zip(categories.keys(), categories.rows, strict=True) if uses[key] == 1}
