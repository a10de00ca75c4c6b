"""The small study that File > New offers. Its numbers are placeholders, marked as assumed."""

from clothing_gui.study import schema, settings
from clothing_gui.study.assembly import assemble
from clothing_gui.study.cells import Assumed, Cell
from clothing_gui.study.schema import TableSpec
from clothing_gui.study.study import Study
from clothing_gui.study.table import Table

_PRODUCTS = ("Rags", "Clothes")
_WORN, _GOOD = ("By wear", "Worn"), ("By wear", "Good")


def new_study() -> Study:
    study, _ = assemble(
        [
            _table(schema.BATCHES, ("1", 1000.0, True, None)),
            _table(schema.DELIVERIES, ("1", 200.0), across=("Fabric",)),
            _table(schema.PRODUCTS, *((name, None, None, None, None) for name in _PRODUCTS)),
            _table(schema.PRICES, ("Fabric", 0.0, 4.0)),
            _table(schema.RECIPES, ("Fabric", 0.0, 1.0)),
            _table(schema.METHODS, ("By wear", 0.5)),
            _table(schema.CATEGORIES, (*_WORN, 0.5, None), (*_GOOD, 0.5, None)),
            _table(schema.REMANUFACTURING, (*_WORN, 3.0, 8.0), (*_GOOD, 3.0, 6.0)),
            _table(schema.YIELDS, (*_WORN, 0.8, 0.5), (*_GOOD, 0.8, 0.9)),
            _table(schema.NEEDS, (*_WORN, 0.0, 0.5), (*_GOOD, 0.0, 0.1)),
        ]
    )
    return study.with_setting(settings.PROCESSING_COST, Assumed(3)).with_setting(settings.DISPOSAL_COST, Assumed(0.5))


def _table(spec: TableSpec, *rows: tuple[Cell, ...], across: tuple[str, ...] = _PRODUCTS) -> Table:
    marked = tuple(tuple(Assumed(cell) if isinstance(cell, float) else cell for cell in row) for row in rows)
    return Table(spec, marked, across if spec.across else ())
