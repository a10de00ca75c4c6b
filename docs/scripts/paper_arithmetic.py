"""Set the paper's published costs beside the highest that its own tables allow, and beside ours.

python -m docs.scripts.paper_arithmetic
"""

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.variants import first_batches

# From Lin et al. 2020, typed in here so that the ceiling rests on nothing of ours.
CLOTHES_KG = [406, 744, 865, 977, 1112, 1553, 1170, 1661, 3587, 4460]  # Table 2
MATERIALS = [  # the highest price in Table 5, and the kg in Table 3
    (4.0, [614, 550, 697, 832, 993, 1198, 1295, 1268, 3170, 3766]),
    (3.6, [740, 792, 829, 334, 463, 586, 715, 558, 1116, 1339]),
    (1.4, [451, 525, 419, 639, 711, 900, 333, 362, 905, 1087]),
]
PROCESSING, DISPOSAL = 3.0, 0.5  # Table 4
DEAREST_ROUTE = [9.4, 7.3, 8.5]  # by category, wear and material: Tables 7, 6 and 8
PUBLISHED = {  # Tables 9 to 14
    4: [(0.8540, 235_153), (0.8334, 179_298), (0.8540, 223_528)],
    8: [(0.8614, 349_639), (0.8437, 265_217), (0.8614, 331_968)],
    10: [(0.8669, 393_105), (0.8477, 297_336), (0.8669, 373_292)],
}


def ceiling(batches: int, dearest: float) -> float:
    """Every kg of clothes and of new material takes the dearest route, which costs more than disposal."""
    clothes = sum(CLOTHES_KG[:batches]) * (PROCESSING + max(dearest, DISPOSAL))
    return clothes + sum(sum(kg[:batches]) * (price + dearest) for price, kg in MATERIALS)


def table() -> str:
    lines = [
        "| Batches | Method | Paper: rate | Paper: "
        "cost | Highest possible cost | Possible? | Ours: rate | Ours: cost |",
        "|--:|---|--:|--:|--:|---|--:|--:|",
    ]
    for batches, results in PUBLISHED.items():
        outcomes = solve_study(first_batches(load_study(CASE_STUDY), batches), swarm=False).outcomes
        for outcome, dearest, (rate, cost) in zip(outcomes, DEAREST_ROUTE, results, strict=True):
            most = ceiling(batches, dearest)
            cells = [f"{rate:.2%}", f"{cost:,}", f"{most:,.0f}", "yes" if cost <= most else "**no**"]
            cells += [f"{outcome.recycle_rate:.2%}", f"{outcome.net_cost:,.0f}"]
            lines.append(f"| {batches} | {outcome.method} | {' | '.join(cells)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
