"""The list of input pages. The settings are spread over several."""

from dataclasses import dataclass

from clothing_gui.language.messages import translatable, translated
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec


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


def _table(spec: TableSpec, title: str = "") -> Page:
    return Page(title or spec.title, spec, spec.help)


def _settings(title: str, help_text: str, *shown: Column) -> Page:
    return Page(title, schema.SETTINGS, help_text, tuple(setting_position(setting)[0] for setting in shown))


GROUPS = {
    translatable("Intake"): (_table(schema.BATCHES), _table(schema.DELIVERIES), _table(schema.BATCH_MIX)),
    translatable("Costs"): (
        _settings(
            translatable("Processing, disposal"),
            translatable("The costs that are the same for every method."),
            *settings.PLANT_COSTS,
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
    translatable("Study"): (
        _settings(
            translatable("Goal and rules"),
            translatable("The best recycle rate comes first, then the least cost at that rate."),
            *settings.GOAL,
            *settings.RULES,
        ),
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
