"""Work a report's formulas out afresh, from the cells that they name."""

import re

import openpyxl
import pytest

_PART = re.compile(r"(-?)(?:SUM\()?([A-Z]+\d+(?::[A-Z]+\d+)?)\)?")
_SHOWN = re.compile(r"=SUBTOTAL\(109,(.+:.+)\)")
_NAMED = re.compile(r"=SUMPRODUCT\(--EXACT\((.+),(.+)\),(.+)\)")


def checked_formulas(path):
    """How many each sheet has. Each must give the value that is stored with it."""
    stored, counts = openpyxl.load_workbook(path, data_only=True), {}
    for sheet in openpyxl.load_workbook(path):
        for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
            values = stored[sheet.title]
            assert values[cell.coordinate].value == pytest.approx(_value(values, cell.value), abs=1e-6)
            counts[sheet.title] = counts.get(sheet.title, 0) + 1
    return counts


def _value(sheet, formula):
    def cells(address):
        address = address.replace("$", "")
        return [cell.value or 0 for row in sheet[address if ":" in address else f"{address}:{address}"] for cell in row]

    if named := _NAMED.fullmatch(formula):
        names, (name,), figures = map(cells, named.groups())
        return sum(figure for each, figure in zip(names, figures, strict=True) if each == name)
    if shown := _SHOWN.fullmatch(formula):
        return sum(cell.value or 0 for (cell,) in sheet[shown[1]] if not sheet.row_dimensions[cell.row].hidden)
    return sum(sum(cells(address)) * (-1 if sign else 1) for sign, address in _PART.findall(formula))
