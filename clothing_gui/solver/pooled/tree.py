"""Depth-first branching on the one-product rules, each node a warm simplex solve.

It settles a study of the paper's size before HiGHS's own search has finished setting up.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.materials import ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.search import Search


class Node(NamedTuple):
    allowed: Flags
    bound: float


def branch(search: Search, deadline: Deadline, most_nodes: int, starts: Sequence[Flags] = ()) -> list[Node]:
    """Search all routes, or `starts`: sets that between them hold every valid plan. So do the leaves it returns."""
    waiting, leaves = [Node(allowed, search.bound) for allowed in starts or [search.all_routes]], list[Node]()
    for _ in range(most_nodes):
        cutoff = search.cutoff
        while waiting and waiting[-1].bound >= cutoff:
            leaves.append(waiting.pop())
        if not waiting or deadline.has_passed:
            break
        allowed, bound = waiting.pop()
        estimate, value = search.estimate, search.relaxation.solve(allowed, deadline)
        bound = max(bound, search.bound_from(search.relaxation, value))
        if bound >= cutoff or value == np.inf:
            leaves.append(Node(allowed, bound))
            continue
        fractions = search.relaxation.fractions()
        if children := _children(search.form, allowed, fractions):
            waiting += [Node(child, bound) for child in reversed(children)]
        elif search.offer(fractions) and search.estimate is not estimate:
            waiting.append(Node(allowed, bound))  # the estimate has moved, so this node may hold more
        else:
            leaves.append(Node(allowed, bound))
    leaves += waiting
    search.raise_bound(min(leaf.bound for leaf in leaves))
    return leaves


def _children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    """Two sets of routes that between them hold every valid plan, the likelier first."""
    return material_children(form, allowed, fractions) or _category_children(form, allowed, fractions)


def material_children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    if not form.problem.keeps(ONE_PRODUCT_PER_MATERIAL):
        return []
    drawn = np.bincount(form.product, fractions * form.new_material, len(form.rivals))
    in_conflict = (drawn > 0) & (form.rivals @ (drawn > 0))
    if not in_conflict.any():
        return []
    draws = (form.new_material > 0) & (form.product == (drawn * in_conflict).argmax())
    return [allowed & ~form.shut_out_by(draws), allowed & ~draws]


def _category_children(form: Formulation, allowed: Flags, fractions: Floats) -> list[Flags]:
    if not form.problem.keeps(ONE_PRODUCT_PER_CATEGORY):
        return []
    taken = form.category[fractions > 0]
    split = taken[1:][taken[1:] == taken[:-1]]
    if not len(split):
        return []
    in_category = form.category == split[form.problem.supply[split].argmax()]
    route = (fractions * in_category).argmax()
    only, without = allowed & ~in_category, allowed.copy()
    only[route], without[route] = True, False
    return [only, without]
