"""Which rows of a sheet are imported."""

from collections import Counter
from dataclasses import replace
from itertools import takewhile

from clothing_gui.files.importing.mapping import Mapping, column_titles
from clothing_gui.files.layout import Body, column_cells, drop_totals, find_body, header_parts
from clothing_gui.files.readers.sheet import MOST_ROWS, Sheet
from clothing_gui.files.table_reading import number_columns
from clothing_gui.files.values import text_from
from clothing_gui.study import schema
from clothing_gui.study.cells import name_key
from clothing_gui.study.checks import too_many
from clothing_gui.study.phrases import counted, listed, plural, quoted
from clothing_gui.study.problems import InputError, Problem
from clothing_gui.study.table import Table

_ROOM_FOR_TOTALS = 1.1


def chosen_rows(sheet: Sheet, mapping: Mapping, target: Table) -> Body:
    spec = target.spec
    body = find_body(sheet, mapping.header, needs_number=spec is schema.BATCHES)

    def refuse_above(most: int, what: str, slack: float = 1) -> None:
        if len(body.rows) > most * slack:
            raise InputError([replace(too_many(len(body.rows), most, what, spec), place=sheet.name)])

    refuse_above(MOST_ROWS, "rows")
    _apply_filters(sheet, mapping, body)
    refuse_above(spec.most_rows, plural(spec.noun), _ROOM_FOR_TOTALS)  # before the slow search for totals
    is_our_export = column_titles(sheet, mapping.header) == [column.header for column in target.columns]
    drop_totals(
        sheet, body, mapping.columns[spec.key_width - 1], number_columns(target, mapping.columns), is_our_export
    )
    refuse_above(spec.most_rows, plural(spec.noun))
    if not body.rows and not is_our_export:
        raise InputError(
            f"{sheet.name} has no rows under its header in row {mapping.header.end}. "
            "Choose another sheet or header row."
        )
    return body


def _apply_filters(sheet: Sheet, mapping: Mapping, body: Body) -> None:
    """Keep the rows that pass the filters. Several values for one column mean any of them."""
    wanted: dict[int, set[str]] = {}
    for column, value in mapping.filters:
        wanted.setdefault(column, set()).add(name_key(value))
    parts, before = header_parts(sheet, mapping.header), len(body.rows)
    for column, values in wanted.items():
        # A header that was merged across columns leaves the later ones blank in a CSV.
        spanned = [column, *takewhile(lambda other: not parts[other], range(column + 1, sheet.width))]
        matches = (
            [
                row
                for row, cell in zip(body.rows, column_cells(sheet, body.rows, each, True), strict=True)
                if name_key(text_from(cell)) in values
            ]
            for each in spanned
        )
        kept = next(filter(None, matches), None)
        if kept is None:
            seen = Counter(text_from(sheet.rows[row][column]).strip() for row in body.rows)
            asked = listed([quoted(value) for each, value in mapping.filters if each == column], last="or")
            title = quoted(column_titles(sheet, mapping.header)[column])
            raise InputError(
                f"{sheet.name}: no row has {asked} under {title}. "
                f"It holds {listed([quoted(each) for each, _ in seen.most_common()], 12)}."
            )
        body.rows = kept
    body.rows = [row for row in body.rows if row not in mapping.skipped_rows]
    if left_out := before - len(body.rows):
        body.notices.append(
            Problem(f"Left out by your filter: {counted(left_out, 'row')}.", is_notice=True, place=sheet.name)
        )
