"""The solver beside PuLP with CBC, PuLP with HiGHS and pymoo: python benchmarks/solver.py [PART ...]

The peers come with `pip install ".[peers]"`. Each run has a process of its own, and its time is
that of solving alone. Every part together takes about a quarter of an hour.
"""

import argparse
import json
import math
import sys
import time
import warnings
from collections.abc import Sequence
from pathlib import Path
from statistics import median

sys.path[0] = str(Path(__file__).resolve().parent.parent)

from benchmarks.measuring import Measured, run_measured
from benchmarks.plants import assignment_plant, split_batches, synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.model.problem import Problem
from clothing_gui.model.problems import problems_of
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.objectives import BestRate, LeastCost
from clothing_gui.solver.pooled.particles.space import RouteSpace
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.swarm.flight import SwarmSettings, run_swarm
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings

OURS, OTHER, ENGINES = "Ours", "Other checkout", ("CBC", "HiGHS")
PARTS = {
    "paper": ["case study", "paper size 1", "paper size 2", "paper size 3 one-per-material", "paper size 4 split"],
    "plants": ["plant 120 14 800", "plant 250 20 2000", "plant 400 30 5000"],
    "assignment": ["assignment C 100 5", "assignment C 100 20", "assignment D 100 10", "assignment D 100 20"],
    "scaling": ["plant 400 30 5000 no-target", "case study x500", "case study x5000"],
}


def make_study(name: str, seed: int) -> Study:
    """From a name such as `plant GRADES PRODUCTS BATCHES`."""
    kind, *words = name.split()
    sizes = [int(word) for word in words if word.isdigit()]
    if kind == "case":
        return split_batches(load_study(CASE_STUDY), int(words[-1][1:]) if words[-1][0] == "x" else 1)
    if kind == "paper":
        study = synthetic_plant(seed + sizes[0], [6, 3, 5], 4, 10)
        study = study.with_setting(settings.ONE_PRODUCT_PER_MATERIAL, "one-per-material" in words)
        return study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, "split" not in words)
    if kind == "assignment":
        return assignment_plant(seed, sizes[0], sizes[1], kind=words[0])
    study = synthetic_plant(seed, *sizes).with_setting(settings.TIME_LIMIT, 5.0)
    return study if "no-target" in words else study.with_setting(settings.TARGET_RATE, 0.92)


def is_quick(name: str) -> bool:
    return name.startswith(("case", "paper"))


def run_one(name: str, solver: str, seed: int) -> dict[str, float]:
    """The first method's figures, and the time for all methods. It is a process's first solve, as a planner's is."""
    study, plan_times = make_study(name, seed), []

    def note_plan(progress: object) -> None:
        if isinstance(progress, Outcome) and progress.plan and not is_quick(name):
            plan_times.append(time.perf_counter() - started)

    if solver == OURS:
        started = time.perf_counter()
        result = solve_study(study, swarm=not is_quick(name), control=Control(note_plan))
        seconds, rate, cost = result.solve_seconds, result.outcomes[0].best_rate, result.outcomes[0].net_cost
    else:
        from benchmarks.peers import solve_with_pulp

        started, limit = time.perf_counter(), 10 if "assignment" in name else 15
        peer, *_ = [solve_with_pulp(problem, solver, limit) for problem in problems_of(study)]
        seconds, rate = time.perf_counter() - started, peer.best_rate
        cost = math.nan if peer.net_cost is None else peer.net_cost
    return {"seconds": seconds, "rate": rate or math.nan, "cost": cost, "first_plan": min(plan_times, default=math.nan)}


