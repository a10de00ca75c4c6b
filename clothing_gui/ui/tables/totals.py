"""The line of totals under a table."""

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.study.checks.shares import share_groups
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.schema import TableSpec


def totals_line(study: Study, spec: TableSpec) -> str:
    table = study[spec]
    if spec is schema.SETTINGS:
        return ""
    if not table.rows:
        return (
            "Select a batch in Batches and choose Own Mix."
            if spec is schema.BATCH_MIX
            else "Type or paste into the empty row."
        )
    if spec is schema.BATCHES:
        included = study.included_batches()
        kg = amount(table.numbers(schema.WEIGHT)[included].clip(min=0).sum())
        return f"Total: {kg} kg in {len(included):,} of {counted(len(table), 'batch')}."
    if spec is schema.DELIVERIES:
        stock = np.nansum(table.grid()[study.included_batches()], axis=0)
        return f"Stock: {listed([f'{name} {amount(kg)} kg' for name, kg in zip(table.across, stock, strict=True)], 4)}."
    if spec in (schema.CATEGORIES, schema.RECIPES):
        return f"Totals: {listed([f'{group.label} {group.total * 100:.5g}%' for group in share_groups(table)], 4)}."
    return f"{counted(len(table), spec.noun)}."
