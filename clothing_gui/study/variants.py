"""Variants of a study: scaled by factors, under a scenario, or cut to its first batches."""

from collections.abc import Mapping
from enum import Enum

from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import name_key, times
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.spec import TableSpec


class Factor(Enum):
    """What a scenario can multiply, each with its column of the Scenarios table."""

    INTAKE = schema.INTAKE_FACTOR
    PROCESSING = schema.PROCESSING_FACTOR
    REMANUFACTURING = schema.REMANUFACTURING_FACTOR
    MATERIAL_PRICE = schema.MATERIAL_PRICE_FACTOR
    DISPOSAL = schema.DISPOSAL_FACTOR
    YIELD = schema.YIELD_FACTOR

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
}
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
        raise InputError(
            sentences(
                say("There is no scenario named {name}.", name=quoted(name)),
                say("The study has {names}.", names=listed(table.names(), most=50))
                if table.rows
                else say("The study has none."),
            )
        )
    row = table.rows[table.keys().index((name_key(name),))]
    given = {column: cell for column, cell in zip(table.columns, row, strict=True) if isinstance(cell, float)}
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


def _scale_setting(study: Study, setting: Column, by: float) -> Study:
    return study.with_setting(setting, times(study.setting(setting), by))
