"""Loads seem to change in quality when they are sorted by a method under which their mix is not known."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.problem import Flags
from clothing_gui.study.features import features_in_use
from clothing_gui.study.tables.schema import BATCH_MIX, BATCHES, METHODS, SUPPLIER_MIX

_DUST = 1e-6  # of the clothes


def unknown_mix_remarks(comparison: Comparison) -> list[str]:
    """Where the winner's plan rests on that, or its lead over a rival."""
    study, plan = comparison.study, comparison.winner.plan if comparison.winner else None
    if plan is None or not (features_in_use(study) and (study[SUPPLIER_MIX].rows or study[BATCH_MIX].rows)):
        return []
    loads, methods = loads_of(study), study[METHODS].names()
    sources = np.stack([loads.sources_of_shares(method) for method in range(len(methods))], axis=1)
    is_unknown = sources < sources.max(axis=1, keepdims=True)
    is_sorted, used = np.zeros(sources.shape, bool), list(map(methods.index, plan.problem.methods))
    is_sorted[:, used] = plan.decisions.sorted.sum(axis=0) > _DUST * plan.intake
    is_by_own_mix = (is_sorted & ~is_unknown).any(axis=1)
    rivals, lines = {each.method for each in comparison.planned if not each.mixed}, []
    for place, method in enumerate(methods):
        if names := _owners(loads, is_unknown[:, place] & is_sorted[:, place]):
            remark = say(
                "The plan takes the loads of {suppliers} for average ones under {method}, though they have a mix of "
                "their own under another method. Give them one for {method} too.",
                suppliers=names,
                method=method,
            )
            lines.append(remark)
        elif method in rivals and (names := _owners(loads, is_unknown[:, place] & is_by_own_mix)):
            remark = say(
                "The loads of {suppliers} have a mix of their own, but not under {method}. "
                "Give them one for {method} too, so that the methods are compared on the same clothes.",
                suppliers=names,
                method=method,
            )
            lines.append(remark)
    return lines


def _owners(loads: Loads, is_named: Flags) -> str:
    """Of some heaps: suppliers, and batches with a mix of their own."""
    batches, count = loads.study[BATCHES].names(), len(loads.suppliers)
    names = [name for name, is_in in zip(loads.suppliers, is_named[:count], strict=True) if is_in]
    names += [batches[row] for row in loads.rows[is_named[loads.heap_of] & (loads.heap_of >= count)]]
    return listed([quoted(name) for name in names], 3) if names else ""
