"""Variants of a study: scaled by factors, under a scenario, or cut to its first batches or periods."""

from collections.abc import Mapping
from enum import Enum

from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.edits import remove_rows
from clothing_gui.study.features import is_filled
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import name_key, times
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.spec import TableSpec


class Factor(Enum):
    """What can be multiplied. Those that a scenario has are its columns."""

    INTAKE = schema.INTAKE_FACTOR
    PROCESSING = schema.PROCESSING_FACTOR
    REMANUFACTURING = schema.REMANUFACTURING_FACTOR
    MATERIAL_PRICE = schema.MATERIAL_PRICE_FACTOR
    DISPOSAL = schema.DISPOSAL_FACTOR
    YIELD = schema.YIELD_FACTOR
    SELLING_PRICE = Column(
        translatable("Selling price"), Kind.NUMBER, translatable("Multiplies every selling price, gate fees too.")
    )
    PURCHASE_PRICE = Column(
        translatable("Purchase price"), Kind.NUMBER, translatable("Multiplies every supplier's price, gate fees too.")
    )
    HOURS = Column(
        translatable("Hours"), Kind.NUMBER, translatable("Multiplies the regular hours of every work centre.")
    )

    @property
    def label(self) -> str:
        return self.value.name

    @property
    def noun(self) -> str:
        """As it reads within a sentence."""
        return translated(_NOUNS[self])


_NOUNS = {
    Factor.INTAKE: translatable("intake"),
    Factor.PROCESSING: translatable("processing cost"),
    Factor.REMANUFACTURING: translatable("remanufacturing cost"),
    Factor.MATERIAL_PRICE: translatable("material price"),
    Factor.DISPOSAL: translatable("disposal cost"),
    Factor.YIELD: translatable("yield"),
    Factor.SELLING_PRICE: translatable("selling price"),
    Factor.PURCHASE_PRICE: translatable("purchase price"),
    Factor.HOURS: translatable("hours"),
}
_COLUMNS = {
    Factor.INTAKE: (schema.BATCHES, schema.WEIGHT),
    Factor.PROCESSING: (schema.METHODS, schema.SORTING_COST),
    Factor.SELLING_PRICE: (schema.PRODUCTS, schema.SELLING_PRICE),
    Factor.PURCHASE_PRICE: (schema.SUPPLIERS, schema.PURCHASE_PRICE),
    Factor.HOURS: (plant_schema.WORK_CENTRES, plant_schema.HOURS),
}
_GRIDS = {
    Factor.REMANUFACTURING: schema.REMANUFACTURING,
    Factor.MATERIAL_PRICE: schema.PRICES,
    Factor.YIELD: schema.YIELDS,
    Factor.SELLING_PRICE: plant_schema.PRICES_BY_PERIOD,
    Factor.HOURS: plant_schema.HOURS_BY_PERIOD,
}
_SETTINGS = {Factor.PROCESSING: settings.PROCESSING_COST, Factor.DISPOSAL: settings.DISPOSAL_COST}
_ONLY_WHERE_USED = (Factor.MATERIAL_PRICE, Factor.SELLING_PRICE, Factor.PURCHASE_PRICE, Factor.HOURS)


def factors_of(study: Study) -> list[Factor]:
    """Those that are worth offering."""

    def is_used(factor: Factor) -> bool:
        column, grid = _COLUMNS.get(factor), _GRIDS.get(factor)
        return bool(column and any(study[column[0]].cells(column[1]))) or bool(grid and is_filled(study, grid))

    return [factor for factor in Factor if factor not in _ONLY_WHERE_USED or is_used(factor)]


def table_showing(factor: Factor) -> TableSpec:
    """Where its effect is best seen."""
    if factor in _SETTINGS:
        return schema.SETTINGS
    return _COLUMNS[factor][0] if factor in _COLUMNS else _GRIDS[factor]


def scaled(study: Study, factors: Mapping[Factor, float]) -> Study:
    for factor, by in ((factor, by) for factor, by in factors.items() if by != 1):
        if factor in _COLUMNS:
            study = _scale_column(study, *_COLUMNS[factor], by)
        if factor in _GRIDS:
            study = _scale_grid(study, _GRIDS[factor], by)
        if factor in _SETTINGS:
            study = _scale_setting(study, _SETTINGS[factor], by)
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


def scenario_row(study: Study, name: str) -> int | None:
    keys, key = study[schema.SCENARIOS].keys(), (name_key(name),)
    return keys.index(key) if key in keys else None


def under_scenario(study: Study, name: str) -> Study:
    table = study[schema.SCENARIOS]
    if (row := scenario_row(study, name)) is None:
        raise InputError(
            sentences(
                say("There is no scenario named {name}.", name=quoted(name)),
                say("The study has {names}.", names=listed(table.names(), most=50))
                if table.rows
                else say("The study has none."),
            )
        )
    given = {
        column: cell for column, cell in zip(table.columns, table.rows[row], strict=True) if isinstance(cell, float)
    }
    study = scaled(study, {factor: given.get(factor.value, 1.0) for factor in Factor})
    budget = given.get(schema.SCENARIO_BUDGET)
    return study if budget is None else study.with_setting(settings.BUDGET, budget)


def settled_scenario(study: Study, name: str) -> Study:
    """The scenario as a study in its own right. It has no scenarios, whose factors would compound."""
    variant, table = under_scenario(study, name), study[schema.SCENARIOS]
    title = say(
        "{study}, scenario {scenario}", study=study.name, scenario=table.names()[table.keys().index((name_key(name),))]
    )
    return variant.with_tables(table.with_rows(())).with_setting(settings.NAME, title)


def first_batches(study: Study, how_many: int) -> Study:
    included = study.included_batches()
    if how_many < 1:
        raise InputError(say("Cannot plan the first {count} batches. Give 1 or more.", count=how_many))
    table = study[schema.BATCHES]
    column = table.index(schema.INCLUDE)
    return study.with_tables(table.with_cells({(row, column): False for row in included[how_many:].tolist()}))


def first_periods(study: Study, how_many: int) -> Study:
    """Later batches are then left out, and the closing stock is due sooner."""
    return remove_rows(study, plant_schema.PERIODS, range(how_many, len(study[plant_schema.PERIODS])))


def _scale_setting(study: Study, setting: Column, by: float) -> Study:
    return study.with_setting(setting, times(study.setting(setting), by))
