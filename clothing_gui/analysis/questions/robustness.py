"""Whether the winner survives wrong guesses: a tornado, and the break-even of each input."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.analysis.questions.guesses import Guess, guesses_in
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.phrases import counted
from clothing_gui.solver.outcome import Outcome

TITLE = "Wrong guesses"
_LOW, _HIGH = 0.8, 1.2
_FURTHEST = (0.5, 2.0)
_PRECISION = 0.0005
_MOST_CHARTED = 8


@dataclass(frozen=True)
class _BreakEven:
    factor: float
    winner: str

    @property
    def distance(self) -> float:
        return abs(self.factor - 1)


def robustness(sweep: Sweep) -> Finding:
    base, winner = sweep.base, sweep.base.winner
    if winner is None:
        return Finding(TITLE, "No method has a plan, so there is no winner to test.")
    trial, has_rivals = _Trial(sweep, base.index_of(winner)), len(base.outcomes) > 1
    guesses = list(guesses_in(base.study, trial.problems, with_shares=not sweep.is_large))
    swings = trial.compare([(guess, by) for guess in guesses for by in (_LOW, _HIGH)])
    evens = [trial.break_even(guess) if has_rivals else None for guess in guesses]

    # With a rival, what matters is the lead over it, which the rival's own inputs also move.
    is_lead = len(base.planned) > 1
    rates = trial.changes(swings, lambda outcome: outcome.recycle_rate * 100, is_lead)
    costs = trial.changes(swings, lambda outcome: -outcome.net_cost if is_lead else outcome.net_cost, is_lead)
    rate_name, cost_name = ("Rate lead", "Cost lead") if is_lead else ("Rate", "Cost")
    rows = [
        [guess.label, "yes" * guess.is_assumed, even and even.factor - 1, even and even.winner, *rate, *cost]
        for guess, even, rate, cost in zip(guesses, evens, rates, costs, strict=True)
    ]
    order = sorted(
        range(len(rows)),
        key=lambda row: (even.distance if (even := evens[row]) else math.inf, -_span(rates[row]), -_span(costs[row])),
    )
    currency = base.study.currency
    columns = [
        ("Input", Format.TEXT),
        ("Assumed", Format.TEXT),
        ("Break-even", Format.PERCENT_CHANGE),
        ("Then wins", Format.TEXT),
    ]
    columns += [(f"{rate_name} change at {by - 1:+.0%} (points)", Format.DECIMAL_CHANGE) for by in (_LOW, _HIGH)]
    columns += [(f"{cost_name} change at {by - 1:+.0%} ({currency})", Format.WHOLE_CHANGE) for by in (_LOW, _HIGH)]
    charts = [
        chart
        for name, unit, changes, style in (
            (rate_name, "points", rates, Format.DECIMAL_CHANGE),
            (cost_name, currency, costs, Format.WHOLE_CHANGE),
        )
        if (chart := _tornado(f"{name} of {winner.method}", f"Change ({unit})", guesses, changes, style))
    ]
    lead = " A lead is over the best other method." * is_lead
    note = f"Each input is changed alone, and the figures are changes from today's.{lead} Yields stop at 100%."
    table = ResultTable.of(TITLE, columns, [rows[row] for row in order])
    return Finding(TITLE, _sentence(winner, has_rivals, guesses, evens), [table], charts, [note, *sweep.caveats()])


class _Trial:
    def __init__(self, sweep: Sweep, winner: int) -> None:
        self._sweep, self._winner = sweep, winner
        self.problems = sweep.problems

    def compare(self, cases: Sequence[tuple[Guess, float]]) -> list[Comparison]:
        solved = self._sweep.solve_together([guess.applied(self.problems, by) for guess, by in cases])
        return [Comparison(self._sweep.base.study, outcomes) for outcomes in solved]

    def changes(
        self, swings: list[Comparison], figure: Callable[[Outcome], float], is_lead: bool
    ) -> list[tuple[float, float]]:
        """How a figure of the winner moves, for each guess when low and when high."""

        def measure(comparison: Comparison) -> float:
            own = comparison.outcomes[self._winner]
            rivals = [figure(each) for each in comparison.planned if each is not own]
            return figure(own) - (max(rivals, default=math.nan) if is_lead else 0)

        moved = [measure(each) - measure(self._sweep.base) for each in swings]
        return list(zip(moved[::2], moved[1::2], strict=True))

    def break_even(self, guess: Guess) -> _BreakEven | None:
        """The nearest factor at which another method wins, by stepping outward and then halving."""
        found = []
        for steps in ((_LOW, _FURTHEST[0]), (_HIGH, _FURTHEST[1])):
            safe = 1.0
            for factor in steps:
                if rival := self._other_winner(guess, factor):
                    found.append(self._narrow(guess, safe, _BreakEven(factor, rival)))
                    break
                safe = factor
        return min(found, key=lambda each: each.distance, default=None)

    def _narrow(self, guess: Guess, safe: float, lost: _BreakEven) -> _BreakEven:
        while abs(lost.factor - safe) > _PRECISION * (20 if self._sweep.is_large else 1):
            middle = (safe + lost.factor) / 2
            if rival := self._other_winner(guess, middle):
                lost = _BreakEven(middle, rival)
            else:
                safe = middle
        return lost

    def _other_winner(self, guess: Guess, by: float) -> str | None:
        (comparison,) = self.compare([(guess, by)])
        winner = comparison.winner
        return winner.method if winner and comparison.index_of(winner) != self._winner else None


def _span(changes: tuple[float, float]) -> float:
    return round(sum(abs(change) for change in changes if math.isfinite(change)), 4)


def _tornado(
    title: str, y_title: str, guesses: list[Guess], changes: list[tuple[float, float]], style: Format
) -> Chart | None:
    top = sorted((row for row, each in enumerate(changes) if _span(each) > 0), key=lambda row: -_span(changes[row]))[
        :_MOST_CHARTED
    ]
    series = [
        Series(f"Input {by - 1:+.0%}", colour, [changes[row][side] for row in top])
        for side, (by, colour) in enumerate(((_LOW, palette.LOWER), (_HIGH, palette.HIGHER)))
    ]
    return (
        Chart(ChartKind.TORNADO, title, "Input", y_title, series, [guesses[row].label for row in top], style)
        if top
        else None
    )


def _sentence(winner: Outcome, has_rivals: bool, guesses: list[Guess], evens: list[_BreakEven | None]) -> str:
    if not has_rivals:
        return (
            f"{winner.method} is the only method, so it cannot lose. "
            "Here is how far each wrong guess would move its figures."
        )
    found = [(even, guess) for even, guess in zip(evens, guesses, strict=True) if even]
    if not found:
        return (
            f"No other method overtakes {winner.method} when any one of "
            f"{counted(len(guesses), 'input')} is halved or doubled."
        )
    even, guess = min(found, key=lambda each: each[0].distance)
    change = f"{even.distance:.1%} {'lower' if even.factor < 1 else 'higher'}"
    assumed = ", which is assumed" if guess.is_assumed else ""
    return f'The closest call is "{guess.label}"{assumed}: at {change}, {even.winner} would beat {winner.method}.'
