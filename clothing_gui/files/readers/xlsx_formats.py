"""The number formats of an .xlsx sheet, which calamine does not give and openpyxl gives too slowly."""

import re
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

from clothing_gui.files.readers.sheet import column_letters, column_number
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem

# Of the formats that Excel does not spell out, those that say what a number is.
BUILT_IN = (
    dict.fromkeys((5, 6, 7, 8, 42, 44), '"$"0')
    | dict.fromkeys((9, 10), "0%")
    | dict.fromkeys((*range(14, 23), 45, 46, 47), "yyyy-mm-dd")
)
_FAR_BELOW_ZERO = re.compile(rb"<v>(-\d{7,}[^<]*|-[\d.]+[Ee]\+?\d+)</v>")
_NOT_A_CODE = re.compile(r'"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|_.|general', re.IGNORECASE)
_LAST_DAY = 2_958_465  # 31 December 9999


def style_formats(styles: bytes) -> list[str]:
    """The number format of each cell style."""
    root = ElementTree.fromstring(styles)
    own = {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    return [(BUILT_IN | own).get(int(each.get("numFmtId", 0)), "") for each in root.iterfind("{*}cellXfs/*")]


def struck_styles(styles: bytes) -> frozenset[int]:
    if b"strike" not in styles:
        return frozenset()
    root = ElementTree.fromstring(styles)
    strikes = enumerate(font.find("{*}strike") for font in root.iterfind("{*}fonts/*"))
    fonts = {str(font) for font, each in strikes if each is not None and each.get("val", "1") in ("1", "true")}
    return frozenset(style for style, each in enumerate(root.iterfind("{*}cellXfs/*")) if each.get("fontId") in fonts)


def cells_in(pieces: Iterable[bytes], styles: frozenset[int]) -> Iterator[tuple[int, int]]:
    """The row and the column of each filled cell that has one of the styles."""
    numbers = b"|".join(b"%d" % style for style in styles)
    cell = re.compile(rb'<c (?=[^>]*?\bs="(?:%s)")[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>' % numbers)
    return ((int(row) - 1, column_number(letters.decode())) for xml in pieces for letters, row in cell.findall(xml))


def styles_in(pieces: Iterable[bytes], column: int) -> Iterator[tuple[int, int]]:
    """The row and the style of each cell in a column."""
    cell = re.compile(rb'<c (?=[^>]*?\br="%s(\d+)")(?:[^>]*?\bs="(\d+)")?' % column_letters(column).encode())
    return ((int(row) - 1, int(style or 0)) for xml in pieces for row, style in cell.findall(xml))


def may_use(pieces: Iterable[bytes], styles: frozenset[int]) -> bool:
    """A quick look at a whole sheet, which saves a slow one at each column. A cell need not name style 0."""
    named = re.compile(b's="(?:%s)"' % b"|".join(b"%d" % style for style in styles))
    return 0 in styles or any(map(named.search, pieces))


def refuse_impossible_dates(sheet: str, xml: bytes, codes: list[str]) -> None:
    """calamine panics on a date that is many thousands of years before ours."""
    dates = {
        str(style).encode()
        for style, code in enumerate(codes)
        if re.search("[dmyhs]", _NOT_A_CODE.sub("", code).lower())
    }
    problems = []
    for found in _FAR_BELOW_ZERO.finditer(xml) if dates else ():
        cell = xml[xml.rfind(b"<c ", 0, found.start()) : found.start()].partition(b">")[0]
        attributes = dict(re.findall(rb'(\w+)="([^"]*)"', cell))
        if attributes.get(b"s") in dates and attributes.get(b"t", b"n") == b"n" and float(found[1]) < -_LAST_DAY:
            message = say(
                "{value} has a date format, but is no date. Format it as a number, or correct it.",
                value=quoted(found[1].decode()),
            )
            problems.append(InputProblem(message, place=f"{sheet}!{attributes.get(b'r', b'').decode()}"))
    if problems:
        raise InputError(problems)
