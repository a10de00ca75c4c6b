"""Which tables, columns and settings the window shows. They only grow, until another study is opened."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from clothing_gui.study.features import FEATURES, Feature, Part, hidden_parts, is_filled
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec

Place = tuple[TableSpec | None, int | None, int | None]  # a table, with a row and a column where they are known


class ShownParts(QObject):
    changed = Signal()

    def __init__(self, study: Study, parent: QObject) -> None:
        super().__init__(parent)
        self.features: set[Feature] = set()
        self.hidden: set[Part] = set()
        self.start_with(study)

    def start_with(self, study: Study) -> None:
        self.features = set()
        self._show(self._newly_used(study))

    def follow(self, study: Study) -> None:
        self.add(self._newly_used(study))

    def add(self, features: Iterable[Feature]) -> None:
        if new := set(features) - self.features:
            self._show(new)

    def reveal(self, places: Iterable[Place]) -> None:
        parts = {part for place in places for part in _parts_at(*place)} & self.hidden
        self.add(feature for feature in FEATURES if parts.intersection(feature.parts))

    def _newly_used(self, study: Study) -> set[Feature]:
        """This runs after every edit, so a feature that is shown already is not looked for."""
        unseen = (feature for feature in FEATURES if feature not in self.features)
        return {feature for feature in unseen if any(is_filled(study, part) for part in feature.parts)}

    def _show(self, features: set[Feature]) -> None:
        self.features |= features
        self.hidden = hidden_parts(self.features)
        self.changed.emit()


def _parts_at(spec: TableSpec | None, row: int | None, column: int | None) -> list[Part]:
    if spec is None:
        return []
    if spec is schema.SETTINGS:
        return [] if row is None else [*ALL_SETTINGS[row : row + 1]]
    return [spec] if column is None else [spec, *spec.columns[column : column + 1]]
