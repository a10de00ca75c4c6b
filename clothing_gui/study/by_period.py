"""Demands, prices and hours that are given only period by period, with no usual figure for a blank to fall back on."""

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.study import Study
from clothing_gui.study.tables.plant_schema import (
    DEMAND_BY_PERIOD,
    HOURS,
    HOURS_BY_PERIOD,
    PERIODS,
    PRICES_BY_PERIOD,
    WORK_CENTRES,
)
from clothing_gui.study.tables.schema import DEMAND, PRODUCTS, SELLING_PRICE
from clothing_gui.study.tables.spec import TableSpec


def given_only_by_period(study: Study) -> dict[TableSpec, dict[int, NDArray[np.float64]]]:
    """For each such product or work centre, by its place, its figure in each period. A blank is NaN."""
    products, centres, periods = study[PRODUCTS], study[WORK_CENTRES], len(study[PERIODS])
    found = {}
    for spec, lacks_usual, least_given in (
        # A limit in a few later periods is an exception, whereas a price of 0 is no price.
        (DEMAND_BY_PERIOD, np.isinf(products.numbers(DEMAND, blank=np.inf)), periods // 2 + 1),
        (PRICES_BY_PERIOD, np.isinf(products.numbers(SELLING_PRICE, blank=np.inf)), 1),
        (HOURS_BY_PERIOD, centres.numbers(HOURS) == 0, 1),
    ):
        figures = study[spec].grid()[:periods, : len(lacks_usual)]
        is_known = np.isfinite(figures)
        stops_early = is_known[1:2].any(axis=0) & (is_known[:-1] >= is_known[1:]).all(axis=0)  # as a forecast does
        is_given = (is_known.sum(axis=0) >= least_given) | stops_early
        found[spec] = {item: figures[:, item] for item in np.flatnonzero(lacks_usual & is_given).tolist()}
    return found
