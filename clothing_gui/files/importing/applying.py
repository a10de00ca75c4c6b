"""Put imported rows into a study, and say what that does to the rest of it."""

from collections import Counter
from dataclasses import replace

from clothing_gui.files.importing.change_doubts import change_doubts
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.reading import Imported
from clothing_gui.files.importing.renamed_periods import with_periods_renamed
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Plural, say, say_counted
from clothing_gui.study.checks.cells import describe_cell
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.checks.records import stray_notices, ticket_notices
from clothing_gui.study.checks.shares import share_groups
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.editing.edits import append_rows, remove_rows, values_lost
from clothing_gui.study.editing.merging import ensure_rows, replace_rows
from clothing_gui.study.records.overlap import Appended, append_records
from clothing_gui.study.records.sorted_loads import recorded_suppliers
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Row, is_blank, name_key, text_of
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.record_schema import RECORD_BATCH, SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import VALUE_COLUMN, Position, Table

_DELIVERIES = Plural("the deliveries of {count} batch", "the deliveries of {count} batches")
_MIXES = Plural("the mixes of {count} batch", "the mixes of {count} batches")
_MIX_TABLES = (schema.BATCH_MIX, schema.SUPPLIER_MIX)


def apply_import(study: Study, imported: Imported, mode: Mode) -> tuple[Study, list[InputProblem]]:
    new, spec = imported.table, imported.table.spec
    study, notices = with_periods_renamed(study, new) if spec is PERIODS and mode is not Mode.APPEND else (study, [])
    old, appended = study[spec], Appended(new, 0, [], [])
    if spec is schema.SETTINGS:
        values = {(row, VALUE_COLUMN): new.rows[row][VALUE_COLUMN] for row in imported.given}
        changed = study.with_tables(old.with_cells(_changes_among(values, old)))
    elif spec.is_log and mode is Mode.APPEND:
        appended = append_records(old, new)
        changed, notices = study.with_tables(appended.table), _overlap(appended, new)
    elif spec.follows or mode is Mode.UPDATE:
        changed, overwritten = _fill_in(study, imported, clear_others=mode is Mode.REPLACE)
        if overwritten and mode is not Mode.REPLACE:
            notices.append(
                say_counted(
                    "This overwrites {count} value in {table}.",
                    "This overwrites {count} values in {table}.",
                    overwritten,
                    table=spec.label,
                )
            )
        notices += _emptied(old, changed[spec]) if mode is Mode.REPLACE else []
        if spec in _MIX_TABLES and (outdated := _outdated_shares(changed[spec], new)):
            shares = listed([quoted(changed[spec].row_label(row)) for row in outdated], 3)
            notices.append(say("This removes {shares}, since the file's mix adds up to 100%.", shares=shares))
            changed = remove_rows(changed, spec, outdated)
    elif mode is Mode.APPEND:
        changed = append_rows(study, spec, new.rows)
    else:
        changed = replace_rows(study, spec, _keeping_provenance(old, new))
        notices += [*_cleared(old, imported), *_losses(study, changed, spec)]
    if len(changed[spec]) > spec.most_rows:
        raise InputError([too_many_rows(len(changed[spec]), spec)])
    doubts = _record_doubts(appended, new, changed) if spec.is_log else change_doubts(study, changed, new, mode)
    doubts += _dropped_records(old, new) if spec.is_log and mode is Mode.REPLACE else []
    if _has_stock(study) and not _has_stock(changed):
        notices.append(
            say(
                "No stock of new material is left. "
                "Enter deliveries in New materials, or turn off Limit materials to stock."
            )
        )
    return changed, [*doubts, *(InputProblem(notice, is_notice=True) for notice in notices)]


def _overlap(appended: Appended, new: Table) -> list[str]:
    repeated = say_counted(
        "Left out, as already in the table: {count} record.",
        "Left out, as already in the table: {count} records.",
        appended.repeated,
    )
    corrected = say(
        "Taken as corrections, since the rest of each load is already in the table: {records}.",
        records=listed([quoted(new.row_label(row)) for row in appended.corrected], 3),
    )
    return [repeated] * bool(appended.repeated) + [corrected] * bool(appended.corrected)


def _record_doubts(appended: Appended, new: Table, study: Study) -> list[InputProblem]:
    doubled = say(
        "Added beside another weight for the same load and pile: {records}. If it corrects that, remove the old one.",
        records=listed([quoted(new.row_label(row)) for row in appended.doubled], 3),
    )
    doubts = [InputProblem.doubt(doubled)] * bool(appended.doubled)
    if new.spec is SORTING_RECORDS:
        tickets = ticket_notices(study, among=set(map(name_key, new.cells(RECORD_BATCH))))
        doubts += [replace(each, is_doubt=True) for each in tickets]
        doubts += [InputProblem.doubt(each.message) for each in stray_notices(new)]
        doubts += _of_no_supplier(new, study) if study[schema.SUPPLIERS].rows else []
    return doubts


