"""What a study may have beyond the paper's comparison. It shows, and saves, only what it uses."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter

from clothing_gui.language.messages import translatable, translated
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, record_schema, schema, settings
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.cells import is_blank
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

Part = TableSpec | Column  # a table, a column of an older table, or a setting


@dataclass(frozen=True, eq=False)
class Feature:
    name: str
    help: str
    parts: tuple[Part, ...]  # one that two features list needs both

    @property
    def label(self) -> str:
        return translated(self.name)


PROFIT = Feature(
    translatable("Profit and targets"),
    translatable("Aim for profit, mix the methods, earn a subsidy, and promise a share of reuse."),
    (settings.AIM, settings.MIX_METHODS, settings.SUBSIDY, settings.LEAST_REUSE, schema.USE),
)
SUPPLIERS = Feature(
    translatable("Suppliers and offers"),
    translatable("What each load costs, what it holds, and whether to buy it."),
    (schema.SUPPLIERS, schema.SUPPLIER_MIX, schema.BATCH_SUPPLIER, schema.OFFER),
)
PERIODS = Feature(
    translatable("Weeks or months"),
    translatable("Plan period by period, from the date of each load."),
    (
        plant_schema.PERIODS,
        schema.DATE,
        plant_schema.PRICES_BY_PERIOD,
        plant_schema.ORDERS_BY_PERIOD,
        plant_schema.DEMAND_BY_PERIOD,
        plant_schema.HOURS_BY_PERIOD,
    ),
)
HOURS = Feature(
    translatable("Hours and speeds"),
    translatable("How many hours there are, and how fast each sort and product goes."),
    (plant_schema.WORK_CENTRES, plant_schema.SORTING_SPEEDS, plant_schema.MAKING_SPEEDS, plant_schema.HOURS_BY_PERIOD),
)
MARKETS = Feature(
    translatable("Orders and demand"),
    translatable("The least and the most of each product that is sold."),
    (schema.ORDERS, schema.DEMAND, plant_schema.ORDERS_BY_PERIOD, plant_schema.DEMAND_BY_PERIOD),
)
STOCK = Feature(
    translatable("Stock and warehouse"),
    translatable("What is on hand, what holding it costs, and how much room there is."),
    (plant_schema.PRODUCT_STOCK, schema.PILE_STOCK, settings.HOLDING_COST, settings.WAREHOUSE),
)
RECORDS = Feature(
    translatable("Records"),
    translatable("What the plant has weighed."),
    (record_schema.SORTING_RECORDS, record_schema.MAKING_RECORDS),
)
FEATURES = (PROFIT, SUPPLIERS, PERIODS, HOURS, MARKETS, STOCK, RECORDS)

_OWNERS = {part: [each for each in FEATURES if part in each.parts] for one in FEATURES for part in one.parts}
_TABLE_OF = {column: spec for spec in ALL_TABLES for column in spec.columns if column in _OWNERS}


def is_filled(study: Study, part: Part) -> bool:
    """Whether it holds anything but its defaults."""
    if isinstance(part, TableSpec):
        table = study[part]
        return bool(table.rows) and (not part.follows or len(table) > len(study[part.follows]) or _has_values(table))
    if spec := _TABLE_OF.get(part):
        return part in _filled_columns(study[spec])
    return study.setting(part) != part.default


def features_in_use(study: Study) -> list[Feature]:
    return [feature for feature in FEATURES if any(is_filled(study, part) for part in feature.parts)]


def hidden_parts(features: Collection[Feature]) -> set[Part]:
    """What a study with only these features has no use for."""
    return {part for part, owners in _OWNERS.items() if not all(owner in features for owner in owners)}


@lru_cache(maxsize=16)
def _has_values(table: Table) -> bool:
    return any(not is_blank(cell) for row in table.rows for cell in row[table.spec.key_width :])


@lru_cache(maxsize=16)
def _filled_columns(table: Table) -> set[Column]:
    return {
        column
        for index, column in enumerate(table.spec.columns)
        if column in _TABLE_OF and not set(map(itemgetter(index), table.rows)) <= {None, "", column.default}
    }
