"""The list of input pages. The settings are spread over several."""

from collections.abc import Collection
from dataclasses import dataclass

from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.features import Part
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import plant_schema, record_schema, schema, settings
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


@dataclass(frozen=True)
class Page:
    title: str  # translatable, as the help is
    spec: TableSpec
    help: str
    rows: tuple[int, ...] | None = None  # None is all of them

    @property
    def label(self) -> str:
        return translated(self.title)

    def shows(self, spec: TableSpec | None, row: int | None) -> bool:
        return spec is self.spec and (self.rows is None or row is None or row in self.rows)

    def is_shown(self, hidden: Collection[Part]) -> bool:
        return self.spec not in hidden and (self.rows is None or bool(self.shown_settings(hidden)))

    def shown_settings(self, hidden: Collection[Part]) -> list[int]:
        return [row for row in self.rows or () if settings.ALL_SETTINGS[row] not in hidden]


def shown_columns(table: Table, hidden: Collection[Part]) -> list[int]:
    """From left to right. A note may be long, so it comes last."""
    shown = [index for index, column in enumerate(table.columns) if column not in hidden]
    return sorted(shown, key=lambda index: table.columns[index] is schema.NOTE)


def _table(spec: TableSpec, title: str = "") -> Page:
    return Page(title or spec.title, spec, spec.help)


def _settings(title: str, help_text: str, *shown: Column) -> Page:
    return Page(title, schema.SETTINGS, help_text, tuple(setting_position(setting)[0] for setting in shown))


_GOAL = _settings(
    translatable("Goal and rules"),
    translatable("The best recycle rate comes first, then the least cost at that rate."),
    settings.AIM,
    settings.TARGET_RATE,
    settings.RATE_ALLOWANCE,
    settings.LEAST_REUSE,
    settings.BUDGET,
    settings.MIX_METHODS,
    *settings.RULES,
)
GROUPS = {
    translatable("Intake"): (
        _table(schema.BATCHES),
        _table(schema.DELIVERIES),
        _table(schema.BATCH_MIX),
        _table(schema.SUPPLIERS),
        _table(schema.SUPPLIER_MIX),
    ),
    translatable("Costs"): (
        _settings(
            translatable("Processing, disposal"),
            translatable("The costs that are the same for every method."),
            *settings.PLANT_COSTS,
            settings.SUBSIDY,
        ),
        _table(schema.PRICES),
        _table(schema.REMANUFACTURING, translatable("Remanufacturing")),
    ),
    translatable("Making"): (_table(schema.PRODUCTS), _table(schema.RECIPES)),
    translatable("Sorting"): (
        _table(schema.METHODS),
        _table(schema.CATEGORIES),
        _table(schema.YIELDS),
        _table(schema.NEEDS),
    ),
    translatable("Hours"): (
        _table(plant_schema.WORK_CENTRES),
        _table(plant_schema.SORTING_SPEEDS),
        _table(plant_schema.MAKING_SPEEDS),
    ),
    translatable("Calendar"): (
        _table(plant_schema.PERIODS),
        _table(plant_schema.ORDERS_BY_PERIOD),
        _table(plant_schema.DEMAND_BY_PERIOD),
        _table(plant_schema.PRICES_BY_PERIOD),
        _table(plant_schema.HOURS_BY_PERIOD),
    ),
    translatable("Stock"): (
        _table(plant_schema.PRODUCT_STOCK),
        _settings(
            translatable("Warehouse"),
            translatable("How much can be held from one period to the next, and what that costs."),
            settings.WAREHOUSE,
            settings.HOLDING_COST,
        ),
    ),
    translatable("Records"): (_table(record_schema.SORTING_RECORDS), _table(record_schema.MAKING_RECORDS)),
    translatable("Study"): (
        _GOAL,
        _table(schema.SCENARIOS),
        _settings(
            translatable("Name and notes"),
            translatable("What the report calls this study."),
            *settings.ABOUT,
            settings.HORIZONS,
        ),
        _settings(
            translatable("Advanced"),
            translatable("The solver's settings. The defaults suit nearly every study."),
            *settings.ADVANCED,
        ),
    ),
}
PAGES = tuple(page for pages in GROUPS.values() for page in pages)
_HELP_UNDER_PROFIT: dict[Page | Column, str] = {
    _GOAL: translatable("The most profit comes first, among the plans that reach the target recycle rate, if any."),
    settings.TARGET_RATE: translatable("Plan the most profit at this recycle rate or above. Blank sets no target."),
    settings.RATE_ALLOWANCE: translatable("This is unused while the goal is Profit first."),
}


def help_in(study: Study, subject: Page | Column) -> str:
    """The help that holds under the study's goal and calendar."""
    if isinstance(subject, Page) and subject.spec is schema.BATCHES and study[plant_schema.PERIODS].rows:
        return say("The collected clothes. Each ticked batch arrives in the period of its date.")
    seeks_profit = study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier
    return translated(_HELP_UNDER_PROFIT.get(subject, subject.help) if seeks_profit else subject.help)
