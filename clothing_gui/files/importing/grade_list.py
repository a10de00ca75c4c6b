"""Read a plant's own list of grades, before there is a study to put them in."""

from dataclasses import replace

from clothing_gui.files.importing.mapping import Mode, guess_header, guess_mapping, guess_sheet
from clothing_gui.files.importing.reading import read_import
from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem, raise_errors
from clothing_gui.study.starting.own_grades import OwnGrade
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import number_in, text_of
from clothing_gui.study.tables.schema import CATEGORIES, CATEGORY, METHOD, SELLING_PRICE, SHARE, USE
from clothing_gui.study.tables.table import Table

_COLUMNS = (CATEGORY, SHARE, SELLING_PRICE, USE)
_WITH_METHODS = Table(replace(CATEGORIES, columns=(METHOD, *_COLUMNS), references=()))
_OF_ONE_METHOD = Table(replace(CATEGORIES, columns=_COLUMNS, key_width=1, references=()))


def read_grades(book: Book) -> tuple[list[OwnGrade], list[InputProblem]]:
    """With the notices. Raises `InputError` for every faulty cell, and where a column is not found."""
    sheet = book.load(guess_sheet(book, _OF_ONE_METHOD))
    header = guess_header(sheet, _OF_ONE_METHOD)
    target = _OF_ONE_METHOD if guess_mapping(sheet, header, _WITH_METHODS).columns[0] is None else _WITH_METHODS
    mapping = guess_mapping(sheet, header, target)
    if any(mapping.columns[target.index(column)] is None for column in (CATEGORY, SHARE)):
        raise InputError(
            say(
                '{sheet} needs a column headed "Grade" and one headed "Share". '
                'It may also have "Selling price", "Use" and "Method".',
                sheet=sheet.name,
            )
        )
    imported = read_import(book, sheet, mapping, Study([target]), target, Mode.REPLACE)
    problems = [replace(each, flag="") for each in imported.problems]
    raise_errors(problems)
    rows = (dict(zip(target.columns, row, strict=True)) for row in imported.table.rows)
    grades = [
        OwnGrade(
            text_of(row[CATEGORY]),
            number_in(row[SHARE]),
            number_in(row[SELLING_PRICE]),
            USE.choice_in(row[USE]),
            text_of(row.get(METHOD)),
        )
        for row in rows
    ]
    return grades, problems
