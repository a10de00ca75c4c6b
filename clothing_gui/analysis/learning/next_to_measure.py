"""The inputs whose doubt moves the profit most, and which weighing would settle."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from clothing_gui.analysis.learning.risk import Risk
from clothing_gui.analysis.learning.worth import pile_rows
from clothing_gui.language.messages import say
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unmeasured

ASSUMED_YIELD_DOUBT = 0.01  # relative, so a yield of 80% is unsure by 4 points
_IN_8_OF_10 = 1.2816  # standard deviations


class Doubt(NamedTuple):
    subject: str
    kg: float  # in the plan
    loads: int  # that are recorded
    stake: float  # the money, either way, in 8 cases of 10


def doubts_of(study: Study, risk: Risk) -> list[Doubt]:
    """The largest stake first."""
    doubts = [*_within_the_range(list(_of_mixes(risk)), risk), *_of_yields(study, risk)]
    return sorted((doubt for doubt in doubts if doubt.stake >= 0.005), key=lambda doubt: -doubt.stake)


def _within_the_range(doubts: list[Doubt], risk: Risk) -> list[Doubt]:
    """Average worths can put more at stake than the draws show, though those have every mix's doubt in them."""
    (low, high), most = risk.profit_range, max((doubt.stake for doubt in doubts), default=0.0)
    if risk.has_marginal_worths or 2 * most <= high - low:
        return doubts
    return [doubt._replace(stake=doubt.stake * (high - low) / (2 * most)) for doubt in doubts]


def _of_mixes(risk: Risk) -> Iterator[Doubt]:
    for coming in risk.coming:
        worths = risk.worths.piles[coming.piles]
        for source in coming.sources():
            variance = source.doubt * float(source.mix @ (worths - source.mix @ worths) ** 2)
            subject = (
                say("Mix of {supplier} under {method}", supplier=source.supplier, method=coming.method)
                if source.supplier
                else say("Shares of {method}", method=coming.method)
            )
            yield Doubt(subject, source.kg, source.loads, _IN_8_OF_10 * source.kg * math.sqrt(variance))


def _of_yields(study: Study, risk: Risk) -> Iterator[Doubt]:
    plan, table = risk.outcome.plan, study[schema.YIELDS]
    assert plan
    rows = pile_rows(study, plan.problem)
    for pile, product in zip(*plan.flows.nonzero(), strict=True):
        if isinstance(cell := table.rows[rows[pile]][table.across_index(product)], Unmeasured):
            kg, worth = float(plan.flows[pile, product]), abs(float(risk.worths.recovered[rows[pile], product]))
            subject = say(
                "Yield of {product} from {pile}", product=plan.products[product], pile=plan.problem.pile_names[pile]
            )
            spread = math.sqrt(ASSUMED_YIELD_DOUBT * max(cell * (1 - cell), 0))
            yield Doubt(subject, kg, 0, _IN_8_OF_10 * kg * worth * spread)
