"""What a header says of its dates or periods: weeks or months, and when goods are due or only ordered."""

from clothing_gui.files.cells.header_words import PLANT_HEADERS
from clothing_gui.files.cells.vocabulary import Words

DUE = Words(
    "due deliver delivery ship shipping shipment dispatch despatch etd required requested promised "
    "liefertermin lieferdatum lieferwoche liefer-kw liefermonat "
    "fällig livraison entrega consegna levering 交貨 交货 交期 出貨 出货 納期 납기"
)
WEEK = Words("w wk week cw kw woche semaine semana settimana 週 周 第週 第周 주 주차")
_WEEKS = Words(" ".join([*WEEK, "weeks weekly weeknumber kalenderwoche lieferwoche 週次 周次 週別"]))
_MONTHS = Words("month months monthly mth monat liefermonat mois mes mese maand месяц 月 月份 年月 월")
YEAR = Words(
    "year yr fy jahr kalenderjahr geschäftsjahr lieferjahr année exercice año ano anno jaar год 年 年份 年度 년 연도"
)
ONWARD = Words("from valid since effective start ab gültig depuis desde 生效")
_ORDERING = Words(
    "order po purchase offer quote bestell auftrag angebot commande offre pedido ordine 訂單 订单 採購 采购 報價"
)
_PAPERWORK = Words(
    "ordered orderdate created placed entered booked 下單 受注日 payment pay paid invoice zahlung paiement pago 付款"
)
_NOT_A_DAY = Words("from valid since ab month monat mois mes 月份")


def is_of_ordering(title: str) -> bool:
    return _ORDERING.appears_in(title) and not DUE.appears_in(title)


def is_paperwork(title: str) -> bool:
    """When an order was taken or is to be paid, which says nothing of when its goods move."""
    return _PAPERWORK.appears_in(title) or is_of_ordering(title)


def may_be_due_day(title: str) -> bool:
    return not (is_paperwork(title) or _NOT_A_DAY.appears_in(title))


def says_due(title: str) -> bool:
    return DUE.appears_in(title) and may_be_due_day(title)


def counts_weeks(title: str) -> bool:
    return _WEEKS.appears_in(title)


def counts_months(title: str) -> bool:
    return _MONTHS.stands_in(title) and not (counts_weeks(title) or PLANT_HEADERS["Date"].stands_in(title))
