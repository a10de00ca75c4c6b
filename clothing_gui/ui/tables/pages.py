"""The list of input pages. The settings are spread over several."""

from dataclasses import dataclass

from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import TableSpec


@dataclass(frozen=True)
class Page:
    title: str
    spec: TableSpec
    help: str
    rows: tuple[int, ...] | None = None  # None is all of them

    def shows(self, spec: TableSpec | None, row: int | None) -> bool:
        return spec is self.spec and (self.rows is None or row is None or row in self.rows)


def _table(spec: TableSpec, title: str = "") -> Page:
    return Page(title or spec.title, spec, spec.help)


def _settings(title: str, help_text: str, *shown: Column) -> Page:
    return Page(title, schema.SETTINGS, help_text, tuple(setting_position(setting)[0] for setting in shown))


GROUPS = {
    "Intake": (_table(schema.BATCHES), _table(schema.DELIVERIES), _table(schema.BATCH_MIX)),
    "Costs": (
        _settings("Processing, disposal", "The costs that are the same for every method.", *settings.PLANT_COSTS),
        _table(schema.PRICES),
        _table(schema.REMANUFACTURING, "Remanufacturing"),
    ),
    "Making": (_table(schema.PRODUCTS), _table(schema.RECIPES)),
    "Sorting": (_table(schema.METHODS), _table(schema.CATEGORIES), _table(schema.YIELDS), _table(schema.NEEDS)),
    "Study": (
        _settings(
            "Goal and rules",
            "The best recycle rate comes first, then the least cost at that rate.",
            *settings.GOAL,
            *settings.RULES,
        ),
        _table(schema.SCENARIOS),
        _settings("Name and notes", "What the report calls this study.", *settings.ABOUT, settings.HORIZONS),
        _settings("Advanced", "The solver's settings. The defaults suit nearly every study.", *settings.ADVANCED),
    ),
}
PAGES = tuple(page for pages in GROUPS.values() for page in pages)
