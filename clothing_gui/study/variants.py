"""Variants of a study: scaled by factors, under a scenario, or cut to its first batches."""

from collections.abc import Mapping
from enum import Enum

from clothing_gui.study import schema, settings
from clothing_gui.study.cells import name_key, times
from clothing_gui.study.columns import Column, Kind
from clothing_gui.study.phrases import counted, listed, quoted
from clothing_gui.study.problems import InputError
from clothing_gui.study.schema import TableSpec
from clothing_gui.study.study import Study


class Factor(Enum):
    """What a scenario can multiply. The values are the headers of the Scenarios table."""

    INTAKE = "Intake"
    PROCESSING = "Processing cost"
    REMANUFACTURING = "Remanufacturing cost"
    MATERIAL_PRICE = "Material price"
    DISPOSAL = "Disposal cost"
    YIELD = "Yield"


_GRIDS = {
    Factor.REMANUFACTURING: schema.REMANUFACTURING,
    Factor.MATERIAL_PRICE: schema.PRICES,
    Factor.YIELD: schema.YIELDS,
}


def scaled(study: Study, factors: Mapping[Factor, float]) -> Study:
    for factor, by in factors.items():
        if by == 1:
            continue
        if factor is Factor.INTAKE:
            study = _scale_column(study, schema.BATCHES, schema.WEIGHT, by)
        elif factor is Factor.PROCESSING:
            study = _scale_column(study, schema.METHODS, schema.SORTING_COST, by)
            study = _scale_setting(study, settings.PROCESSING_COST, by)
        elif factor is Factor.DISPOSAL:
            study = _scale_setting(study, settings.DISPOSAL_COST, by)
        else:
            study = _scale_grid(study, _GRIDS[factor], by)
    return study


def _scale_column(study: Study, spec: TableSpec, column: Column, by: float) -> Study:
    table, index = study[spec], study[spec].index(column)
    return study.with_tables(
        table.with_rows((*row[:index], times(row[index], by), *row[index + 1 :]) for row in table.rows)
    )


def _scale_grid(study: Study, spec: TableSpec, by: float) -> Study:
    """Scale the product or material columns. Percentages stop at 100%."""
    table, width = study[spec], spec.key_width
    most = 1.0 if spec.value is not None and spec.value.kind is Kind.PERCENT else float("inf")
    rows = (row[:width] + tuple(times(cell, by, most) for cell in row[width:]) for row in table.rows)
    return study.with_tables(table.with_rows(rows))


def under_scenario(study: Study, name: str) -> Study:
    table = study[schema.SCENARIOS]
    if (name_key(name),) not in table.keys():
        known = f"The study has {listed(table.names(), most=50)}." if table.rows else "The study has none."
        raise InputError(f"There is no scenario named {quoted(name)}. {known}")
    row = table.rows[table.keys().index((name_key(name),))]
    given = {column.header: cell for column, cell in zip(table.columns, row, strict=True) if isinstance(cell, float)}
    study = scaled(study, {factor: given.get(factor.value, 1.0) for factor in Factor})
    return study.with_setting(settings.BUDGET, given["Budget"]) if "Budget" in given else study


def settled_scenario(study: Study, name: str) -> Study:
    """The scenario as a study in its own right. It has no scenarios, whose factors would compound."""
    variant, table = under_scenario(study, name), study[schema.SCENARIOS]
    title = f"{study.name}, scenario {table.names()[table.keys().index((name_key(name),))]}"
    return variant.with_tables(table.with_rows(())).with_setting(settings.NAME, title)


def first_batches(study: Study, how_many: int) -> Study:
    included = study.included_batches()
    if how_many < 1:
        raise InputError(f"Cannot plan the first {counted(how_many, 'batch')}. Give 1 or more.")
    table = study[schema.BATCHES]
    column = table.index(schema.INCLUDE)
    return study.with_tables(table.with_cells({(row, column): False for row in included[how_many:].tolist()}))


def _scale_setting(study: Study, setting: Column, by: float) -> Study:
    return study.with_setting(setting, times(study.setting(setting), by))
