"""Depth-first branching on the one-product rules, each node a warm simplex solve.

It settles a study of the paper's size before HiGHS's own search has finished setting up.
"""

import numpy as np

from clothing_gui.solver.arrays import Flags, Floats
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.formulation import Formulation
from clothing_gui.solver.search import Search


def branch(search: Search, deadline: Deadline, most_nodes: int) -> None:
    waiting = [(search.all_routes, search.bound)]
    closed = np.inf  # the lowest bound of any node that was set aside
    for _ in range(most_nodes):
        while waiting and waiting[-1][1] >= search.cutoff:
            closed = min(closed, waiting.pop()[1])
        if not waiting or deadline.has_passed:
            break
        allowed, bound = waiting.pop()
        bound = max(bound, search.estimate.bound(search.relaxation.solve(allowed, deadline)))
        if bound >= search.cutoff:
            closed = min(closed, bound)
            continue
        fractions = search.relaxation.fractions()
        if children := _children(search.form, allowed, fractions):
            waiting += [(child, bound) for child in reversed(children)]
        elif not search.offer(fractions):
            closed = min(closed, bound)
        elif not search.goal.is_linear:
            waiting.append((allowed, bound))  # the estimate has moved, so this node may hold more
    search.raise_bound(min([closed, search.score, *(bound for _, bound in waiting)]))


def _children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    """Two sets of routes that between them hold every valid plan, the likelier first."""
    return material_children(form, allowed, fractions) or _category_children(form, allowed, fractions)


def material_children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    if not form.arrays.rules.one_product_per_material:
        return []
    drawn = np.bincount(form.product, fractions * form.new_material, len(form.rivals))
    in_conflict = (drawn > 0) & (form.rivals @ (drawn > 0))
    if not in_conflict.any():
        return []
    draws = (form.new_material > 0) & (form.product == np.argmax(drawn * in_conflict))
    return [allowed & ~form.outbid_by(draws), allowed & ~draws]


def _category_children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    is_split = form.per_category(fractions > 0) > 1
    if not form.arrays.rules.one_product_per_category or not is_split.any():
        return []
    in_category = form.category == np.argmax(form.arrays.supply * is_split)
    route = np.argmax(fractions * in_category)
    only, without = allowed & ~in_category, allowed.copy()
    only[route], without[route] = True, False
    return [only, without]
