"""`clothing-planner import`."""

import argparse
from pathlib import Path

from clothing_gui.cli.output_file import check_output, writing_workbook
from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.mapping import (
    Mapping,
    Mode,
    column_named,
    column_titles,
    guess_columns,
    guess_header,
    guess_sheet,
)
from clothing_gui.files.importing.reading import Imported, read_import
from clothing_gui.files.layout import Header
from clothing_gui.files.matching import same_header
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.encoding import ENCODINGS
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.files.saving import is_same_file
from clothing_gui.files.study_reader import is_study, open_study, own_parts
from clothing_gui.files.study_writer import save_study
from clothing_gui.files.table_reading import bare_key
from clothing_gui.files.vocabulary import UNIT_NAMES
from clothing_gui.study.cells import name_key
from clothing_gui.study.checks import find_problems
from clothing_gui.study.phrases import listed, quoted
from clothing_gui.study.problems import InputError, errors_in, raise_errors
from clothing_gui.study.study import Study
from clothing_gui.study.table import Table


def import_table(options: argparse.Namespace) -> int:
    check_output(options.out, not_over=options.file)
    book = open_book(options.file, options.encoding)
    opened = open_study(options.study)
    raise_errors(opened.file_problems)
    _protect_own_work(options.out, opened.extras if is_same_file(options.out, options.study) else None)
    target = _table_named(opened.study, options.table)
    sheet = book.load(_sheet_named(book, options.sheet) if options.sheet else guess_sheet(book, target))
    mapping = _mapping(sheet, target, options)
    mode = Mode.APPEND if options.append else Mode.UPDATE if options.update else Mode.REPLACE
    imported = read_import(sheet, mapping, opened.study, target, mode)
    raise_errors(imported.problems)
    study, consequences = apply_import(opened.study, imported, mode)
    with writing_workbook(options.out):
        save_study(study, options.out)

    print(*_what_was_read(book, sheet, mapping, imported), sep="\n")
    for notice in imported.problems + consequences:
        print(f"Notice: {notice}")
    if opened.extras:
        print(f"Notice: not copied from {options.study.name}: {listed(opened.extras)}.")
    for problem in errors_in(find_problems(study)):
        print(f"To put right before solving: {problem}")
    print(f"Wrote {options.out}.")
    return 0


def _protect_own_work(path: Path, known: list[str] | None) -> None:
    """Of a file other than the study, only the sheets and charts are looked at, which is quick."""
    try:
        book = open_book(path)
    except InputError:
        return
    extras = known or (own_parts(book) if is_study(book) else [])
    if extras:
        raise InputError(f"{path.name} holds {listed(extras, 4)}, which saving would drop. Give --out another name.")


def _table_named(study: Study, name: str) -> Table:
    for table in study:
        if bare_key(table.spec.title) == bare_key(name):
            return table
    raise InputError(
        f"There is no table {quoted(name)}. The tables are {listed([table.spec.title for table in study], 20)}."
    )


def _sheet_named(book: Book, name: str) -> str:
    found = [each for each in book.sheet_names if each == name] or [
        each for each in book.sheet_names if name_key(each) == name_key(name)
    ]
    if not found:
        raise InputError(
            f"There is no sheet {quoted(name)}. The file has {listed([quoted(each) for each in book.sheet_names], 30)}."
        )
    return found[0]


def _mapping(sheet: Sheet, target: Table, options: argparse.Namespace) -> Mapping:
    stated, filters = (
        [_pair("--column", text) for text in options.column],
        [_pair("--where", text) for text in options.where],
    )
    if options.header_row is None:
        header = guess_header(sheet, target, named=[theirs for _, theirs in stated] + [theirs for theirs, _ in filters])
    else:
        header = Header(options.header_row - 1) if options.header_row else Header(0, 0)
    chosen: dict[int, int | None] = {}
    for ours, theirs in stated:
        chosen |= dict.fromkeys(
            _our_columns(target, ours), column_named(sheet, header, theirs) if theirs.strip() else None
        )
    return Mapping(
        header,
        guess_columns(sheet, header, target, chosen),
        options.unit,
        options.decimal,
        tuple((column_named(sheet, header, name), value) for name, value in filters),
        frozenset(row - 1 for row in options.skip_row),
    )


def _pair(flag: str, text: str) -> tuple[str, str]:
    left, equals, right = text.partition("=")
    if not equals:
        raise InputError(f"{flag} {quoted(text)} needs an equals sign, as in the examples of --help.")
    return left, right


def _our_columns(target: Table, name: str) -> list[int]:
    """`Price` stands for every product's column of the prices."""
    exact = [index for index, column in enumerate(target.columns) if name_key(column.header) == name_key(name)]
    found = exact or [index for index, column in enumerate(target.spec.columns) if same_header(column, name)]
    if not found and target.spec.value and same_header(target.spec.value, name):
        return list(range(len(target.spec.columns), len(target.columns)))
    if not found:
        raise InputError(
            f"{target.spec.title} has no column {quoted(name)}. "
            f"It has {listed([column.header for column in target.columns], 30)}."
        )
    return found[:1]


def _what_was_read(book: Book, sheet: Sheet, mapping: Mapping, imported: Imported) -> list[str]:
    titles = column_titles(sheet, mapping.header)
    pairs = [
        f"{ours.header} from {quoted(titles[theirs])}"
        for ours, theirs in zip(imported.table.columns, mapping.columns, strict=True)
        if theirs is not None
    ]
    header = f"header in row {mapping.header.row + 1}" if mapping.header.height else "no header"
    lines = [f"Read {imported.summary}, from {sheet.name} ({header}).", f"Columns: {listed(pairs, 12)}."]
    if any(imported.table.columns[index].unit in ("kg", "¤/kg") for index in imported.given):
        lines.append(f"Unit: {UNIT_NAMES[imported.unit]}{', converted to kg' * (imported.unit != 'kg')}.")
    if imported.decimal_mark:
        lines.append(f"Decimal mark: {quoted(imported.decimal_mark)}.")
    if book.encoding:
        guess = ", a guess; change it with --encoding" * book.encoding_is_guess
        lines.append(f"Encoding: {ENCODINGS.get(book.encoding, book.encoding)}{guess}.")
    return lines
