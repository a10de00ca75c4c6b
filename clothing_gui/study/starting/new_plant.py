"""Make a study that has a plan from a few answers.

Its only limit is the sorting hall's hours, and those are topped up with overtime until the quickest sort fits.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.intake import Intake
from clothing_gui.study.starting.sorting import Record, Sorting, sorter_study, sorting_hall, table_of, with_settings
from clothing_gui.study.starting.staffing import firm_kg, hours_needed, usual_hours, with_room
from clothing_gui.study.starting.typical import Outlet
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Derived, Unmeasured
from clothing_gui.study.tables.table import Table

_MOST_SPENT_ON_PREPARING = 0.6  # of the price, as for typical wipers


@dataclass(frozen=True)
class Answers:
    """A figure that is None is to be assumed. Money is in the plant's currency."""

    intake: Intake
    sorting: Sorting
    name: str = ""
    currency: str = typical.CURRENCY
    per_euro: float = 1.0  # by which the typical figures are converted
    sorters: float | None = None
    weekly_hours: float | None = None  # of each
    wage: float | None = None
    purchase_price: float | None = None
    processing_cost: float | None = None
    disposal_cost: float | None = None
    selling_prices: Mapping[str, float] = field(default_factory=dict)  # by outlet


class NewPlant(NamedTuple):
    study: Study
    remarks: list[str]  # all that was assumed, in words


def converted(figure: float, per_euro: float) -> float:
    """A typical figure in the plant's currency. The plant's own figures are in it already."""
    return Assumed(f"{figure * per_euro:.3g}") if isinstance(figure, Unmeasured) and per_euro != 1 else figure


def sorters_needed(intake: Intake, sorting: Sorting, weekly_hours: float) -> int:
    """Enough for the slowest sort, so that every method has a plan, also when more periods like these follow."""
    kg, slowest = firm_kg(intake), min(sort.speed for sort in sorting.sorts)
    hours = with_room(max(hours_needed(kg, slowest), usual_hours(kg, slowest)))
    return max(math.ceil(hours / (weekly_hours * intake.length.weeks)), 1)


def new_plant(answers: Answers) -> NewPlant:
    def money(given: float | None, usual: float) -> float:
        return converted(usual, answers.per_euro) if given is None else given

    intake, wage = answers.intake, money(answers.wage, typical.WAGE)
    hours, overtime, on_hours = _hours(answers)
    price = money(answers.purchase_price, typical.PURCHASE_PRICE)
    # One figure for several suppliers is an average, and no supplier's own price.
    price = Assumed(price) if len(intake.suppliers) > 1 else price
    tables = [
        intake.batches,
        Table(plant_schema.PERIODS, tuple(tuple(each) for each in intake.periods)),
        Table(schema.SUPPLIERS, tuple((name, price) for name in intake.suppliers)),
        table_of(plant_schema.WORK_CENTRES, [sorting_hall(hours, overtime, wage)]),
    ]
    sorting = _priced(answers)
    remarks = [*intake.remarks, *on_hours, *sorting.remarks, *_general_remarks(answers, wage)]
    values: Record = {
        settings.NAME: answers.name.strip() or say("My plant"),
        settings.CURRENCY: answers.currency.strip() or typical.CURRENCY,
        settings.NOTES: sentences(say("This study began with these assumptions."), *remarks),
        settings.PROCESSING_COST: money(answers.processing_cost, typical.PROCESSING_COST),
        settings.DISPOSAL_COST: money(answers.disposal_cost, typical.DISPOSAL_COST),
        settings.HOLDING_COST: Assumed(f"{typical.HOLDING_COST * intake.length.weeks * answers.per_euro:.2g}"),
    }
    return NewPlant(with_settings(sorter_study(sorting, wage, tables), values), remarks)


