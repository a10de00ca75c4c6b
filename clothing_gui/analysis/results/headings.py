"""The headings that several tables and charts share."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Format, Heading
from clothing_gui.analysis.terms import Term
from clothing_gui.language.messages import say


def method() -> Heading:
    return Heading(say("Method"))


def category() -> Heading:
    return Heading(say("Category"))


def product() -> Heading:
    return Heading(say("Product"))


def status() -> Heading:
    return Heading(say("Status"), Format.TEXT, Term.STATUS)


def recycle_rate() -> Heading:
    return Heading(say("Recycle rate"), Format.PERCENT, Term.RECYCLE_RATE)


def clothes(style: Format = Format.KG) -> Heading:
    return Heading(say("Clothes (kg)"), style)


def output() -> Heading:
    return Heading(say("Output (kg)"), Format.KG, Term.OUTPUT)


def waste(style: Format = Format.KG) -> Heading:
    return Heading(say("Waste (kg)"), style, Term.WASTE)


def cost_per_kg(currency: str, style: Format = Format.DECIMAL) -> Heading:
    return Heading(say("Cost per kg ({currency})", currency=currency), style, Term.COST_PER_KG)


def net_cost(currency: str, style: Format = Format.WHOLE) -> Heading:
    return Heading(say("Net cost ({currency})", currency=currency), style, Term.NET_COST)


def bottom_line(comparison: Comparison, style: Format = Format.WHOLE) -> Heading:
    """Profit where that is the goal. Cost and net cost are the same thing until something is earned."""
    currency = comparison.study.currency
    if comparison.goal.is_profit_first:
        return Heading(say("Profit ({currency})", currency=currency), style, Term.PROFIT)
    if comparison.has_income:
        return net_cost(currency, style)
    return Heading(say("Cost ({currency})", currency=currency), style)


def bottom_line_title(comparison: Comparison) -> str:
    if comparison.goal.is_profit_first:
        return say("Profit")
    return say("Net cost") if comparison.has_income else say("Cost")


def period() -> Heading:
    return Heading(say("Period"))


def batch() -> Heading:
    return Heading(say("Batch"))


def supplier() -> Heading:
    return Heading(say("Supplier"))
