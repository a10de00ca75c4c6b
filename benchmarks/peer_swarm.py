"""pymoo's particle swarm, on the same routes, encoding and warm simplex as ours."""

import math
import time
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import Problem

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.particles.space import RouteSpace


def pymoo_net_cost(form: Formulation, seconds: float, seed: int) -> float:
    """The net cost of its best valid plan after that time, which is infinite if it has none."""
    end = time.perf_counter() + seconds
    space = RouteSpace(form, Deadline.after(60))

    class Routes(Problem):  # type: ignore[misc]
        def _evaluate(self, positions: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
            out["F"] = np.array([space.solve(routes).fitness for routes in space.choices(positions)])

    start = np.random.default_rng(seed).random((40, space.dimensions))
    if space.centre is not None:
        spread = np.linspace(0.05, 0.6, len(start))[:, None]
        start = spread * start + (1 - spread) * space.centre
    algorithm = PSO(pop_size=len(start), sampling=start)
    algorithm.setup(Routes(n_var=space.dimensions, n_obj=1, xl=0.0, xu=1.0), seed=seed, termination=("n_gen", 10**6))
    while time.perf_counter() < end:
        algorithm.next()
    return space.best.net_cost if space.best else math.inf