def measure(name: str, solvers: Sequence[str], seed: int, other: Path | None) -> dict[str, Measured]:
    """Each solver's median run. They take turns, so that a drift in the machine's speed meets all alike."""

    def run(solver: str) -> Measured:
        script, solver = (other / "benchmarks" / "solver.py", OURS) if other and solver == OTHER else (__file__, solver)
        return run_measured([sys.executable, str(script), "--seed", str(seed), "--one", name, solver])

    rounds = [list(map(run, solvers)) for _ in range(11 if is_quick(name) else 1)]
    return {
        solver: sorted(runs, key=lambda run: json.loads(run.output)["seconds"])[len(runs) // 2]
        for solver, runs in zip(solvers, zip(*rounds, strict=True), strict=True)
    }


def relaxation_bounds(problem: Problem, rate: float) -> tuple[float, float]:
    best_rate, deadline = Search(BestRate(formulate(problem))), Deadline.after(60)
    best_rate.solve_relaxation(deadline)
    floor = min(problem.goal.target_rate or 1, rate - 1e-9, -best_rate.bound - 1e-9)
    least_cost = Search(LeastCost(formulate(problem, floor)))
    least_cost.solve_relaxation(deadline)
    return -best_rate.bound, least_cost.bound


def print_part(part: str, seed: int, other: Path | None) -> None:
    peers = (OTHER,) if other else () if part == "scaling" else ENGINES
    print(
        "\n| Study | Solver | Seconds | First plan (s) | Peak MB | Best rate | "
        "Under bound (points) | Net cost | Over bound |"
    )
    print("|---|---|--:|--:|--:|--:|--:|--:|--:|")
    for name in PARTS[part]:
        problem = next(problems_of(make_study(name, seed)))
        for solver, run in measure(name, (OURS, *peers), seed, other).items():
            figures = json.loads(run.output)
            rate, cost = figures["rate"], figures["cost"]
            rate_bound, cost_bound = relaxation_bounds(problem, rate) if rate > 0 else (math.nan, math.nan)
            cells = [f"{figures['seconds']:.3g}", f"{figures['first_plan']:.2f}", f"{run.peak_mb:.0f}", f"{rate:.4%}"]
            cells += [
                f"{(rate_bound - rate) * 100:z.3f}",
                "none found in the time" if rate > 0 and math.isnan(cost) else f"{cost:,.0f}",
                f"{cost / cost_bound - 1:z.3%}",
            ]
            print("|", " | ".join([name, solver, *("" if "nan" in cell else cell for cell in cells)]), "|", flush=True)


def print_swarms(seed: int) -> None:
    from benchmarks.peer_swarm import pymoo_net_cost

    print(
        "\n| Study | Runs | Seconds each | Ours within 0.1% | pymoo within 0.1% | Ours: "
        "median excess | pymoo: median excess | Runs pymoo won |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name in (*PARTS["paper"][:-1], *PARTS["plants"]):  # split categories leave a swarm nothing to choose
        study, is_plant = make_study(name, seed), name.startswith("plant")
        runs = []
        for allowance in (0.0,) if is_plant else (0.0, 0.02):
            for problem in problems_of(study.with_setting(settings.RATE_ALLOWANCE, allowance)):
                best = solve_method(problem, Options(time_limit=5))
                form = formulate(problem, problem.goal.target_rate or (best.best_rate or 0) - allowance)
                for run in range(5 if is_plant else 20) if best.plan else ():
                    started = time.perf_counter()
                    plan = run_swarm(
                        RouteSpace(form, Deadline.after(60)), SwarmSettings(), run, Deadline.after(60)
                    ).plan
                    seconds = time.perf_counter() - started
                    costs = (plan.net_cost if plan else math.inf, pymoo_net_cost(form, seconds, run))
                    runs.append((seconds, *(cost / best.net_cost - 1 for cost in costs)))
        seconds_each, ours, theirs = zip(*runs, strict=True)
        hits = [sum(excess <= 1e-3 for excess in each) for each in (ours, theirs)]
        lost = sum(other < own - 1e-9 for own, other in zip(ours, theirs, strict=True))
        cells = [
            name,
            len(runs),
            f"{median(seconds_each):.2f}",
            *hits,
            f"{median(ours):z.2%}",
            f"{median(theirs):z.2%}",
            lost,
        ]
        print("|", " | ".join(str(cell).replace("inf%", "no plan") for cell in cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}, swarm; all by default")
    parser.add_argument("--seed", type=int, default=100, help="of the synthetic plants")
    parser.add_argument("--one", nargs=2, metavar=("STUDY", "SOLVER"), help='one run, such as "plant 300 25 1000" Ours')
    parser.add_argument("--beside", type=Path, metavar="CHECKOUT", help="another version, in place of the peers")
    options = parser.parse_args()
    warnings.simplefilter("ignore", DeprecationWarning)
    if options.one:
        print(json.dumps(run_one(options.one[0], options.one[1], options.seed)))
        return
    for part in options.parts or (*PARTS, "swarm"):
        if part == "swarm":
            print_swarms(options.seed)
        else:
            print_part(part, options.seed, options.beside and options.beside.resolve())


if __name__ == "__main__":
    main()
