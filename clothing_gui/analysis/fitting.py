"""What to offer when a study no longer fits its batches, so that a change to them never just ends in no plan."""

from typing import NamedTuple

from clothing_gui.analysis.comparison import Comparison, solve_study
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.model.rules.sales import ORDERS
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import Status
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.starting import resizing
from clothing_gui.study.starting.resizing import Resized
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed
from clothing_gui.study.tables.plant_schema import PERIODS

_SECONDS = 1.0  # for each method. One that takes longer is given the benefit of the doubt
_FAR_BEYOND = 2.0  # times the intake
_LEAST_CHANGE = translatable("Change as little as it takes")


class Fit(NamedTuple):
    """One way to put the study right."""

    title: str
    study: Study
    changes: tuple[str, ...]
    cuts_own_orders: bool = False  # which are promises, so the planner must choose that


class Misfit(NamedTuple):
    finding: str
    fits: list[Fit]  # the likeliest first
    can_wait: bool = False  # since there is a plan, or the next loads may bring one

    @property
    def notice(self) -> str:
        """For where nobody can be asked."""
        return sentences(self.finding, *(self.fits[0].changes if self.fits else ()))


def misfit_of(before: Study, after: Study, control: Control | None = None) -> Misfit | None:
    """None where all is well. A study with errors cannot be solved, so it is judged by its size and dates alone."""
    control = control or Control()
    has_new_batches = after[schema.BATCHES] is not before[schema.BATCHES]
    dated = resizing.follow_dates(after, before) if has_new_batches else Resized(after)
    tried = _tried(dated.study, control)
    is_stuck = _is_stuck(tried) and (has_new_batches or not _has_no_plan(before, control))
    was, now = map(resizing.intake_per_period, (before, dated.study))
    is_far_beyond = now > _FAR_BEYOND * was
    has_grown = now > was > 0 and (resizing.has_assumed_ceilings(after) or resizing.has_assumed_deliveries(after))
    is_outgrown = has_grown and (is_far_beyond or _has_lost_a_plan(before, tried, control))
    if not (dated.changes or is_stuck or is_outgrown):
        return None
    fits = _fits(before, dated, control) if is_stuck or is_outgrown else []
    least = dated.then(lambda each: resizing.buy_as_needed(each, before)) if is_stuck or is_outgrown else dated
    if not fits:
        fits = _least_change(least, control)
    elif not is_outgrown and least.changes != dated.changes and not _has_no_plan(least.study, control):
        fits.insert(0, Fit(translated(_LEAST_CHANGE), *least))  # only material lacks
    if not (fits or dated.changes or is_stuck):
        return None
    finding = sentences(
        _on_dates(after) if dated.changes else "",
        _on_intake(was, now, dated.study) if (is_stuck or is_outgrown) and was and abs(now / was - 1) > 0.1 else "",
        _on_no_plan(bool(dated.changes)) if is_stuck else "",
        say("Its assumed limits were not meant for so much.") if is_outgrown and not is_stuck else "",
    )
    is_a_busy_week = bool(after[PERIODS].rows) and not (dated.changes or is_stuck or is_far_beyond)
    return Misfit(finding, fits, can_wait=is_a_busy_week)


def dead_end_of(study: Study, control: Control | None = None) -> Misfit | None:
    """For a study whose limits are meant as they are: only the smallest remedy, and only if it has no plan."""
    control = control or Control()
    if not _has_no_plan(study, control):
        return None
    finding = say("Until more loads are added, or a limit is eased, no method has a plan.")
    return Misfit(finding, _least_change(Resized(study), control), can_wait=True)


def _least_change(resized: Resized, control: Control) -> list[Fit]:
    fit = _with_plan(translated(_LEAST_CHANGE), resized, control)
    return [fit] if fit.changes else []


def _fits(before: Study, dated: Resized, control: Control) -> list[Fit]:
    fits: list[Fit] = []
    for title, resize in (
        (say("Scale the assumed limits"), resizing.scale_assumed),
        (say("Lift the assumed limits"), resizing.lift_assumed),
    ):
        study, changes = resize(dated.study, before)
        if changes and _error_count(study) <= _error_count(dated.study):  # as when orders now pass demand
            resized = Resized(study, dated.changes + changes).then(lambda each: resizing.buy_as_needed(each, before))
            fit = _with_plan(title, resized, control)
            fits += [fit] * all(fit.study != other.study for other in fits)
    return fits


def _with_plan(title: str, resized: Resized, control: Control) -> Fit:
    """With the smallest remedy on top, if it takes one. Nobody has measured its figures, so they are assumed."""
    tried = _tried(resized.study, control)
    if not (tried and _is_stuck(tried) and tried.remedies):
        return Fit(title, *resized)
    remedy, study = min(tried.remedies, key=lambda each: each.size), resized.study
    for table, position, value in (cell for change in remedy.changes for cell in change.cells):
        study = set_cells(study, table, {position: Assumed(value) if isinstance(value, float) else value})
    change = sentences(remedy.finding, say("To get a plan, {advice}.", advice=remedy.advice))
    cuts_orders = any(each.limit is ORDERS for each in remedy.changes)
    has_own_orders = any(type(cell) is float and cell > 0 for cell in ORDERS.source.cells(resized.study))
    return Fit(title, study, (*resized.changes, change), cuts_orders and has_own_orders)


def _tried(study: Study, control: Control) -> Comparison | None:
    if _error_count(study):
        return None
    hurried = study.with_setting(settings.TIME_LIMIT, min(study.number(settings.TIME_LIMIT), _SECONDS))
    tried = solve_study(hurried, swarm=False, control=control.reporting_to(None))
    control.raise_if_stopped()
    return tried


def _error_count(study: Study) -> int:
    return len(errors_in(find_problems(study)))


def _is_stuck(tried: Comparison | None) -> bool:
    return tried is not None and tried.is_impossible


def _has_lost_a_plan(before: Study, tried: Comparison | None, control: Control) -> bool:
    lost = _without_plan(tried)
    return bool(lost and lost - _without_plan(_tried(before, control)))


def _without_plan(tried: Comparison | None) -> set[str]:
    return {each.method for each in (tried.outcomes if tried else ()) if each.status is Status.INFEASIBLE}


def _has_no_plan(study: Study, control: Control) -> bool:
    return _is_stuck(_tried(study, control))


def _on_dates(study: Study) -> str:
    ticked = sum(cell is not False for cell in study[schema.BATCHES].cells(schema.INCLUDE))
    if late := ticked - len(study.included_batches()):
        return say_counted(
            "{count} batch comes after the last period, and would be left out.",
            "{count} batches come after the last period, and would be left out.",
            late,
        )
    return say("Most of the batches are from before the first period, and would all arrive in it.")


def _on_no_plan(has_other_periods: bool) -> str:
    if has_other_periods:
        return say("With periods that fit the dates, no method has a plan.")
    return say("As the study stands, no method has a plan.")


def _on_intake(was: float, now: float, study: Study) -> str:
    if resizing.period_count(study) > 1:
        return say(
            "There are {now} kg of clothes a period, where there were {was} kg.", now=amount(now), was=amount(was)
        )
    return say("There are {now} kg of clothes, where there were {was} kg.", now=amount(now), was=amount(was))
