"""Under one product per material, branch on which products may draw new material.

The plain relaxation lets every product draw, so at plant size it is a poor guide and a loose bound.
"""

from heapq import heappop, heappush
from itertools import count

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import Program
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.integer_program import add_material_switches
from clothing_gui.solver.pooled.limit_rows import USED_UP
from clothing_gui.solver.pooled.relaxation import Relaxation, linear_program
from clothing_gui.solver.pooled.rounding import round_relaxation
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.tree import material_children


def allot_materials(search: Search, deadline: Deadline) -> None:
    """Dive from the most hopeful node to an allotment without conflict, round that to a plan, and repeat."""
    form, serial = search.form, count()
    tight = Relaxation(form, search.estimate.costs, _tight_program(form, search.estimate.costs))
    waiting, closed = [(search.bound, next(serial), search.all_routes)], np.inf
    while waiting and not search.is_settled and not deadline.has_passed:
        bound, _, allowed = heappop(waiting)
        while bound < search.cutoff:
            tight.set_costs(search.estimate.costs)
            estimate, value = search.estimate, tight.solve(allowed, deadline)
            bound = max(bound, search.bound_from(tight, value))
            search.raise_bound(min(closed, bound, *(node[0] for node in waiting[:1])))
            if bound >= search.cutoff or value == np.inf:
                break
            if children := material_children(form, allowed, tight.fractions()):
                allowed = children[0]
                heappush(waiting, (bound, next(serial), children[1]))
                continue
            round_relaxation(search, deadline, allowed & ~form.shut_out_by(tight.fractions() > 0))
            if search.estimate is estimate:
                break
        closed = min(closed, bound)
        search.raise_bound(min([closed, *(node[0] for node in waiting[:1])]))


def _tight_program(form: Formulation, costs: Floats) -> Program:
    """A product that is half allowed to draw may use only half of any capacity or stock in doing so."""
    program = linear_program(form, costs)
    switches = add_material_switches(program, form, is_integer=False)
    for row, usage, room in zip(form.limits, form.usage, form.room, strict=True):
        if row.limit in USED_UP:
            routes = np.flatnonzero(form.is_contested & (usage > 0))
            products, places = np.unique(form.product[routes], return_inverse=True)
            rows = program.add_rows(len(products), upper=0)
            program.put(rows[places], routes, usage[routes])
            program.put(rows, switches[products], -room)
    return program
