"""`clothing-planner import`."""

import argparse
from dataclasses import replace

from clothing_gui.analysis.fitting import misfit_of
from clothing_gui.cli.notices import notice_line
from clothing_gui.cli.output_file import check_output, protect_own_work, writing_workbook
from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.matching import language_of, same_header
from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.layout_guessing import LayoutGuesser
from clothing_gui.files.importing.layouts import laid_out
from clothing_gui.files.importing.mapping import (
    Layout,
    Mapping,
    Mode,
    column_named,
    guess_sheet,
)
from clothing_gui.files.importing.reading import Imported, read_import
from clothing_gui.files.readers.book import open_book
from clothing_gui.files.readers.encoding import ENCODINGS
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.files.saving import is_same_file
from clothing_gui.files.sheets.layout import Header, column_titles, header_parts
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.files.workbook.titles import table_named
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, translatable
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import InputError, errors_in, raise_errors
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.table import Table

_TARE = translatable("Tare")


def import_table(options: argparse.Namespace) -> int:
    check_output(options.out, not_over=options.file)
    book = open_book(options.file, options.encoding)
    opened = open_study(options.study)
    raise_errors(opened.file_problems)
    protect_own_work(options.out, opened.extras if is_same_file(options.out, options.study) else None)
    target = _table_named(opened.study, options.table)
    sheet = book.load(_sheet_named(book, options.sheet) if options.sheet else guess_sheet(book, target))
    mapping = _mapping(book, sheet, target, opened.study, options)
    mode = Mode.APPEND if options.append else Mode.UPDATE if options.update else Mode.REPLACE
    imported = read_import(book, sheet, mapping, opened.study, target, mode)
    raise_errors(imported.problems)
    study, consequences = apply_import(opened.study, imported, mode)
    with writing_workbook(options.out):
        save_study(study, options.out)

    print(*_what_was_read(book, sheet, mapping, laid_out(target, mapping.layout), imported), sep="\n")
    for notice in imported.problems + consequences:
        print(notice_line(notice))
    if opened.extras:
        print(say("Notice: not copied from {file}: {extras}.", file=options.study.name, extras=listed(opened.extras)))
    for problem in errors_in(find_problems(study)):
        print(say("To put right before solving: {problem}", problem=problem))
    if misfit := misfit_of(opened.study, study):
        print(notice_line(misfit.notice))
    print(say("Wrote {file}.", file=options.out))
    return 0


def _table_named(study: Study, name: str) -> Table:
    if spec := table_named(name):
        return study[spec]
    titles = listed([table.spec.label for table in study], 40)
    raise InputError(say("There is no table {name}. The tables are {tables}.", name=quoted(name), tables=titles))


def _sheet_named(book: Book, name: str) -> str:
    found = [each for each in book.sheet_names if each == name] or [
        each for each in book.sheet_names if name_key(each) == name_key(name)
    ]
    if not found:
        sheets = listed([quoted(each) for each in book.sheet_names], 30)
        raise InputError(say("There is no sheet {name}. The file has {sheets}.", name=quoted(name), sheets=sheets))
    return found[0]


