"""pymoo's particle swarm, on the same routes, encoding and warm simplex as ours."""

import math
import time
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import Problem

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.particles.amounts import Amounts
from clothing_gui.solver.pooled.particles.encoding import Encoding
from clothing_gui.solver.swarm.flight import swarm_space


def pymoo_net_cost(form: Formulation, seconds: float, seed: int) -> float:
    """The net cost of its best valid plan after that time, which is infinite if it has none."""
    end = time.perf_counter() + seconds
    space, centre = swarm_space(form, Deadline.after(60))
    encoding, amounts = Encoding(space), Amounts(space)

    class Routes(Problem):  # type: ignore[misc]
        def _evaluate(self, positions: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
            out["F"] = np.array([amounts.fitness(routes) for routes in encoding.routes(positions)])

    start = np.random.default_rng(seed).random((40, encoding.dimensions))
    if centre is not None:
        spread = np.linspace(0.05, 0.6, len(start))[:, None]
        start = spread * start + (1 - spread) * centre
    algorithm = PSO(pop_size=len(start), sampling=start)
    algorithm.setup(Routes(n_var=encoding.dimensions, n_obj=1, xl=0.0, xu=1.0), seed=seed, termination=("n_gen", 10**6))
    while time.perf_counter() < end:
        algorithm.next()
    return amounts.best.net_cost if amounts.best else math.inf
