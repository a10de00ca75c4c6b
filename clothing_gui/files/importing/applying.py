"""Put imported rows into a study, and say what that does to the rest of it."""

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.reading import Imported
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.editing.edits import append_rows, values_lost
from clothing_gui.study.editing.merging import ensure_rows, replace_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Row, is_blank
from clothing_gui.study.tables.table import Position, Table


def apply_import(study: Study, imported: Imported, mode: Mode) -> tuple[Study, list[InputProblem]]:
    new, old = imported.table, study[imported.table.spec]
    spec, notices = new.spec, []
    if spec is schema.SETTINGS:
        changed = study.with_tables(
            old.with_cells(
                {(row, 1): new.rows[row][1] for row in imported.given if new.rows[row][1] != old.rows[row][1]}
            )
        )
    elif spec.follows or mode is Mode.UPDATE:
        changed, overwritten = _fill_in(study, imported, clear_others=mode is Mode.REPLACE)
        if overwritten and mode is not Mode.REPLACE:
            notices.append(f"This overwrites {counted(overwritten, 'value')} in {spec.title}.")
    elif mode is Mode.APPEND:
        changed = append_rows(study, spec, new.rows)
    else:
        changed = replace_rows(study, spec, _keeping_provenance(old, new))
        notices += _losses(study, changed, spec)
    if len(changed[spec]) > spec.most_rows:
        raise InputError([too_many_rows(len(changed[spec]), spec)])
    if _has_stock(study) and not _has_stock(changed):
        notices.append(
            "No stock of new material is left. Enter deliveries in New materials, or turn off Limit materials to stock."
        )
    return changed, [InputProblem(notice, is_notice=True) for notice in notices]


def _fill_in(study: Study, imported: Imported, clear_others: bool) -> tuple[Study, int]:
    new, width = imported.table, imported.table.spec.key_width
    study, places = ensure_rows(study, new.spec, [row[:width] for row in new.rows])
    old, columns = study[new.spec], [column for column in imported.given if column >= width]
    cells: dict[Position, Cell] = {}
    if clear_others:
        cells = {
            (row, column): None
            for row, values in enumerate(old.rows)
            for column in columns
            if values[column] is not None
        }
    cells |= {(place, column): row[column] for place, row in zip(places, new.rows, strict=True) for column in columns}
    changes = {(row, column): cell for (row, column), cell in cells.items() if cell != old.rows[row][column]}
    overwritten = sum(not is_blank(old.rows[row][column]) for row, column in changes)
    return study.with_tables(old.with_cells(changes)), overwritten


def _keeping_provenance(old: Table, new: Table) -> list[Row]:
    """A value that comes back unchanged is still an assumption."""
    if not old.unmeasured_counts():
        return list(new.rows)
    return [
        row
        if place is None
        else tuple(
            was if isinstance(cell, float) and was == cell else cell
            for was, cell in zip(old.rows[place], row, strict=True)
        )
        for row, place in zip(new.rows, match_by_name(new.keys(), old.keys()), strict=True)
    ]


def _losses(before: Study, after: Study, spec: schema.TableSpec) -> list[str]:
    kept = set(after[spec].keys())
    gone = {key for key in before[spec].keys() if key not in kept}
    if spec is not schema.BATCHES:
        lost = values_lost(before, after, spec)
        return [f"This removes {counted(len(gone), spec.noun)}, and with that {listed(lost)}."] if lost else []
    deliveries = before[schema.DELIVERIES]
    delivered = {
        key for key, row in zip(deliveries.keys(), deliveries.rows, strict=True) if not all(map(is_blank, row[1:]))
    }
    mixed = {key[:1] for key in before[schema.BATCH_MIX].keys()}
    notices = []
    if (delivered | mixed) & gone:
        lost = [
            f"the {what} of {counted(len(having & gone), 'batch')}"
            for what, having in (("deliveries", delivered), ("mixes", mixed))
            if having & gone
        ]
        notices.append(f"Dropped with the batches that are gone: {listed(lost)}.")
    if staying := (delivered | mixed) - gone:
        notices.append(f"Kept, as their names are unchanged: what was entered for {counted(len(staying), 'batch')}.")
    return notices


def _has_stock(study: Study) -> bool:
    return bool((study[schema.DELIVERIES].grid() > 0).any())
