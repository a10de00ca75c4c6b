"""Read a garment audit from any sheet, and write a blank one to fill in."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units.phrases import mass_in_header
from clothing_gui.files.cells.values import Conventions, is_empty, is_number
from clothing_gui.files.excel import INK, ExcelFile, write_cell, write_header
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import find_body, hidden_note, left_out_notice
from clothing_gui.files.sheets.layout import Header, column_titles, find_header
from clothing_gui.files.sheets.sums.dropping import Search, drop_labelled_sums
from clothing_gui.files.sheets.table_reading import Field, field_of, figures_of, read_fields
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.records.audit import Audit, Garment, unknown_value
from clothing_gui.study.tables.cells import Cell, Row, is_blank, name_key, number_in, text_of
from clothing_gui.study.tables.columns import Column, Kind

AUDIT_HEADERS = (
    translatable("Type"),
    translatable("Condition"),
    translatable("Material "),  # a garment's: the space keeps it apart from the message for a raw material
    translatable("Count"),
    translatable("Weight (kg)"),
)
_BLANK_ROWS = 32
_ATTRIBUTE = Column("Value", Kind.NAME, "")
_WEIGHT = Column("Weight", Kind.NUMBER, "", "kg", required=True)
_COUNT = Column("Count", Kind.WHOLE, "")
_SORTS_BY = vocabulary.Words(
    "type category categorie kategorie condition etat zustand wear material matiere "
    "類別 類型 種類 狀況 磨損 材質 材料 原料"
)


@dataclass(frozen=True)
class AuditColumns:
    header: Header
    attributes: tuple[int, ...]
    weight: int | None = None  # None takes shares by count
    count: int | None = None  # None counts each row as one garment


def guess_audit_columns(sheet: Sheet, header: Header | None = None) -> AuditColumns:
    header = header or find_header(sheet, _SORTS_BY.appears_in)
    attributes, weights, counts = [], [], []
    for column, title in enumerate(column_titles(sheet, header)):
        cells = [cell for row in sheet.rows[header.end :][:1_000] if not is_empty(cell := row[column])]
        is_numeric = sum(map(is_number, cells)) * 2 > len(cells)
        if is_numeric and (vocabulary.WEIGHT.appears_in(title) or mass_in_header(title).unit):
            weights.append(column)
        elif is_numeric and vocabulary.COUNT.appears_in(title):
            counts.append(column)
        elif cells and (_SORTS_BY.appears_in(title) or (not is_numeric and len(set(cells)) <= max(len(cells) / 2, 12))):
            attributes.append(column)
    return AuditColumns(header, tuple(attributes), weights[0] if weights else None, counts[0] if counts else None)


def read_audit(sheet: Sheet, columns: AuditColumns, conventions: Conventions) -> tuple[Audit, list[InputProblem]]:
    """The audit, and a notice of each row left out. Raises `InputError` for faulty cells."""
    if not columns.attributes:
        raise InputError(say("Tick at least one column to sort by."))
    titles, body = column_titles(sheet, columns.header), find_body(sheet, columns.header, needs_number=False)
    sizes = [
        (ours, theirs) for ours, theirs in ((_WEIGHT, columns.weight), (_COUNT, columns.count)) if theirs is not None
    ]
    around = Surroundings(
        sheet, columns.header, body.rows, body.footnotes, {*columns.attributes, columns.weight, columns.count}
    )
    numbers = [field_of(around, ours, theirs, None) for ours, theirs in sizes]
    search = Search(sheet, body, columns.attributes[0], [theirs for _, theirs in sizes], is_known=lambda row: False)
    figures = (figures_of(sheet, body.rows, [(each, 1)], conventions.decimal_mark)[0] for each in numbers)
    drop_labelled_sums(search, figures, must_add_up=False, nameless_too=False)
    rows, wanted = body.kept_rows(), [*((_ATTRIBUTE, theirs) for theirs in columns.attributes), *sizes]
    cells = read_fields(
        sheet, rows, [*(Field(_ATTRIBUTE, each) for each in columns.attributes), *numbers], conventions
    ).columns
    notices = [left_out_notice(sheet, note) for note in body.notes]
    if hidden := [row for row in rows if row in sheet.hidden_rows]:
        fact = hidden_note(hidden, sheet.is_filtered, is_left_out=False).fact
        message = sentences(fact, say("They count like any other."))
        notices.insert(0, InputProblem.doubt(message, place=sheet.name))
    problems = [
        InputProblem(fault.about(_subject(titles[theirs], cell)), place=sheet.place(row, theirs))
        for (ours, theirs), values in zip(wanted, cells, strict=True)
        for row, cell in zip(rows, values, strict=True)
        if (fault := ours.fault(cell))
    ]
    if problems:
        raise InputError(problems)
    spellings: dict[tuple[int, str], str] = {}
    garments = []
    for row in zip(*cells, strict=True):
        names = [text_of(cell) or unknown_value() for cell in row[: len(columns.attributes)]]
        values = tuple(spellings.setdefault((place, name_key(name)), name) for place, name in enumerate(names))
        count = 1.0 if columns.count is None or row[-1] is None else number_in(row[-1]) or 0.0
        garments.append(Garment(values, count if columns.weight is None else number_in(row[len(names)]) or 0.0, count))
    if not any(garment.size for garment in garments):
        raise InputError(say("{sheet} lists no garments. Fill in one row for each garment or pile.", sheet=sheet.name))
    return Audit(
        tuple(titles[column] for column in columns.attributes), tuple(garments), columns.weight is not None
    ), notices


def _subject(title: str, cell: Cell) -> str:
    return title if is_blank(cell) else say("{cell}: {value}", cell=title, value=quoted(text_of(cell)))


def write_audit_sheet(path: Path, title: str = "", rows: Sequence[Row] = ()) -> None:
    file = ExcelFile()
    sheet, widths = file.add_sheet(say("Audit")), [26, 20, 24, 10, 14]
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    write_cell(sheet, 0, 0, title or say("Garment audit"), file.format(bold=True, font_size=16, font_color=INK))
    write_cell(sheet, 1, 0, say("One row for each garment or pile. A blank count is 1. Weigh every row, or none."))
    headers = [translated(header).strip() for header in AUDIT_HEADERS]
    write_header(file, sheet, 3, headers, widths, [False, False, False, True, True])
    sheet.freeze_panes(4, 0)
    sheet.repeat_rows(3)
    ruled = file.format(border=1, border_color="#BFBFBF")
    for row, cells in enumerate(rows or [(None,) * len(widths)] * _BLANK_ROWS, 4):
        sheet.set_row(row, 21)
        for column, cell in enumerate(cells):
            write_cell(sheet, row, column, cell, ruled)
    file.save(path)
