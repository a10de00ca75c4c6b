"""A poor supplier seems to improve when it is sorted by a method under which its mix is not known."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.model.loads import loads_of
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.schema import METHODS, SUPPLIER_MIX

_DUST = 1e-6  # of the clothes


def unknown_mix_remarks(comparison: Comparison) -> list[str]:
    """Where the winner's plan rests on that."""
    study, plan = comparison.study, comparison.winner.plan if comparison.winner else None
    known = {key[:2] for key in study[SUPPLIER_MIX].keys()}
    with_mix = {supplier for supplier, _ in known}
    if plan is None or len(known) == len(with_mix) * len(study[METHODS]):
        return []
    suppliers, lines = loads_of(study).suppliers, []
    is_sorted = plan.decisions.sorted.sum(axis=0)[: len(suppliers)] > _DUST * plan.intake
    for method, by_supplier in zip(plan.problem.methods, is_sorted.T, strict=True):
        keys = {name_key(name): name for name, is_taken in zip(suppliers, by_supplier, strict=True) if is_taken}
        if names := [name for key, name in keys.items() if key in with_mix and (key, name_key(method)) not in known]:
            remark = say(
                "The plan takes the loads of {suppliers} for average ones under {method}, though they have a mix of "
                "their own under another method. Give them one for {method} too.",
                suppliers=listed([quoted(name) for name in names], 3),
                method=method,
            )
            lines.append(remark)
    return lines
