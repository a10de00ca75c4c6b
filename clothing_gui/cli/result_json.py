"""A comparison as the JSON that docs/formats.md describes."""

from typing import Any

from clothing_gui.analysis.comparison import Comparison, reworded
from clothing_gui.analysis.learning.risk import Risk
from clothing_gui.analysis.results.allotment import allot
from clothing_gui.language.catalogue import ENGLISH, language_in_use, speaking
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.making import Lot, Making
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.tables import schema


def as_json(comparison: Comparison, risk: Risk | None = None) -> dict[str, Any]:
    winner, loads = comparison.winner, loads_of(comparison.study)
    return {
        "solve_seconds": comparison.solve_seconds,
        "winner": winner.method if winner else None,
        "methods": [
            _method_json(outcome) | _schedule_json(loads, outcome.plan) | _risk_json(outcome, risk)
            for outcome in comparison.outcomes
        ],
    }


def _risk_json(outcome: Outcome, risk: Risk | None) -> dict[str, Any]:
    if risk is None or risk.outcome is not outcome:
        return {}
    low, high = risk.profit_range
    return {"risk": {"draws": len(risk.draws), "profit_low": low, "profit_high": high, "chance_kept": risk.chance_kept}}


def in_english(result: dict[str, Any], comparison: Comparison) -> dict[str, Any]:
    """Scripts read the JSON, so its reasons and the names that are ours do not follow the language."""
    if language_in_use() is ENGLISH:
        return result
    with speaking(ENGLISH):
        outcomes = reworded(comparison).outcomes
    methods = list(map(_with_words_of, outcomes, result["methods"]))
    winner = comparison.winner and outcomes[comparison.index_of(comparison.winner)].method
    return result | {"winner": winner, "methods": methods}


def _with_words_of(outcome: Outcome, entry: dict[str, Any]) -> dict[str, Any]:
    if outcome.plan is None:
        return entry | {"method": outcome.method, "reason": outcome.reason}
    periods = [each | {"period": name} for each, name in zip(entry["periods"], outcome.problem.periods, strict=True)]
    return entry | {"method": outcome.method, "periods": periods}


def _method_json(outcome: Outcome) -> dict[str, Any]:
    plan, swarm = outcome.plan, outcome.swarm and outcome.swarm.plan
    return (
        {
            "method": outcome.method,
            "status": outcome.status.value,
            "best_rate": outcome.best_rate,
            "rate_bound": outcome.rate_bound,
            "recycle_rate": plan and plan.recycle_rate,
            "total_cost": plan and plan.total_cost,
            "net_cost": plan and plan.net_cost,
            "cost_bound": outcome.cost_bound,
            "flows": _flows_json(plan, with_method=len(set(plan.problem.category_methods)) > 1) if plan else [],
            "swarm": {"net_cost": swarm.net_cost, "recycle_rate": swarm.recycle_rate} if swarm else None,
        }
        | ({} if plan else {"reason": outcome.reason})
        | ({"mixed": True} if outcome.mixed else {})
    )


def _flows_json(plan: Making, with_method: bool = True) -> list[dict[str, Any]]:
    return [
        _pile_json(plan, lot, with_method) | {"product": plan.products[lot.product], "clothes_kg": lot.clothes}
        for lot in plan.lots()
        if lot.product is not None
    ]


def _pile_json(plan: Making, lot: Lot, with_method: bool = True) -> dict[str, Any]:
    method = {"method": plan.problem.category_methods[lot.category]} if with_method else {}
    return method | {"category": plan.categories[lot.category]}


def _schedule_json(loads: Loads, plan: Schedule | None) -> dict[str, Any]:
    if plan is None:
        return {}
    problem, names = plan.problem, loads.study[schema.BATCHES].names()
    periods = [_period_json(plan, period) for period in range(len(problem.periods))]
    allotted = allot(loads, plan)
    for row, period, method, kg in zip(
        *(each.tolist() for each in (loads.rows[allotted.batches], *allotted[1:])), strict=True
    ):
        periods[period]["sorted"].append({"batch": names[row], "method": problem.methods[method], "kg": kg})
    return {"profit": plan.profit, "clothes": plan.fates._asdict(), "periods": periods}


def _period_json(plan: Schedule, period: int) -> dict[str, Any]:
    making, sold = plan.during(period), zip(plan.products, plan.decisions.sold[period].tolist(), strict=True)
    return {
        "period": plan.problem.periods[period],
        "sorted": [],
        "flows": _flows_json(making),
        "discarded": [_pile_json(making, lot) | {"kg": lot.clothes} for lot in making.lots() if lot.product is None],
        "sold": [{"product": product, "kg": kg} for product, kg in sold if kg > 0],
    }
