"""The small study that File > New offers. Its numbers are placeholders, marked as assumed."""

from functools import partial

from clothing_gui.language.messages import say
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.sample_names import translated_name
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed, Cell
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def new_study() -> Study:
    products, fabric, method = (say("Rags"), translated_name("Clothes")), say("Fabric"), say("By wear")
    worn, good = (method, say("Worn")), (method, say("Good"))
    filled = partial(_table, across=products)
    study, _ = assemble(
        [
            filled(schema.BATCHES, ("1", 1000.0)),
            filled(schema.DELIVERIES, ("1", 200.0), across=(fabric,)),
            filled(schema.PRODUCTS, *((name,) for name in products)),
            filled(schema.PRICES, (fabric, 0.0, 4.0)),
            filled(schema.RECIPES, (fabric, 0.0, 1.0)),
            filled(schema.METHODS, (method, 0.5)),
            filled(schema.CATEGORIES, (*worn, 0.5), (*good, 0.5)),
            filled(schema.REMANUFACTURING, (*worn, 3.0, 8.0), (*good, 3.0, 6.0)),
            filled(schema.YIELDS, (*worn, 0.8, 0.5), (*good, 0.8, 0.9)),
            filled(schema.NEEDS, (*worn, 0.0, 0.5), (*good, 0.0, 0.1)),
        ]
    )
    study = study.with_setting(settings.NAME, say("Untitled study"))
    return study.with_setting(settings.PROCESSING_COST, Assumed(3)).with_setting(settings.DISPOSAL_COST, Assumed(0.5))


def _table(spec: TableSpec, *rows: tuple[Cell, ...], across: tuple[str, ...]) -> Table:
    """The columns that a row leaves out take their defaults."""
    assumed = (tuple(Assumed(cell) if isinstance(cell, float) else cell for cell in row) for row in rows)
    whole = tuple(row + tuple(column.default for column in spec.columns[len(row) :]) for row in assumed)
    return Table(spec, whole, across if spec.across else ())
