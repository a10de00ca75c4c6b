"""Sorters with weeks, suppliers and hours, beside PuLP with CBC: python benchmarks/planning.py [PART ...]

The peer comes with `pip install ".[peers]"`. Each run has a process of its own. All parts take about six minutes.
"""

import argparse
import json
import sys
import threading
import time
import warnings
from pathlib import Path

sys.path[0] = str(Path(__file__).resolve().parent.parent)

import math
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

from benchmarks.measuring import run_measured
from benchmarks.plant_peer import net_cost_by_cbc
from benchmarks.plants import split_batches
from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import Comparison, solve_study
from clothing_gui.model.problems import problems_of
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import times

_PATIENT = 600.0
STUDIES: dict[str, Callable[[int], Study]] = {
    "13 weeks": synthetic_sorter,
    "ten times the loads": lambda seed: split_batches(synthetic_sorter(seed), 10),
    "52 weeks": lambda seed: synthetic_sorter(seed, weeks=52).with_setting(settings.TIME_LIMIT, _PATIENT),
    "one product": lambda seed: synthetic_sorter(seed).with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True),
}
PARTS = (*STUDIES, "edits", "stop")


def run_one(name: str, solver: str, seed: int) -> dict[str, Any]:
    study = STUDIES[name](seed)
    if solver == "Ours":
        result = solve_study(study)
        gaps = [each.cost_gap if each.plan else math.nan for each in result.outcomes]
        return {"seconds": result.solve_seconds, "costs": [each.net_cost for each in result.outcomes], "gaps": gaps}
    started, seconds = time.perf_counter(), study.number(settings.TIME_LIMIT) if name == "one product" else _PATIENT
    costs = [net_cost_by_cbc(problem, seconds) for problem in problems_of(study)]
    return {"seconds": time.perf_counter() - started, "costs": costs, "gaps": []}


def print_solves(name: str, seed: int) -> None:
    for solver in ("Ours",) if name == "ten times the loads" else ("Ours", "CBC"):
        run = run_measured([sys.executable, __file__, "--seed", str(seed), "--one", name, solver])
        figures = json.loads(run.output)
        profits = " / ".join("no plan" if math.isnan(cost) else f"{-cost:,.0f}" for cost in figures["costs"])
        gaps = " / ".join(f"{gap:.1%}" for gap in figures["gaps"])
        print(f"| {name} | {solver} | {figures['seconds']:.3g} | {run.peak_mb:.0f} | {profits} | {gaps} |", flush=True)


def print_edits(seed: int) -> None:
    """From the edit, checks included, to the winner's proven plan."""
    study = synthetic_sorter(seed)
    earlier = solve_study(study)
    for name, spec, column, by in (
        ("a selling price", plant_schema.PRICES_BY_PERIOD, 3, 1.2),
        ("a supplier's price", schema.SUPPLIERS, 1, 1.2),
        ("a weight", schema.BATCHES, 1, 2.0),
    ):
        cells = [{(row, column): times(study[spec].rows[row][column], by)} for row in range(7)]
        seconds = [_seconds_to_winner(set_cells(study, spec, each), earlier) for each in cells]
        print(f"After editing {name}: median {median(seconds):.2f} s, slowest {max(seconds):.2f} s", flush=True)


def _seconds_to_winner(study: Study, earlier: Comparison) -> float:
    started, proven = time.perf_counter(), dict[str, float]()

    def note(progress: object) -> None:
        if isinstance(progress, Outcome) and progress.is_proven:
            proven.setdefault(progress.method, time.perf_counter() - started)

    winner = solve_study(study, control=Control(note), earlier=earlier).winner
    return proven[winner.method] if winner else math.nan


def print_stops(seed: int) -> None:
    year = STUDIES["52 weeks"](seed)
    for name, is_on in (("", False), (" with one product per category", True)):
        wait = longest_wait(year.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, is_on))
        print(f"Stop at 52 weeks{name} ends every thread within {wait:.2f} s", flush=True)


def longest_wait(study: Study) -> float:
    waits = []
    for after in (0.3, 1, 2, 3, 4, 5, 6, 8, 12):
        control = Control()
        solving = threading.Thread(target=solve_study, args=(study,), kwargs={"control": control})
        solving.start()
        solving.join(after)
        pressed = time.perf_counter()
        control.stop()
        solving.join()
        waits.append(time.perf_counter() - pressed)
    return max(waits)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--seed", type=int, default=100, help="of the synthetic sorters")
    parser.add_argument("--one", nargs=2, metavar=("STUDY", "SOLVER"), help='one run, such as "13 weeks" Ours')
    options = parser.parse_args()
    warnings.simplefilter("ignore", DeprecationWarning)
    if options.one:
        print(json.dumps(run_one(options.one[0], options.one[1], options.seed)))
        return
    print("| Study | Solver | Seconds | Peak MB | Profit: 12, 40, 250 grades, mix | Gap |\n|---|---|--:|--:|---|---|")
    for part in options.parts or PARTS:
        {"edits": print_edits, "stop": print_stops}.get(part, partial(print_solves, part))(options.seed)


if __name__ == "__main__":
    main()
