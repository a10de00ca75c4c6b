"""Read the rows of one sheet that a mapping picks."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.cells.values import DASHES, Conventions, Converted, is_empty
from clothing_gui.files.importing.bare_subtotals import doubt_bare_subtotals
from clothing_gui.files.importing.directions import outbound_tickets
from clothing_gui.files.importing.dittos import with_dittos
from clothing_gui.files.importing.doubts import (
    open_tickets,
    prices_of_lots,
    swapped_dates,
    unread_figures,
    weighing_notices,
)
from clothing_gui.files.importing.layouts import ADDING_UP
from clothing_gui.files.importing.mapped_fields import mapped_fields
from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.importing.order_rows import doubt_copies, drop_cancelled_and_subtotals
from clothing_gui.files.importing.other_meanings import other_meanings
from clothing_gui.files.importing.period_dates import dates_by_period
from clothing_gui.files.importing.row_choices import choice_of, is_left_out
from clothing_gui.files.importing.selection import chosen_rows, is_our_export, known_rows, refuse_above
from clothing_gui.files.importing.statuses import order_statuses, record_statuses, ticket_statuses
from clothing_gui.files.importing.terms_of_trade import gate_fees, unmarked_offers
from clothing_gui.files.importing.weighing import is_money
from clothing_gui.files.importing.years import year_column
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import Body, hidden_note
from clothing_gui.files.sheets.foreign_money import foreign_money
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.sums.dropping import OwnTotal, Search, drop_labelled_sums, drop_sums_of_weights
from clothing_gui.files.sheets.table_reading import (
    Field,
    conversion_problems,
    figures_of,
    read_fields,
    title_doubts,
    unit_problems,
)
from clothing_gui.files.sheets.unit_evidence import ColumnUnits, Evidence, Source, Surroundings
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.records import is_off_ticket, off_ticket, the_first_few
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.cells import Cell, Row, Unreadable, number_in, text_of
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.table import Table

_WEIGHT, _DATE = map(schema.BATCHES.columns.index, (schema.WEIGHT, schema.DATE))
_BY_PERIOD = {spec.title for spec in ALL_TABLES if spec.follows is PERIODS}  # in any layout


class Origin(NamedTuple):
    sheet: Sheet
    row: int
    columns: Sequence[int | None]  # the sheet's, for each of ours

    def place(self, column: int) -> str:
        return self.sheet.place(self.row, self.columns[column])


@dataclass
class SheetReading:
    rows: list[Row]
    origins: list[Origin]
    converted: Converted
    problems: list[InputProblem] = field(default_factory=list)
    units: list[tuple[ColumnUnits, Evidence]] = field(default_factory=list)
    lacks_unit: bool = False
    left_out: set[int] = field(default_factory=set)  # of our columns
    derived: set[int] = field(default_factory=set)  # our columns that are filled with none of theirs


def read_sheet(
    sheet: Sheet, mapping: Mapping, target: Table, conventions: Conventions, periods: PeriodNames, is_first: bool
) -> SheetReading:
    sheet, dittos = with_dittos(sheet, mapping, target)
    body, problems = chosen_rows(sheet, mapping, target)
    taken = {*mapping.columns, mapping.tare, *mapping.months, mapping.ticket, *(each.column for each in mapping.piles)}
    around = Surroundings(sheet, mapping.header, body.rows, body.footnotes, taken, conventions.decimal_mark)
    fields, extra, unknown = mapped_fields(around, mapping, target)
    if mapping.layout is not Layout.OURS:
        drop_cancelled_and_subtotals(sheet, body, mapping.columns[target.spec.key_width - 1])
    total = _drop_sums(sheet, body, mapping, target, fields, extra)
    if mapping.layout is not Layout.OURS and target.columns[-1].unit in ADDING_UP:
        doubt_bare_subtotals(around, body, mapping, target.spec.key_width)
        doubt_copies(around, body)
    left_out = {row for note in body.notes for row in note.rows if is_left_out(note, sheet, row, mapping)}
    noted = {row for note in body.notes for row in note.rows}
    skipped = {row for name, row in mapping.skipped_rows if name == sheet.name}
    rows = sorted({*body.rows, *noted} - left_out - skipped)
    refuse_above(target.spec.most_rows, len(rows), sheet, target.spec)
    reading = _read_rows(sheet, rows, mapping, [*fields, *extra], conventions, around.titles, target)
    reading.problems += [*dittos, *problems, *conversion_problems(sheet, reading.converted)]
    reading.problems += [choice_of(note, sheet, mapping, is_first) for note in body.notes]
    if unnoted := sorted(skipped.intersection(body.rows) - noted):
        message = say("Rows left out, as you chose: {rows}.", rows=listed([str(row + 1) for row in unnoted], 12))
        reading.problems.append(InputProblem(message, is_notice=True, place=sheet.name))
    _account_for_units(reading, around, rows, [*fields, *extra], is_our_export(sheet, mapping, target))
    reading.problems += [*prices_of_lots(around, rows, fields), *gate_fees(around, rows, fields)]
    reading.problems += other_meanings(around, fields, mapping, target.spec)
    reading.problems += [
        *foreign_money(around, rows, fields, conventions.currency),
        *title_doubts(around, rows, fields),
    ]
    if mapping.tare is not None:
        reading.problems += open_tickets(around, rows, mapping.tare)
    if target.spec is schema.BATCHES and (weight := mapping.columns[_WEIGHT]) is not None:
        reading.problems += weighing_notices(around, mapping, weight, fields[_WEIGHT].units_in(sheet, rows))
        reading.problems += outbound_tickets(around, sorted(set(body.rows) - left_out), mapping, is_first)
        reading.problems += [*unmarked_offers(around, rows, fields), *ticket_statuses(around, rows, mapping)]
        total = total or _total_across(around, rows, mapping, fields[_WEIGHT])
    if mapping.layout is not Layout.OURS:
        reading.problems += order_statuses(around, rows, mapping)
    elif target.spec.is_log:
        reading.problems += record_statuses(around, rows, mapping)
    if total and not reading.converted.is_ambiguous:  # else some weights are still unread
        weights = slice(_WEIGHT, _WEIGHT + 1) if target.spec is schema.BATCHES else slice(target.spec.key_width, None)
        reading.problems.append(total.check(sum(number_in(cell) or 0 for row in reading.rows for cell in row[weights])))
    used = taken.union((column for column, _ in mapping.filters), *(each.evidence_columns for each in fields))
    used |= {year_column(sheet, mapping) if target.spec.title in _BY_PERIOD else None}
    used |= _date_by_period(reading, around, mapping, periods) if target.spec is schema.BATCHES else set()
    reading.problems += _unread(around, used - {mapping.columns[index] for index in unknown})
    if mapping.layout is Layout.TURNED or (mapping.piles and target.spec is schema.SUPPLIER_MIX):
        reading.problems += unread_figures(around, rows, used)
    reading.problems += swapped_dates(around, rows, fields)
    reading.left_out = unknown
    return reading


def _date_by_period(
    reading: SheetReading, around: Surroundings, mapping: Mapping, periods: PeriodNames
) -> set[int | None]:
    """Returns the columns that it used."""
    if mapping.columns[_DATE] is not None or periods.is_empty:
        return set()
    loads = [(each.row, each.columns[_WEIGHT]) for each in reading.origins]
    if (dating := dates_by_period(around, mapping, loads, periods)) is None:
        return set()
    reading.rows = [(*row[:_DATE], day, *row[_DATE + 1 :]) for row, day in zip(reading.rows, dating.days, strict=True)]
    reading.problems += dating.problems
    reading.derived.add(_DATE)
    return dating.columns


def _drop_sums(
    sheet: Sheet, body: Body, mapping: Mapping, target: Table, fields: list[Field], extra: list[Field]
) -> OwnTotal | None:
    numbers = [each for each in (*fields, *extra) if each.ours.is_number and each.theirs is not None]
    name, mark = mapping.columns[target.spec.key_width - 1], mapping.decimal_mark
    search = Search(sheet, body, name, [each.theirs or 0 for each in numbers], known_rows(sheet, mapping, target))
    total, shown_kg = None, None
    if target.spec is schema.BATCHES or (mapping.layout is not Layout.OURS and target.columns[-1].unit == "kg"):
        readings = figures_of(
            sheet, body.rows, [(each, -1 if each.theirs == mapping.tare else 1) for each in numbers], mark
        )
        total = drop_sums_of_weights(search, readings)
        if sheet.hidden_rows:
            shown = set(body.kept_rows()) - sheet.hidden_rows
            shown_kg = readings[0].kg * sum(
                value or 0 for row, value in zip(body.rows, readings[0].values, strict=True) if row in shown
            )
    else:
        columns = (figures_of(sheet, body.rows, [(each, 1)], mark)[0] for each in numbers)
        drop_labelled_sums(search, columns, must_add_up=is_our_export(sheet, mapping, target))
    rows = body.kept_rows()
    if hidden := [row for row in rows if row in sheet.hidden_rows]:
        # A filter chooses rows. Rows that are only folded away still count, unless the file's total is without them.
        is_chosen = sheet.is_filtered or (
            total is not None and shown_kg is not None and not total.check(shown_kg).is_doubt
        )
        body.notes.append(hidden_note(hidden, sheet.is_filtered, is_chosen and len(hidden) < len(rows)))
    return total


def _read_rows(
    sheet: Sheet,
    rows: list[int],
    mapping: Mapping,
    fields: list[Field],
    conventions: Conventions,
    titles: Sequence[str],
    target: Table,
) -> SheetReading:
    converted, width = read_fields(sheet, rows, fields, conventions), len(mapping.columns)
    columns, extra = converted.columns[:width], converted.columns[width:]
    if mapping.tare is not None:
        columns[_WEIGHT] = list(map(_net, columns[_WEIGHT], extra.pop()))
    cells = list(zip(*columns, strict=True))
    if mapping.piles:
        return _a_row_for_each_pile(SheetReading([], [], converted), sheet, rows, mapping, target)
    if not mapping.months:
        return SheetReading(cells, [Origin(sheet, row, mapping.columns) for row in rows], converted)
    reading = SheetReading([], [], converted)
    places = [(mapping.columns[0], month, *mapping.columns[_WEIGHT + 1 :]) for month in mapping.months]
    for row, (name, _, *rest), weights in zip(rows, cells, zip(columns[_WEIGHT], *extra, strict=True), strict=True):
        for month, place, kg in zip(mapping.months, places, weights, strict=True):
            if kg is not None and text_of(kg).strip() not in DASHES:
                reading.rows.append((", ".join(filter(None, (text_of(name), _month_name(titles[month])))), kg, *rest))
                reading.origins.append(Origin(sheet, row, place))
    return reading


def _a_row_for_each_pile(
    reading: SheetReading, sheet: Sheet, rows: list[int], mapping: Mapping, target: Table
) -> SheetReading:
    """Points out the loads whose piles do not add up to their ticket."""
    width, columns, unequal = len(mapping.columns), reading.converted.columns, []
    method, heading = target.index(schema.METHOD), target.index(mapping.heading)
    places = [
        [pile.column if ours in (heading, width - 1) else theirs for ours, theirs in enumerate(mapping.columns)]
        for pile in mapping.piles
    ]
    for row, cells in zip(rows, zip(*columns, strict=True), strict=True):
        weights, ticket = cells[width:-1], cells[-1]
        for pile, place, figure in zip(mapping.piles, places, weights, strict=True):
            if figure is not None and text_of(figure).strip() not in DASHES:
                own = [*cells[: width - 1], figure]
                own[heading], own[method] = pile.name, own[method] or pile.method or None
                reading.rows.append(tuple(own))
                reading.origins.append(Origin(sheet, row, place))
        if isinstance(ticket, float) and is_off_ticket(total := sum(filter(None, map(number_in, weights))), ticket):
            unequal.append((sheet.place(row, mapping.ticket), total, ticket))
    reading.problems += [
        InputProblem.doubt(off_ticket(total, ticket, more), place=place)
        for (place, total, ticket), more in the_first_few(unequal)
    ]
    return reading


def _month_name(title: str) -> str:
    return before_brackets(title) or title


def _net(gross: Cell, tare: Cell) -> Cell:
    if not isinstance(gross, float):
        return gross
    if isinstance(tare, float):
        return round(gross - tare, 9)
    if tare:
        fault = Fault(
            "{subject} is a gross weight with a tare of {tare}. Enter the tare as a number, or the net.",
            tare=quoted(text_of(tare)),
        )
    else:
        fault = Fault("{subject} is a gross weight with no tare. Enter the tare as a number, or the net.")
    return Unreadable(text_of(gross), fault)


def _account_for_units(
    reading: SheetReading, around: Surroundings, rows: list[int], fields: list[Field], is_ours: bool
) -> None:
    assumed, cure = [], say("Convert the column, or state the unit.")
    for each in fields:
        used, problems = each.units_in(around.sheet, rows), list(unit_problems(around, rows, each, cure, "--unit"))
        reading.problems += [problem for problem in problems if problem not in reading.problems]
        reading.lacks_unit |= any(not problem.is_notice for problem in problems)
        reading.units += [(each.units, evidence) for evidence in used if each.units]
        if each.theirs is not None and not is_ours and any(evidence.source is Source.NONE for evidence in used):
            assumed.append(quoted(around.titles[each.theirs]))
    if assumed:
        reading.lacks_unit = True
        message = say(
            "Nothing in the file gives the unit of {headers}, so kg is assumed. State the unit.",
            headers=listed(list(dict.fromkeys(assumed))),
        )
        flag = say("{flag} {units} or another", flag="--unit", units="kg, t, lb")
        reading.problems.append(InputProblem.doubt(message, place=around.sheet.name, flag=flag))


def _total_across(around: Surroundings, rows: list[int], mapping: Mapping, weight: Field) -> OwnTotal | None:
    """Of a column that adds up each row's months."""
    totals = [
        column
        for column, title in enumerate(around.titles)
        if vocabulary.TOTAL.stands_in(title) and not is_money(title)
    ]
    if not mapping.months or len(totals) != 1:
        return None
    figures = figures_of(around.sheet, rows, [(replace(weight, theirs=totals[0]), 1)], mapping.decimal_mark)[0]
    kg = figures.kg * sum(value or 0 for value in figures.values)
    return OwnTotal(kg, kg / 1e4, around.sheet.place(mapping.header.end - 1, totals[0]))


def _unread(around: Surroundings, used: set[int | None]) -> list[InputProblem]:
    sheet = around.sheet
    sample = sheet.rows[around.header.end : around.header.end + 500]
    titles = [
        quoted(title)
        for column, title in enumerate(around.titles)
        if column not in used and any(not is_empty(cells[column]) for cells in sample)
    ]
    message = say("Columns left out: {headers}.", headers=listed(titles, 8))
    return [InputProblem(message, is_notice=True, place=sheet.name)] if titles else []
