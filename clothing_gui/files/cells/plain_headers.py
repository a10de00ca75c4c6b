"""Whether a header says nothing but what one of our figures means.

`Cost price` and `Bale capacity` each have a word of ours. Words that change its meaning are too many to list,
so the harmless ones are listed instead.
"""

import re
from functools import cache

from clothing_gui.files.cells.currencies import currencies_in
from clothing_gui.files.cells.header_words import OVERTIME, PLANT_HEADERS
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.vocabulary import CURRENCIES, HEADERS, NET, QUANTITY, UNIT, WEIGHT, Words, words_of
from clothing_gui.study.tables.columns import Column

_UNITS = (*names.PLAIN_NAMES.values(), *names.SHORT_NAMES.values(), *names.KINDS_OF_TON.values())
_HARMLESS = (
    *_UNITS,
    *names.SCALES.values(),
    *(names.IN, names.PER, names.PER_AFTER, NET, QUANTITY, UNIT, WEIGHT),
    Words(
        "of de di du for each total current new now today standard std usual normal regular agreed contract average "
        "avg expected estimated planned week weekly wk month monthly period woche monat semaine mois "
        "aktuell aktueller neu neuer 目前 每週 每周 每月 每期 量"
    ),
)
_OF_MONEY = (CURRENCIES, names.CENTS, names.PACKS, Words("rate list ex excl excluding vat ht us p 單價 单价"))
_SELLING = (
    HEADERS["Selling price per kg"],
    Words(
        "prices selling sales sale sell market customer works exw gate fee verkaufs vk vente venta vendita verkoop "
        "prezzo preço prijs cena цена 銷售 销售 販売 판매 가격"
    ),
)
_BUYING = Words(
    "prices costs purchase purchasing buying buy supplier vendor paid material clothes goods gate fee "
    "einkaufs ek d achat compra acquisto inkoop 採購 采购 進貨 进货 收購 仕入"
)
_STOCK = Words("on hand at physical counted count closing sorted lager ist 現有 现有")
_OWN = {
    "Selling price per kg": _SELLING,
    "Price": _SELLING,
    "Price per kg": (HEADERS["Price"], _BUYING),
    "Minimum (kg)": (HEADERS["Minimum (kg)"], Words("output production made 產量 产量")),
    "Capacity (kg)": (HEADERS["Capacity (kg)"], Words("output production made 產量 产量")),
    "Orders (kg)": (PLANT_HEADERS["Orders (kg)"], Words("order firm confirmed customer sales open standing")),
    "Demand (kg)": (PLANT_HEADERS["Demand (kg)"], Words("max maximum market sales forecast")),
    "In stock (kg)": (PLANT_HEADERS["In stock (kg)"], _STOCK, Words("opening available")),
    "Opening (kg)": (PLANT_HEADERS["Opening (kg)"], _STOCK),
    "Most (kg)": (PLANT_HEADERS["Most (kg)"], PLANT_HEADERS["In stock (kg)"], Words("level storage warehouse lager")),
    "Overtime hours": (OVERTIME, PLANT_HEADERS["Hours"], Words("h hr max maximum limit allowed available min mins")),
}
_LONGEST_COMPOUND = 40


def is_plain(ours: Column, title: str) -> bool:
    """Any header is, for a column whose words are not listed here."""
    if ours.is_named_by_planner or ours.header not in _OWN:
        return True
    known = _known_words(ours.header, ours.is_money)
    return all(
        (len(word) <= _LONGEST_COMPOUND and known.fullmatch(word)) or (ours.is_money and currencies_in(word.upper()))
        for word in words_of(title)
    )


@cache
def _known_words(header: str, is_money: bool) -> re.Pattern[str]:
    """Alone, or run together as in German and Chinese."""
    words = {word for each in (*_OWN[header], *_HARMLESS, *(_OF_MONEY if is_money else ())) for word in each}
    parts = {word for word in words if len(word) > 3 or word >= "\u3000"}
    return re.compile("{}|(?:{})+".format(*("|".join(map(re.escape, sorted(each))) for each in (words, parts))))
