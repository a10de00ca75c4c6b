"""A typical European sorter, in euros. Published figures are `Indicative`, and all the others are assumed.

The quick sort's shares and the price of the low-value fraction are from Fashion for Good's Sorting for Circularity
Europe. The prices of cream and of the cheapest export grade are from National Geographic, March 2020. The speeds are a
vendor's, Trosort's, over a day of 8 hours, and the disposal cost is WRAP's gate fee of 2013.
"""

from typing import NamedTuple

from clothing_gui.language.messages import translatable
from clothing_gui.study.tables.cells import Assumed, Derived, Indicative
from clothing_gui.study.tables.columns import Choice
from clothing_gui.study.tables.schema import ENERGY, RECYCLING, REUSE

CURRENCY = "EUR"
PER_EURO = {CURRENCY: 1.0, "USD": 1.1, "GBP": 0.85, "TWD": 35.0, "CNY": 8.0, "JPY": 165.0}  # roughly
WEEKLY_TONNES = Assumed(70)
WEEKLY_HOURS = Assumed(40)  # of one sorter
WAGE = Assumed(20)  # for an hour, with the employer's costs
OVERTIME_PREMIUM = 0.5  # of the wage
PURCHASE_PRICE = Assumed(0.28)
PROCESSING_COST = Assumed(0.2)  # the building, the lorries and the office
DISPOSAL_COST = Derived(0.105)
HOLDING_COST = Assumed(0.002)  # for a week
QUICK_SPEED = Derived(310)  # kg in one sorter's hour
FINE_SPEED = Derived(86)  # a first sort at 310, and then the grading tables at 120
QUICK_SORT, FINE_SORT = translatable("Quick sort"), translatable("Fine sort")
SORTING_HALL = translatable("Sorting hall")


class Outlet(NamedTuple):
    name: str  # translatable
    use: Choice
    price: float
    cost: float  # of cutting, pairing, baling or packing a kg
    kept: float  # its yield


def _outlet(name: str, use: Choice, price: float, cost: float, kept: float) -> Outlet:
    return Outlet(name, use, price if isinstance(price, Indicative) else Assumed(price), Assumed(cost), Assumed(kept))


VINTAGE = _outlet(translatable("Vintage and cream"), REUSE, Indicative(5), 0.4, 0.97)
EUROPE = _outlet(translatable("Eastern Europe"), REUSE, 2.1, 0.08, 0.98)
AFRICA = _outlet(translatable("Tropical mix"), REUSE, 1.25, 0.06, 0.98)
PAKISTAN = _outlet(translatable("Pakistan mix"), REUSE, Indicative(0.5), 0.04, 0.98)
UNGRADED = _outlet(translatable("Ungraded wearables"), REUSE, 0.92, 0.03, 0.98)
PAIRED_SHOES = _outlet(translatable("Paired shoes"), REUSE, 1.5, 0.1, 0.97)
MIXED_SHOES = _outlet(translatable("Mixed shoes"), REUSE, 0.8, 0.03, 0.9)
WHITE_WIPERS = _outlet(translatable("White wipers"), RECYCLING, 0.95, 0.35, 0.82)
WIPERS = _outlet(translatable("Coloured wipers"), RECYCLING, 0.6, 0.35, 0.8)
SPINNING = _outlet(translatable("Fibre for spinning"), RECYCLING, 0.3, 0.08, 0.9)
SHODDY = _outlet(translatable("Felt and insulation"), RECYCLING, Indicative(0.11), 0.04, 0.92)
FUEL = _outlet(translatable("Waste to energy"), ENERGY, -0.07, 0.01, 1)
OUTLETS = (
    *(VINTAGE, EUROPE, AFRICA, PAKISTAN, UNGRADED, PAIRED_SHOES, MIXED_SHOES),
    *(WHITE_WIPERS, WIPERS, SPINNING, SHODDY, FUEL),
)


class Grade(NamedTuple):
    name: str  # translatable
    share: float  # of all the clothes
    outlets: tuple[Outlet, ...]  # the best first


def _quick(name: str, percent: float, *outlets: Outlet) -> Grade:
    return Grade(name, Indicative(percent / 100), outlets)


def _fine(name: str, percent: float, *outlets: Outlet) -> Grade:
    return Grade(name, Assumed(percent / 100), outlets)


# Each pile of the quick sort, with the grades that the fine sort parts it into.
GRADES = {
    _quick(translatable("Rewearable"), 49, UNGRADED, PAKISTAN): (
        _fine(translatable("Cream"), 2, VINTAGE, EUROPE),
        _fine(translatable("Vintage and brands"), 1, VINTAGE, EUROPE),
        _fine(translatable("Ladies' wear A"), 6, EUROPE, AFRICA),
        _fine(translatable("Men's wear A"), 3, EUROPE, AFRICA),
        _fine(translatable("Children's wear A"), 3, EUROPE, AFRICA),
        _fine(translatable("Winter coats A"), 3, EUROPE, PAKISTAN),
        _fine(translatable("Dresses and blouses B"), 7, AFRICA, UNGRADED),
        _fine(translatable("Shirts and T-shirts B"), 7, AFRICA, UNGRADED),
        _fine(translatable("Jeans and trousers B"), 5, AFRICA, UNGRADED),
        _fine(translatable("Children's wear B"), 4, AFRICA, UNGRADED),
        _fine(translatable("Bags and belts"), 2, AFRICA, UNGRADED),
        _fine(translatable("Household linen"), 3, AFRICA, PAKISTAN),
        _fine(translatable("Knitwear B"), 3, PAKISTAN, SPINNING),
    ),
    _quick(translatable("Low-value rewearable"), 6, PAKISTAN, SHODDY): (
        _fine(translatable("Summer wear C"), 3, PAKISTAN, WIPERS, SHODDY),
        _fine(translatable("Winter wear C"), 3, PAKISTAN, SHODDY),
    ),
    _quick(translatable("Footwear"), 11, MIXED_SHOES, FUEL): (
        _fine(translatable("Shoes A"), 4, PAIRED_SHOES, MIXED_SHOES),
        _fine(translatable("Trainers"), 2, PAIRED_SHOES, MIXED_SHOES),
        _fine(translatable("Shoes B"), 5, MIXED_SHOES, FUEL),
    ),
    _quick(translatable("Wiper stock"), 10, WIPERS, SHODDY): (
        _fine(translatable("White cotton"), 2.5, WHITE_WIPERS, WIPERS, SPINNING),
        _fine(translatable("Coloured cotton"), 5.5, WIPERS, SHODDY),
        _fine(translatable("Terry and flannel"), 2, WIPERS, SHODDY),
    ),
    _quick(translatable("Downcycling"), 14, SHODDY, FUEL): (
        _fine(translatable("Worn denim"), 3, SPINNING, SHODDY),
        _fine(translatable("Acrylic knits"), 4, SHODDY, FUEL),
        _fine(translatable("Mixed synthetics"), 7, SHODDY, FUEL),
    ),
    _quick(translatable("Fibre to fibre"), 2, SPINNING, SHODDY): (
        _fine(translatable("Wool knits"), 1, SPINNING, SHODDY),
        _fine(translatable("Pure cotton"), 1, SPINNING, SHODDY),
    ),
    _quick(translatable("Waste"), 8, FUEL): (
        _fine(translatable("Wet and soiled"), 5, FUEL),
        _fine(translatable("Not textile"), 3, FUEL),
    ),
}