def _dropped_records(old: Table, new: Table) -> list[InputProblem]:
    """One week's file is seldom meant to replace the history."""
    count = (Counter(old.keys()) - Counter(new.keys())).total()
    message = say_counted(
        "This removes {count} record, which the file lacks. Append the rows to keep it.",
        "This removes {count} records, which the file lacks. Append the rows to keep them.",
        count,
    )
    return [InputProblem.doubt(message)] if count else []


def _of_no_supplier(new: Table, study: Study) -> list[InputProblem]:
    """As when a load is weighed in after Next period has taken its batch away."""
    known = {"", *map(name_key, study[schema.BATCHES].names()), *recorded_suppliers(study[SORTING_RECORDS])}
    lost = [quoted(text_of(batch)) for batch in dict.fromkeys(new.cells(RECORD_BATCH)) if name_key(batch) not in known]
    message = say(
        "No supplier is known for {batches}, so no supplier's mix is learnt from those records. Enter the supplier.",
        batches=listed(lost, 3),
    )
    return [InputProblem.doubt(message)] if lost else []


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
    changes = _changes_among(cells, old)
    overwritten = sum(not is_blank(old.rows[row][column]) for row, column in changes)
    return study.with_tables(old.with_cells(changes)), overwritten


def _outdated_shares(mixes: Table, new: Table) -> list[int]:
    """A mix that adds up to 100% in the file has nothing left for the piles that the file leaves out."""
    keys, named = new.keys(), set(new.keys())
    whole = {keys[row][:-1] for group in share_groups(new) if group.is_nearly_whole for row, _ in group.cells}
    return [row for row, key in enumerate(mixes.keys()) if key[:-1] in whole and key not in named]


def _changes_among(cells: dict[Position, Cell], old: Table) -> dict[Position, Cell]:
    return {(row, column): cell for (row, column), cell in cells.items() if cell != old.rows[row][column]}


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


def _cleared(old: Table, imported: Imported) -> list[str]:
    """What rows that keep their names lose, for want of a column in the file."""
    kept = set(imported.table.keys())
    staying = [row for key, row in zip(old.keys(), old.rows, strict=True) if key in kept]
    names = [
        quoted(column.name)
        for index, column in enumerate(old.columns)
        if index >= old.spec.key_width
        and index not in imported.given
        and any(not is_blank(row[index]) and row[index] != column.default for row in staying)
    ]
    if not names:
        return []
    return [say("This clears {columns}, which the file lacks. Update the rows to keep that.", columns=listed(names))]


def _emptied(old: Table, new: Table) -> list[str]:
    """Of a table whose rows stay, since they follow another's."""
    now = dict(zip(new.keys(), new.rows, strict=True))
    emptied = [
        (row, column)
        for row, key in enumerate(old.keys())
        for column, (was, cell) in enumerate(zip(old.rows[row], now[key], strict=False))
        if is_blank(cell) and not is_blank(was)
    ]
    notice = say_counted(
        "This clears {count} value that the file lacks: {cell}. Update the rows to keep it.",
        "This clears {count} values that the file lacks, such as {cell}. Update the rows to keep them.",
        len(emptied),
        cell=quoted(describe_cell(old, *emptied[0])) if emptied else "",
    )
    return [notice] * bool(emptied)


def _dropped_mixes(old: Table, new: Table) -> list[str]:
    owners = {key[0] for key in new.keys()}
    gone = {
        key[0]: quoted(text_of(row[0])) for key, row in zip(old.keys(), old.rows, strict=True) if key[0] not in owners
    }
    notice = say(
        "This removes the mix of {names}, which the file lacks. Update the rows to keep that.",
        names=listed(list(gone.values())),
    )
    return [notice] * bool(gone)


def _losses(before: Study, after: Study, spec: TableSpec) -> list[str]:
    if spec in _MIX_TABLES:
        return _dropped_mixes(before[spec], after[spec])
    kept = set(after[spec].keys())
    gone = {key for key in before[spec].keys() if key not in kept}
    if spec is not schema.BATCHES:
        lost = values_lost(before, after, spec)
        rows = spec.words.counted.of(len(gone))
        return [say("This removes {rows}, and with that {values}.", rows=rows, values=listed(lost))] if lost else []
    deliveries = before[schema.DELIVERIES]
    delivered = {
        key
        for key, row in zip(deliveries.keys(), deliveries.rows, strict=True)
        if not all(map(is_blank, row[deliveries.across_index(0) :]))
    }
    mixed = {key[:1] for key in before[schema.BATCH_MIX].keys()}
    notices = []
    if (delivered | mixed) & gone:
        lost = [
            words.of(count)
            for words, having in ((_DELIVERIES, delivered), (_MIXES, mixed))
            if (count := len(having & gone))
        ]
        notices.append(say("Dropped with the batches that are gone: {values}.", values=listed(lost)))
    if staying := (delivered | mixed) - gone:
        notices.append(
            say_counted(
                "Kept, as their names are unchanged: what was entered for {count} batch.",
                "Kept, as their names are unchanged: what was entered for {count} batches.",
                len(staying),
            )
        )
    return notices


def _has_stock(study: Study) -> bool:
    return bool((study[schema.DELIVERIES].grid() > 0).any())