def _mapping(book: Book, sheet: Sheet, table: Table, study: Study, options: argparse.Namespace) -> Mapping:
    stated, filters = (
        [_pair("--column", text) for text in options.column],
        [_pair("--where", text) for text in options.where],
    )
    guesser = LayoutGuesser(sheet, table, study)
    is_told_ours = any(name_key(ours) in map(name_key, table.across) for ours, _ in stated)
    layout = Layout.OURS if is_told_ours else guesser.readable_layout()
    target = laid_out(table, layout)
    if options.header_row is None:
        named = [theirs for _, theirs in stated] + [theirs for theirs, _ in filters]
        header = guesser.header(layout, named)
    else:
        header = Header(options.header_row - 1) if options.header_row else Header(0, 0)
    chosen: dict[int, int | None] = {}
    tare, months = None, tuple[int, ...]()
    for ours, theirs in stated:
        if target.spec is schema.BATCHES and (language_of(ours, _TARE) or vocabulary.TARE.equals(ours)):
            tare = column_named(sheet, header, theirs)
        elif (
            target.spec is schema.BATCHES
            and same_header(schema.WEIGHT, ours)
            and (months := _range(sheet, header, theirs))
        ):
            chosen[target.index(schema.WEIGHT)] = months[0]
        else:
            chosen |= dict.fromkeys(
                _our_columns(target, ours), column_named(sheet, header, theirs) if theirs.strip() else None
            )
    guess = guesser.mapping(header, layout, chosen)
    sheets = [book.load(name) for name in book.sheet_names] if options.hidden and options.all_sheets else [sheet]
    hidden = frozenset((each.name, row) for each in sheets for row in each.hidden_rows)
    return replace(
        guess,
        unit=options.unit,
        decimal_mark=options.decimal,
        filters=tuple((column_named(sheet, header, name), value) for name, value in filters),
        tare=guess.tare if tare is None else tare,
        months=months or guess.months,
        reads_other_sheets=options.all_sheets,
        skipped_rows=frozenset((sheet.name, row - 1) for row in options.skip_row).union(
            hidden if options.hidden == "skip" else ()
        ),
        kept_rows=frozenset((sheet.name, row - 1) for row in options.keep_row),
        keeps_hidden=options.hidden == "keep",
        date_order=DateOrder(options.date_order) if options.date_order else None,
    )


def _range(sheet: Sheet, header: Header, text: str) -> tuple[int, ...]:
    """The columns that `Jan:Dec` or `B:M` stands for, unless a column has that very header."""
    first, colon, last = text.partition(":")
    if not (colon and last) or any(
        name_key(text) in map(name_key, [" ".join(parts), *parts]) for parts in header_parts(sheet, header)
    ):
        return ()
    ends = sorted(column_named(sheet, header, end) for end in (first, last))
    return tuple(range(ends[0], ends[1] + 1))


def _pair(flag: str, text: str) -> tuple[str, str]:
    left, equals, right = text.partition("=")
    if not equals:
        raise InputError(
            say("{flag} {value} needs an equals sign, as in the examples of --help.", flag=flag, value=quoted(text))
        )
    return left, right


def _our_columns(target: Table, name: str) -> list[int]:
    """`Price` stands for every product's column of the prices."""
    exact = [
        index
        for index, column in enumerate(target.columns)
        if name_key(name) in map(name_key, column.headers(like=name))
    ]
    found = exact or [index for index, column in enumerate(target.spec.columns) if same_header(column, name)]
    if not found and target.spec.value and same_header(target.spec.value, name):
        return list(range(target.across_index(0), len(target.columns)))
    if not found:
        raise InputError(
            say(
                "{table} has no column {name}. It has {headers}.",
                table=target.spec.label,
                name=quoted(name),
                headers=listed([column.name for column in target.columns], 30),
            )
        )
    return found[:1]


def _what_was_read(book: Book, sheet: Sheet, mapping: Mapping, target: Table, imported: Imported) -> list[str]:
    titles = column_titles(sheet, mapping.header)
    pairs = [
        say("{ours} from {theirs}", ours=ours.name, theirs=quoted(titles[theirs]))
        for index, (ours, theirs) in enumerate(zip(target.columns, mapping.columns, strict=True))
        if theirs is not None and (ours.since == 1 or index in imported.given)
    ]
    if mapping.header.height:
        source = say(
            "Read {rows}, from {sheet} (header in row {row}).",
            rows=imported.summary,
            sheet=sheet.name,
            row=mapping.header.row + 1,
        )
    else:
        source = say("Read {rows}, from {sheet} (no header).", rows=imported.summary, sheet=sheet.name)
    lines = [source, say("Columns: {columns}.", columns=listed(pairs, 12))]
    if mapping.piles:
        lines.append(say("Read across: {names}.", names=listed([quoted(each.name) for each in mapping.piles], 12)))
    if imported.units:
        lines.append(say("Unit: {units}.", units="; ".join(imported.units)))
    if imported.decimal_mark:
        lines.append(say("Decimal mark: {mark}.", mark=quoted(imported.decimal_mark)))
    if book.encoding:
        encoding = ENCODINGS.get(book.encoding, book.encoding)
        if book.encoding_is_guess:
            lines.append(say("Encoding: {encoding}, a guess; change it with --encoding.", encoding=encoding))
        else:
            lines.append(say("Encoding: {encoding}.", encoding=encoding))
    return lines
