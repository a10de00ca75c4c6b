"""What the terms in the results mean, for tooltips."""

from enum import Enum

from clothing_gui.language.messages import translatable, translated


class Term(Enum):
    RECYCLE_RATE = translatable(
        "Recycle rate: the kg of products made, over the kg of clothes plus new material. "
        "New material alone raises it, and what is burnt does not count."
    )
    CLOTHES_RECOVERED = translatable("Clothes recovered: the part of the collected clothes that does not end as waste.")
    TOTAL_COST = translatable("Total cost: all that is paid, from buying and sorting the clothes to disposal.")
    NET_COST = translatable("Net cost: the total cost less sales and subsidy. Without those, the two are the same.")
    PROFIT = translatable("Profit: sales and subsidy, less the total cost.")
    WORTH = translatable("The highest price per kg at which more of these clothes still pays, if all else stays.")
    COST_PER_KG = translatable("The total cost for each kg of clothes collected.")
    WASTE = translatable("The clothes that end in no product: offcuts, rejects, and piles that are not used.")
    STATUS = translatable(
        "Proven best: no plan for this method can do better. "
        "Within a gap of the best: a valid plan, found before the time ran out."
    )
    BOUND = translatable("No plan can do better than the bound.")
    SWARM = translatable("The particle swarm's own best valid plan, before the proof.")
    BREAK_EVEN = translatable(
        "The change in this one input at which another method wins. Blank if halving or doubling it does not."
    )
    LEAD = translatable("How far the winner is ahead of the best other method.")
    POINT = translatable("A point is one percentage point of recycle rate: from 85% to 86%.")
    OUTPUT = translatable("The kg of product: the clothes that end in it, plus new material.")
    ASSUMED = translatable("The input holds values that are assumed or derived, not measured.")

    @property
    def meaning(self) -> str:
        return translated(self.value)
