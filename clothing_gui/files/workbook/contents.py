"""What a file of a study holds: the oldest format that can say all of it, and only the features in use."""

from collections.abc import Set
from dataclasses import dataclass

from clothing_gui.files.workbook import migrations
from clothing_gui.study.features import Part, features_in_use, hidden_parts
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import VALUE_COLUMN, Table


@dataclass(frozen=True)
class Contents:
    version: int
    left_out: Set[Part]

    @classmethod
    def of(cls, study: Study) -> "Contents":
        features = features_in_use(study)
        has_gate_fee = (study[schema.PRODUCTS].numbers(schema.SELLING_PRICE) < 0).any()
        versions = [part.since for feature in features for part in feature.parts] + [2] * bool(has_gate_fee)
        return cls(max(versions, default=migrations.FIRST_VERSION), hidden_parts(features))

    def tables(self, study: Study) -> list[Table]:
        return [table for table in study if table.spec not in self.left_out]

    def columns(self, table: Table) -> list[int]:
        return [index for index, column in enumerate(table.columns) if column not in self.left_out]

    def rows(self, table: Table) -> list[int]:
        """All of them, but for the settings that are left out."""
        rows = range(len(table))
        if table.spec is schema.SETTINGS:
            return [row for row in rows if table.column_at(row, VALUE_COLUMN) not in self.left_out]
        return list(rows)
