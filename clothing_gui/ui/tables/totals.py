"""The line of totals under a table."""

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.shares import share_groups
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.spec import TableSpec


def totals_line(study: Study, spec: TableSpec) -> str:
    table = study[spec]
    if spec is schema.SETTINGS:
        return ""
    if not table.rows:
        return (
            say("Select a batch in Batches and choose Own Mix.")
            if spec is schema.BATCH_MIX
            else say("Type or paste into the empty row.")
        )
    if spec is schema.BATCHES:
        included = study.included_batches()
        kg = amount(table.numbers(schema.WEIGHT)[included].clip(min=0).sum())
        return say_counted(
            "Total: {kg} kg in {included} of {count} batch.",
            "Total: {kg} kg in {included} of {count} batches.",
            len(table),
            kg=kg,
            included=f"{len(included):,}",
        )
    if spec is schema.DELIVERIES:
        stock = np.nansum(table.grid()[study.included_batches()], axis=0)
        amounts = [
            say("{material} {kg} kg", material=name, kg=amount(kg))
            for name, kg in zip(table.across, stock, strict=True)
        ]
        return say("Stock: {amounts}.", amounts=listed(amounts, 4))
    if spec in (schema.CATEGORIES, schema.RECIPES):
        totals = [f"{group.label} {group.total * 100:.5g}%" for group in share_groups(table)]
        return say("Totals: {totals}.", totals=listed(totals, 4))
    return say("{rows}.", rows=spec.words.counted.of(len(table)))
