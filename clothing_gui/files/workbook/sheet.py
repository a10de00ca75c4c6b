"""Read one sheet of a study workbook, telling our rows and columns from the planner's own."""

import difflib
from collections.abc import Callable, Iterable
from dataclasses import replace

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.matching import could_mean, header_language, language_of, same_header, spellings
from clothing_gui.files.cells.units.times import rate_in
from clothing_gui.files.cells.values import Conventions, is_empty, is_number, text_from, yes_or_no
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Sheet, column_letters
from clothing_gui.files.sheets.body import Body, RowNote, find_body, hidden_note, struck_notes
from clothing_gui.files.sheets.foreign_money import foreign_money
from clothing_gui.files.sheets.layout import Header, find_header, header_parts
from clothing_gui.files.sheets.sums.dropping import OwnTotal, Search, drop_labelled_sums, drop_sums_of_weights
from clothing_gui.files.sheets.table_reading import (
    Field,
    TableReading,
    conversion_problems,
    fields_of,
    figures_of,
    read_fields,
    title_doubts,
    unit_problems,
)
from clothing_gui.files.sheets.unit_evidence import Source, Surroundings
from clothing_gui.files.sheets.unit_wording import describe_units
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.file_names import names_on_sheet
from clothing_gui.language.catalogue import ENGLISH, speaking
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import Fault, say
from clothing_gui.language.wordings import with_names, wording_in
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Unreadable, name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

# The window opens a faulty study too, and must not plan on such a figure as if it were in kg.
_UNKNOWN_UNIT = Fault("{subject} was in a unit that is not known. Convert it, and type it again.")