def _priced(answers: Answers) -> Sorting:
    sorting, rate = answers.sorting, answers.per_euro
    outlets = {
        each.name: each._replace(
            price=answers.selling_prices.get(each.name, converted(each.price, rate)), cost=converted(each.cost, rate)
        )
        for each in sorting.outlets
    }
    lowered = _lowered_costs(sorting, outlets)
    outlets |= {name: outlets[name]._replace(cost=cost) for name, cost in lowered.items()}
    remark = say(
        "Your price for {outlets} is low beside the typical cost of preparing it, so a lower cost is assumed.",
        outlets=listed(list(lowered)),
    )
    sorts = (
        sort._replace(
            grades=tuple(each._replace(outlets=tuple(outlets[to.name] for to in each.outlets)) for each in sort.grades)
        )
        for sort in sorting.sorts
    )
    return Sorting(tuple(sorts), tuple(outlets.values()), (*sorting.remarks, *[remark] * bool(lowered)))


def _lowered_costs(sorting: Sorting, priced: Mapping[str, Outlet]) -> dict[str, float]:
    """An assumed cost must not make the plan throw away a grade that the plant says it sells."""
    only = {grade.outlets[0].name for sort in sorting.sorts for grade in sort.grades if len(grade.outlets) == 1}
    return {
        name: Assumed(f"{most:.3g}")
        for name, each in priced.items()
        if name in only and each.use is not schema.ENERGY and not isinstance(each.price, Unmeasured)
        if (most := _MOST_SPENT_ON_PREPARING * max(each.price, 0)) < each.cost
    }


def _hours(answers: Answers) -> tuple[float, float | None, list[str]]:
    """The hours and the overtime of each period, and the remarks on them."""
    intake, sorts, remarks = answers.intake, answers.sorting.sorts, []
    weekly, sorters = answers.weekly_hours or typical.WEEKLY_HOURS, answers.sorters
    if sorters is None:
        sorters = sorters_needed(intake, answers.sorting, weekly)
        remarks.append(
            say_counted(
                "{count} sorter works {hours} hours a week, which is enough for any sort.",
                "{count} sorters work {hours} hours a week, which is enough for any sort.",
                sorters,
                hours=amount(weekly),
            )
        )
    elif answers.weekly_hours is None:
        remarks.append(say("Each sorter works {hours} hours a week.", hours=amount(weekly)))
    kind = (
        Assumed if None in (answers.sorters, answers.weekly_hours) else float if intake.length.weeks == 1 else Derived
    )
    hours = kind(round(sorters * weekly * intake.length.weeks, 2))
    kg = firm_kg(intake)
    needed = {sort.name: hours_needed(kg, sort.speed) for sort in sorts}
    quickest, overtime = min(needed, key=needed.__getitem__), None
    if needed[quickest] > hours:
        overtime = Assumed(with_room(needed[quickest] - hours))
        remarks.append(
            say(
                "Your {hours} hours in each period are too few even for {method}, so {overtime} hours of overtime "
                "are allowed on top. Check the staff, and the unit of the weights.",
                hours=amount(hours),
                method=quickest,
                overtime=amount(overtime),
            )
        )
    if slow := [name for name, each in needed.items() if each > hours + (overtime or 0)]:
        remarks.append(
            say_counted(
                "There are too few hours to sort everything by {methods}, which therefore has no plan alone. "
                "The mix of methods uses it as far as it pays.",
                "There are too few hours to sort everything by {methods}, which therefore have no plan alone. "
                "The mix of methods uses them as far as they pay.",
                len(slow),
                methods=listed(slow),
            )
        )
    return hours, overtime, remarks


def _general_remarks(answers: Answers, wage: float) -> list[str]:
    speeds = [
        say("{kg} kg an hour by {method}", kg=amount(each.speed), method=each.name) for each in answers.sorting.sorts
    ]
    on_wage = say("A sorter's hour costs {wage} {currency}.", wage=f"{wage:,g}", currency=answers.currency)
    remarks = [
        say("A sorter gets through {speeds}.", speeds=listed(speeds)),
        sentences(
            on_wage * (answers.wage is None),
            say("Wages count for the hours spent sorting, and overtime costs half as much again."),
        ),
        say("Every supplier has the same price and shares, every outlet takes any amount, and there is no subsidy."),
        say("Each share, yield, cost and price that you did not give is a typical European sorter's, and is shaded."),
    ]
    if answers.per_euro != 1:
        rate = f"{answers.per_euro:g}"
        remarks.append(
            say("Those figures are converted at {rate} {currency} to the euro.", rate=rate, currency=answers.currency)
        )
    return remarks
