"""Read a plant's own list of grades, before there is a study to put them in."""

from dataclasses import replace
from typing import NamedTuple

from clothing_gui.files.importing.mapping import Mode, guess_header, guess_mapping, guess_sheet
from clothing_gui.files.importing.reading import read_import
from clothing_gui.files.readers.sheet import Book
from clothing_gui.files.sheets.foreign_money import ForeignMoney
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem, raise_errors
from clothing_gui.study.starting.own_grades import OwnGrade
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import number_in, text_of
from clothing_gui.study.tables.schema import CATEGORIES, CATEGORY, METHOD, SELLING_PRICE, SHARE, USE
from clothing_gui.study.tables.table import Table

_COLUMNS = (CATEGORY, SHARE, SELLING_PRICE, USE)
_WITH_METHODS = Table(replace(CATEGORIES, columns=(METHOD, *_COLUMNS), references=()))
_OF_ONE_METHOD = Table(replace(CATEGORIES, columns=_COLUMNS, key_width=1, references=()))
_NO_CURRENCY = "XXX"  # ISO 4217's, to which every sign is foreign


class GradeList(NamedTuple):
    grades: list[OwnGrade]
    notices: list[InputProblem]
    money_signs: list[str]  # to be checked once the plant's currency is known


def read_grades(book: Book) -> GradeList:
    """Raises `InputError` for every faulty cell, and where a column is not found."""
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
    study, use = Study([target]).with_setting(settings.CURRENCY, _NO_CURRENCY), target.index(USE)
    imported = read_import(book, sheet, replace(mapping, chosen=frozenset([use])), study, target, Mode.REPLACE)
    # A use in the plant's own words, such as Landfill, is no fault: it helps to guess the outlet.
    problems = [replace(each, flag="") for each in imported.problems if each.column != use]
    raise_errors(problems)
    rows = (dict(zip(target.columns, row, strict=True)) for row in imported.table.rows)
    grades = [
        OwnGrade(
            text_of(row[CATEGORY]),
            number_in(row[SHARE]),
            number_in(row[SELLING_PRICE]),
            USE.choice_in(row[USE]),
            text_of(row.get(METHOD)),
            "" if USE.choice_in(row[USE]) else text_of(row[USE]),
        )
        for row in rows
    ]
    notices = [each for each in problems if not isinstance(each, ForeignMoney)]
    return GradeList(grades, notices, [each.sign for each in problems if isinstance(each, ForeignMoney)])
