"""What the terms in the results mean, for tooltips."""

_TERMS = {
    "recycle rate": (
        "Recycle rate: the kg of products made, over the kg of clothes plus new material. New material alone raises it."
    ),
    "clothes recovered": "Clothes recovered: the part of the collected clothes that does not end as waste.",
    "total cost": "Total cost: processing, sorting, remanufacturing, new material and disposal.",
    "net cost": "Net cost: the total cost less sales. Without selling prices, the two are the same.",
    "cost per kg": "The total cost for each kg of clothes collected.",
    "waste": "The clothes that end in no product: offcuts, rejects, and piles that are not used.",
    "status": (
        "Optimal is proven best. Feasible is a valid plan, not proven best. "
        "Infeasible is proven to have no plan. Unknown ran out of time."
    ),
    "bound": "No plan can do better than the bound.",
    "swarm": "The particle swarm's own best valid plan, before the proof.",
    "break-even": (
        "The change in this one input at which another method wins. Blank if halving or doubling it does not."
    ),
    "lead": "How far the winner is ahead of the best other method.",
    "point": "A point is one percentage point of recycle rate: from 85% to 86%.",
    "output": "The kg of product: the clothes that end in it, plus new material.",
    "assumed": "The input holds values that are assumed or derived, not measured.",
}


def explain_term(text: str) -> str:
    """The meanings of the terms in a header."""
    return "\n".join(meaning for term, meaning in _TERMS.items() if term in text.casefold())
