"""Turn sorts, their grades and their outlets into the tables of a study that seeks profit."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from clothing_gui.language.messages import translated
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.typical import Grade, Outlet
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Cell
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

Record = dict[Column, Cell]  # a row, or the settings


class Sort(NamedTuple):
    name: str
    speed: float  # kg in one sorter's hour
    grades: tuple[Grade, ...]


class Sorting(NamedTuple):
    """Its names are as the planner will read them."""

    sorts: tuple[Sort, ...]
    outlets: tuple[Outlet, ...]
    remarks: tuple[str, ...] = ()  # on what was assumed


def typical_sorting() -> Sorting:
    outlets = {outlet: outlet._replace(name=translated(outlet.name)) for outlet in typical.OUTLETS}

    def sort(name: str, speed: float, grades: Iterable[Grade]) -> Sort:
        named = (Grade(translated(each.name), each.share, tuple(outlets[to] for to in each.outlets)) for each in grades)
        return Sort(translated(name), speed, tuple(named))

    quick = sort(typical.QUICK_SORT, typical.QUICK_SPEED, typical.GRADES)
    fine = sort(typical.FINE_SORT, typical.FINE_SPEED, chain.from_iterable(typical.GRADES.values()))
    return Sorting((quick, fine), tuple(outlets.values()))


def table_of(spec: TableSpec, rows: Iterable[Record]) -> Table:
    """The columns that a row leaves out take their defaults."""
    return Table(spec, tuple(tuple(row.get(column, column.default) for column in spec.columns) for row in rows))


def grid_of(spec: TableSpec, rows: dict[tuple[str, ...], dict[str, float]]) -> Table:
    across = tuple(dict.fromkeys(chain.from_iterable(rows.values())))
    return Table(spec, tuple((*names, *map(cells.get, across)) for names, cells in rows.items()), across)


def sorter_study(sorting: Sorting, wage: float, others: Sequence[Table]) -> Study:
    """Wages are a cost of each kg sorted, so an hour of overtime should cost only its premium."""
    grades = {(sort.name, grade.name): grade for sort in sorting.sorts for grade in sort.grades}
    methods: Iterable[Record] = (
        {schema.METHOD: sort.name, schema.SORTING_COST: Assumed(f"{wage / sort.speed:.3g}")} for sort in sorting.sorts
    )
    products: Iterable[Record] = (
        {schema.PRODUCT: outlet.name, schema.SELLING_PRICE: outlet.price, schema.USE: outlet.use.identifier}
        for outlet in sorting.outlets
    )
    categories: Iterable[Record] = (
        {schema.METHOD: method, schema.CATEGORY: name, schema.SHARE: grade.share}
        for (method, name), grade in grades.items()
    )
    speeds = {sort.name: sort.speed for sort in sorting.sorts}
    study, _ = assemble(
        [
            table_of(schema.METHODS, methods),
            table_of(schema.PRODUCTS, products),
            table_of(schema.CATEGORIES, categories),
            grid_of(schema.YIELDS, {key: {to.name: to.kept for to in each.outlets} for key, each in grades.items()}),
            grid_of(
                schema.REMANUFACTURING, {key: {to.name: to.cost for to in each.outlets} for key, each in grades.items()}
            ),
            grid_of(plant_schema.SORTING_SPEEDS, {(translated(typical.SORTING_HALL),): speeds}),
            *others,
        ]
    )
    return with_settings(
        study,
        {
            settings.AIM: settings.PROFIT_FIRST.identifier,
            settings.MIX_METHODS: len(sorting.sorts) > 1,
            settings.ONE_PRODUCT_PER_CATEGORY: False,
            settings.WASTE_BELOW_OUTPUT: False,
            settings.LIMIT_TO_STOCK: False,
        },
    )


def sorting_hall(hours: float, overtime: float | None, wage: float) -> Record:
    return {
        plant_schema.WORK_CENTRE: translated(typical.SORTING_HALL),
        plant_schema.HOURS: hours,
        plant_schema.OVERTIME: overtime,
        plant_schema.OVERTIME_COST: Assumed(f"{wage * typical.OVERTIME_PREMIUM:.3g}"),
    }


def with_settings(study: Study, values: Record) -> Study:
    for setting, value in values.items():
        study = study.with_setting(setting, value)
    return study