class StudySheet:
    def __init__(
        self,
        spec: TableSpec,
        sheet: Sheet,
        across: list[str],
        is_used_elsewhere: Callable[[str], bool],
        sealed: tuple[int, int] | None,
        version: int,
    ) -> None:
        """`across` names its product or material columns. `sealed` counts the rows and columns that we saved."""
        self._sealed_rows, self._sealed_columns = sealed or (0, 0)
        if sealed:  # a row or a column with nothing in it leaves no trace in the file
            width = max(sheet.width, self._sealed_columns)
            rows = [*sheet.rows, *[[]] * (self._sealed_rows + 1 - len(sheet.rows))]
            sheet = replace(
                sheet, rows=[row if len(row) == width else [*row, *[""] * (width - len(row))] for row in rows]
            )
        self._spec, self.sheet, self._across, self._is_used_elsewhere = spec, sheet, across, is_used_elsewhere
        self._language = language_of(sheet.name, spec.title) or ENGLISH
        self._was_english_alone = version == migrations.FIRST_VERSION and self._language is ENGLISH
        self._expected = [column for column in spec.columns if column.since <= version]
        known = {name_key(name) for name in across}
        self.header = (
            Header(0)
            if sealed
            else find_header(
                sheet,
                lambda text: name_key(text) in known or any(same_header(column, text) for column in self._expected),
                prefer_words=False,
            )
        )
        self._parts = header_parts(sheet, self.header)
        self._problems: list[InputProblem] = []
        self.extras: list[str] = []  # what saving the study would drop from this sheet

    def read(self, currency: str) -> TableReading:
        columns = [self._find_fixed(ours) if ours in self._expected else None for ours in self._spec.columns]
        pairs = zip(self._spec.columns, columns, strict=True)
        headers = {ours: " ".join(self._parts[theirs]) for ours, theirs in pairs if theirs is not None}
        with speaking(with_names(names_on_sheet(self._spec, self.sheet.name, headers))):
            return self._read(columns, currency)

    def _read(self, columns: list[int | None], currency: str) -> TableReading:
        spec, sheet = self._spec, self.sheet
        body = self._find_body(columns)
        self._point_out_missing(columns, body)
        if any(not problem.is_notice for problem in self._problems) and None in columns[: spec.key_width]:
            self.extras.append(say("the unread sheet {sheet}", sheet=sheet.name))
            return TableReading(Table(spec), sheet, [], columns, self._problems)
        named, own = self._other_columns(set(columns), body)
        columns += named
        empty, before = Table(spec, across=tuple(named.values())), len(body.rows)
        body.rows = [
            row
            for row in body.rows
            if row <= self._sealed_rows
            or any(not is_empty(sheet.rows[row][each]) for each in columns if each is not None)
        ]
        around = Surroundings(sheet, self.header, body.rows, body.footnotes, set(columns))
        fields = fields_of(around, empty, columns)
        for column in own:
            if not any(column in each.evidence_columns for each in fields):
                self._point_out_unused(column, body, columns)
        total = self._drop_sums(body, fields, columns)
        above = any(not is_empty(cell) for cells in sheet.rows[: self.header.row] for cell in cells)
        if above or any(note.is_left_out for note in body.notes) or len(body.rows) < before or self.header.height > 1:
            self.extras.append(say("your own titles, totals or notes in {sheet}", sheet=sheet.name))
        rows = body.kept_rows()
        if hidden := [row for row in rows if row in sheet.hidden_rows]:
            body.notes.append(hidden_note(hidden, sheet.is_filtered, is_left_out=False))
        for note in struck_notes(sheet, (row for row in rows if not self._is_unticked(row, columns)), columns):
            message = sentences(note.fact, say("They are read like any other. Delete what no longer counts."))
            self._problems.append(InputProblem.doubt(message, place=sheet.name))
            self.extras.append(say("struck-through cells in {sheet}", sheet=sheet.name))
        conventions = Conventions(keeps_spaces=bool(self._sealed_columns))
        converted = read_fields(sheet, rows, fields, conventions, _UNKNOWN_UNIT)
        table = empty.with_rows(zip(*converted.columns, strict=True))
        self._point_out_units(around, rows, fields)
        self._problems += [*foreign_money(around, rows, fields, currency), *title_doubts(around, rows, fields)]
        problems = [*conversion_problems(sheet, converted), *self._problems, *map(self._problem_of, body.notes)]
        if total and not any(map(is_in_unknown_unit, table.cells(schema.WEIGHT))):
            problems.append(total.check(float(table.numbers(schema.WEIGHT).sum())))
        return TableReading(table, sheet, rows, columns, problems, self.header.end - 1)

    def _is_data(self, row: int, columns: list[int | None]) -> bool:
        """Whatever a row is called, it is data if we saved it, its Include is filled, or other sheets refer to it."""
        spec, cells, name = self._spec, self.sheet.rows[row], columns[self._spec.key_width - 1]
        if row <= self._sealed_rows:
            return True
        if spec is schema.BATCHES:
            include = columns[spec.columns.index(schema.INCLUDE)]
            return include is not None and not is_empty(cells[include]) and cells[include] != self._parts[include][-1]
        if spec is schema.SCENARIOS:
            return (
                not all(map(is_empty, self.sheet.rows[row - 1]))
                and name is not None
                and cells[name] != self._parts[name][-1]
            )
        return name is not None and not is_empty(cells[name]) and self._is_used_elsewhere(text_from(cells[name]))

    def _is_unticked(self, row: int, columns: list[int | None]) -> bool:
        include = columns[self._spec.columns.index(schema.INCLUDE)] if self._spec is schema.BATCHES else None
        return include is not None and yes_or_no(text_from(self.sheet.rows[row][include])) is False

    def _seems_a_load(self, row: int, columns: list[int | None]) -> bool:
        """It has new material, or a date and a supplier. On a sheet without suppliers, a date and a name will do."""
        cells, theirs = self.sheet.rows[row], dict(zip(schema.BATCHES.columns, columns, strict=False))

        def text_in(ours: Column) -> str:
            return "" if (column := theirs[ours]) is None else text_from(cells[column]).strip()

        name = text_in(schema.BATCH)
        if name and self._is_used_elsewhere(name):
            return True
        who = name if theirs[schema.BATCH_SUPPLIER] is None else text_in(schema.BATCH_SUPPLIER)
        return bool(text_in(schema.DATE) and who)

    def _find_body(self, columns: list[int | None]) -> Body:
        spec = self._spec
        body = find_body(self.sheet, self.header, spec is schema.BATCHES, lambda row: self._is_data(row, columns))
        if len(body.rows) > spec.most_rows + ROWS_AROUND_A_TABLE:
            raise InputError([too_many_rows(len(body.rows), spec)])
        body.rows = [*range(1, self._sealed_rows + 1), *(row for row in body.rows if row > self._sealed_rows)]
        return body

    def _drop_sums(self, body: Body, fields: list[Field], columns: list[int | None]) -> OwnTotal | None:
        spec, sheet = self._spec, self.sheet
        numbers = [each for each in fields if each.ours.is_number and each.theirs is not None]
        if spec is schema.SCENARIOS or (len(body.rows) == self._sealed_rows and spec is not schema.BATCHES):
            return None
        search = Search(
            sheet,
            body,
            columns[spec.key_width - 1],
            [each.theirs or 0 for each in numbers],
            lambda row: self._is_data(row, columns),
            lambda row: self._seems_a_load(row, columns),
            self._sealed_rows,
        )
        if spec is schema.BATCHES:
            return drop_sums_of_weights(search, figures_of(sheet, body.rows, [(each, 1) for each in numbers], None))
        # Where another sheet lists the rows, a Total that it lacks is none of them, even with one figure to add up.
        figures = (figures_of(sheet, body.rows, [(each, 1)], None)[0] for each in numbers)
        drop_labelled_sums(search, figures, must_add_up=not (spec.follows and spec.optional))
        return None

    def _problem_of(self, note: RowNote) -> InputProblem:
        if note.is_hidden:
            outcome = say("They are planned like any other.")
        elif note.is_left_out:
            outcome = say("It is left out.")
        else:
            outcome = say("It is kept; remove it if it is no row of the table.")
        place = self.sheet.name if note.is_hidden else self.sheet.place(note.rows[0])
        return InputProblem(sentences(note.fact, outcome), is_notice=True, is_doubt=note.is_doubt, place=place)

    def _saved_headers(self) -> list[str]:
        return [text_from(self.sheet.rows[0][column]) for column in range(self._sealed_columns)]

    def _find_fixed(self, ours: Column) -> int | None:
        for column, saved in enumerate(self._saved_headers()):  # an older format may lack some columns
            if saved in ours.headers(like=saved):
                return column
        found = self._columns_like(ours)
        exact = [column for column in found if _is_exactly(ours, self._parts[column][-1])]
        found = exact or found
        if len(found) > 1 and not (self._spec.across and any(same_header(ours, name) for name in self._across)):
            self._note(
                say(
                    "The column {header} is repeated. Remove or rename one.",
                    header=quoted(wording_in(self._language, ours.header)),
                ),
                found[1],
            )
        return found[0] if found else None

    def _columns_like(self, ours: Column) -> list[int]:
        """Those in the language of the sheet's title, or else those in another."""
        languages = [
            {header_language(ours, text, self._language) for text in spellings(parts)} - {None} for parts in self._parts
        ]
        if usual := [column for column, each in enumerate(languages) if self._language in each]:
            return usual
        others = [column for column, each in enumerate(languages) if each]
        if self._was_english_alone and not ours.required:
            # When format 1 was released, such a column was the planner's own. Only our very header makes it ours.
            others = [column for column in others if language_of(" ".join(self._parts[column]), ours.header)]
            for column in others[:1]:
                message = say(
                    "The column {header} is read as {ours}. Rename it if it is your own.",
                    header=self._label(column),
                    ours=quoted(ours.header),
                )
                self._note(message, column, is_notice=True)
        return others

    def _point_out_missing(self, columns: list[int | None], body: Body) -> None:
        is_unused = not body.rows and (self._spec.optional or not any(self._parts))
        for ours, theirs in zip(self._spec.columns, columns, strict=True):
            if theirs is None and ours.required and not is_unused:
                message = say(
                    "The column {header} is missing. Add it, or correct its header.", header=quoted(ours.name)
                )
                self._problems.append(InputProblem(message, self._spec, place=self.sheet.place(self.header.end - 1)))

    def _other_columns(self, taken: set[int | None], body: Body) -> tuple[dict[int, str], list[int]]:
        """The product or material columns by name, misspelt ones too, and then the planner's own columns."""
        known = {name_key(name) for name in self._across}
        saved = self._saved_headers() if self._spec.across else []
        named = {column: name for column, name in enumerate(saved) if column not in taken}
        absent = known.difference(name_key(text) for parts in self._parts for text in spellings(parts))
        own = []
        for column, parts in enumerate(self._parts):
            if column in taken or column in named:
                continue
            if name := next((text for text in spellings(parts) if name_key(text) in known), None):
                named[column] = name
                continue
            cells = [cell for row in body.rows if not is_empty(cell := self.sheet.rows[row][column])]
            title = " ".join(parts)
            is_own = (
                (column in self.sheet.formula_columns and not _spelt_like(title, absent))
                or vocabulary.TOTAL.stands_in(title)
                or vocabulary.HEADERS["Note"].stands_in(title)
            )
            if self._spec.across and any(map(is_number, cells)) and not is_own and parts:
                named[column] = title
            elif parts or cells:
                own.append(column)
                self.extras.append(
                    say("the column {header} in {sheet}", header=self._label(column), sheet=self.sheet.name)
                )
        return named, own

    def _label(self, column: int) -> str:
        return quoted(" ".join(self._parts[column])) if self._parts[column] else column_letters(column)

    def _point_out_unused(self, column: int, body: Body, columns: list[int | None]) -> None:
        if all(is_empty(self.sheet.rows[row][column]) for row in body.rows):
            return
        label = self._label(column)
        for ours in self._spec.columns:
            if ours not in self._expected and any(same_header(ours, text) for text in spellings(self._parts[column])):
                place = self.sheet.place(self.header.end - 1, column)
                self._problems.append(migrations.not_read(say("The column {name}", name=label), ours.since, place))
                return
        absent = {
            name_key(header): ours
            for ours, theirs in zip(self._spec.columns, columns, strict=False)
            if theirs is None and ours in self._expected
            for header in (ours.header, ours.name)
        }
        title = " ".join(self._parts[column])
        near = [absent[key] for key in _spelt_like(title, absent)]
        if not self._was_english_alone:  # in a short word, two swapped letters are too much for difflib
            near += [ours for key, ours in absent.items() if sorted(key) == sorted(name_key(title))]
        if self._spec.since > 1 and any(is_number(self.sheet.rows[row][column]) for row in body.rows):
            near += [ours for ours in absent.values() if ours.is_number and could_mean(ours, title)]
        if near:
            guess = quoted(near[0].name)
            message = say(
                "The column {header} is not known. Correct it to {guess}, or rename it.", header=label, guess=guess
            )
            if near[0].unit in ("h", "kg") and rate_in(title):
                message = sentences(message, say("Its figures must then be those of one whole period."))
        else:
            message = say("The column {header} is not part of a study, so it is not used.", header=label)
        self._note(message, column, is_notice=not near)

    def _point_out_units(self, around: Surroundings, rows: list[int], fields: list[Field]) -> None:
        cure = say("Convert the column to kg, and say so in its header.")
        for index, each in enumerate(fields):
            if each.theirs is None:
                continue
            name, used = each.ours.name, each.units_in(self.sheet, rows)
            self._problems += unit_problems(around, rows, each, cure)
            if index < len(self._spec.columns) and any(evidence.source is Source.NONE for evidence in used):
                message = say(
                    "This header names no unit, so it is read as {header}. Correct it if that is wrong.",
                    header=quoted(each.ours.name),
                )
                self._note(message, each.theirs, is_notice=True)
            elif each.units and any(evidence.unit and evidence.unit.kg != 1 for evidence in used):
                said = "; ".join(describe_units((each.units, evidence) for evidence in used))
                message = say("{column} is converted. It is read as {reading}.", column=name, reading=said)
                has_bare = any(evidence.source is Source.NONE for evidence in used)
                rest = say("Its figures that name no unit are read as kg.") if has_bare else ""
                self._note(sentences(message, rest), each.theirs, is_notice=True)

    def _note(self, message: str, column: int, is_notice: bool = False) -> None:
        place = self.sheet.place(self.header.end - 1, column)
        self._problems.append(InputProblem(message, is_notice=is_notice, place=place))


def is_in_unknown_unit(cell: Cell) -> bool:
    return isinstance(cell, Unreadable) and cell.reason is _UNKNOWN_UNIT


def _is_exactly(ours: Column, text: str) -> bool:
    return name_key(text) in map(name_key, ours.headers(like=text))


def _spelt_like(title: str, keys: Iterable[str]) -> list[str]:
    """The one that it may be a misspelling of, if any."""
    return difflib.get_close_matches(name_key(title), keys, 1, cutoff=0.8)
