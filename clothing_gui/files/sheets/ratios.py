"""Columns in kg for each kg, under a header such as `CO2e (kg/t)`."""

from clothing_gui.files.cells.units.mentions import mentions_in
from clothing_gui.files.sheets.timing import Conversion
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault


def ratio_in(title: str) -> Conversion:
    """`per tonne` alone may count kg or tonnes, so it is not guessed."""
    mentions = mentions_in(title)
    for_each = [each.unit.kg * (each.count or 1) for each in mentions if each.is_per]
    counted = [each.unit.kg for each in mentions if not each.is_per]
    if not for_each or (not counted and for_each[-1] == 1):
        return Conversion()
    if not counted:
        return Conversion(Fault("{subject} is not for one kg, by {text}. Give it in kg per kg.", text=quoted(title)))
    return Conversion(counted[-1] / for_each[-1], title)
