"""Whether the winner survives wrong guesses: a tornado, and the break-even of each input."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.questions.guesses import Guess, guesses_in
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.terms import Term
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import Plural, say, say_counted, translatable, translated
from clothing_gui.model.rules.sales import DEMAND, ORDERS
from clothing_gui.solver.outcome import Outcome, Status

_LOW, _HIGH = 0.8, 1.2
_MOST_EXPLAINED = 2
_FURTHEST = (0.5, 2.0)
_PRECISION = 0.0005
_MOST_CHARTED = 8
# By whether the input is assumed, and whether it must fall.
_CLOSEST_CALL = {
    (False, True): translatable('The closest call is "{guess}": at {change} lower, {rival} would beat {method}.'),
    (False, False): translatable('The closest call is "{guess}": at {change} higher, {rival} would beat {method}.'),
    (True, True): translatable(
        'The closest call is "{guess}", which is assumed: at {change} lower, {rival} would beat {method}.'
    ),
    (True, False): translatable(
        'The closest call is "{guess}", which is assumed: at {change} higher, {rival} would beat {method}.'
    ),
}
_NO_PLAN = Plural(
    "This change leaves {method} with no plan at all: {changes}.",
    "Each of these changes leaves {method} with no plan at all: {changes}.",
)
_UNDER_TARGET = Plural(
    "This change puts the target out of reach for {method}: {changes}.",
    "Each of these changes puts the target out of reach for {method}: {changes}.",
)


@dataclass(frozen=True)
class _BreakEven:
    factor: float
    winner: str
    is_by_default: bool  # since today's winner then has no plan

    @property
    def distance(self) -> float:
        return abs(self.factor - 1)


@dataclass(frozen=True)
class _Figure:
    """What a wrong guess moves. The words are translatable."""

    of: Callable[[Outcome], float]
    style: Format
    heading: str
    title: str
    axis: str
    terms: tuple[Term, ...] = ()
    is_lead: bool = False  # over the best other method


def _rate_in_points(outcome: Outcome) -> float:
    return math.nan if outcome.buys_nothing else outcome.recycle_rate * 100


_IN_POINTS, _IN_MONEY = translatable("Change (points)"), translatable("Change ({currency})")
_OWN_FIGURES = (
    _Figure(
        _rate_in_points,
        Format.DECIMAL_CHANGE,
        translatable("Rate change at {change} (points)"),
        translatable("Rate of {method}"),
        _IN_POINTS,
        (Term.POINT,),
    ),
    _Figure(
        lambda outcome: outcome.net_cost,
        Format.WHOLE_CHANGE,
        translatable("Cost change at {change} ({currency})"),
        translatable("Cost of {method}"),
        _IN_MONEY,
    ),
)
_OWN_PROFIT = _Figure(
    lambda outcome: outcome.profit,
    Format.WHOLE_CHANGE,
    translatable("Profit change at {change} ({currency})"),
    translatable("Profit of {method}"),
    _IN_MONEY,
)
_PROFIT_LEAD = _Figure(
    lambda outcome: outcome.profit,
    Format.WHOLE_CHANGE,
    translatable("Profit lead change at {change} ({currency})"),
    translatable("Profit lead of {method}"),
    _IN_MONEY,
    (Term.LEAD,),
    is_lead=True,
)
_LEADS = (
    _Figure(
        _rate_in_points,
        Format.DECIMAL_CHANGE,
        translatable("Rate lead change at {change} (points)"),
        translatable("Rate lead of {method}"),
        _IN_POINTS,
        (Term.LEAD, Term.POINT),
        is_lead=True,
    ),
    _Figure(
        lambda outcome: outcome.profit,
        Format.WHOLE_CHANGE,
        translatable("Cost lead change at {change} ({currency})"),
        translatable("Cost lead of {method}"),
        _IN_MONEY,
        (Term.LEAD,),
        is_lead=True,
    ),
)


def robustness(sweep: Sweep) -> Finding:
    base, winner, title = sweep.base, sweep.base.winner, say("Wrong guesses")
    if winner is None:
        return Finding(title, say("No method has a plan, so there is no winner to test."))
    if winner.buys_nothing:
        return Finding(title, say("The best plan buys nothing, so there is no winner to test. See Sensitivity."))
    # The mix can do all that a single method can, so none overtakes it.
    rivals = (winner,) if winner.mixed else base.outcomes
    trial, heaps = _Trial(sweep, replace(base, outcomes=rivals), rivals.index(winner)), winner.problem.heaps
    has_rivals = len(rivals) > 1 or bool(heaps.offered.any() and not heaps.firm.any())  # as buying nothing is
    guesses = list(guesses_in(base.study, sweep.problems, with_shares=not sweep.is_large))
    cases = [(guess, by) for guess in guesses for by in (_LOW, _HIGH)]
    swings = trial.compare(cases)
    evens = [trial.break_even(guess) if has_rivals else None for guess in guesses]

    # With a rival, what matters is the lead over it, which the rival's own inputs also move.
    is_lead = sum(not each.mixed for each in rivals if each.plan) > 1
    figures = _LEADS if is_lead else _OWN_FIGURES
    if base.goal.is_profit_first:
        figures = (figures[0], _PROFIT_LEAD if is_lead else _OWN_PROFIT)
    rates, costs = (trial.changes(swings, figure) for figure in figures)
    rows = [
        [guess.label, say("yes") * guess.is_assumed, even and even.factor - 1, even and even.winner, *rate, *cost]
        for guess, even, rate, cost in zip(guesses, evens, rates, costs, strict=True)
    ]
    first = costs if base.goal.is_profit_first else rates
    order = sorted(
        range(len(rows)),
        key=lambda row: (even.distance if (even := evens[row]) else math.inf, -_span(first[row]), -_span(costs[row])),
    )
    table = ResultTable.of(title, _columns(figures, base.study.currency), [rows[row] for row in order])
    charts = [
        _tornado(figure, winner.method, base.study.currency, guesses, changes)
        for figure, changes in zip(figures, (rates, costs), strict=True)
        if any(map(_span, changes))
    ][:: -1 if base.goal.is_profit_first else 1]
    is_contested = len(rivals) > 1 or any(evens)
    if not is_contested:
        table = table.without_column(3).without_column(2)
    note = sentences(
        say("Each input is changed alone, and the figures are changes from today's."),
        say("A lead is over the best other single method.") if is_lead else "",
        say("A break-even may be up to 1 point nearer.") if sweep.is_large and any(evens) else "",
        say("Yields stop at 100%."),
        say("Demand stops at the orders.") * all(each.applies_to(winner.problem) for each in (DEMAND, ORDERS)),
    )
    heaviest = guesses[order[0]].label if guesses else ""
    sentence = _closest_call(winner, guesses, evens) if is_contested else _unrivalled(winner, heaviest)
    fatal = [case for case, swing in zip(cases, swings, strict=True) if trial.leaves_no_plan(swing)]
    missing = [case for case, swing in zip(cases, swings, strict=True) if trial.loses_the_target(swing)]
    sentence = sentences(sentence, _upsets(_NO_PLAN, winner, fatal), _upsets(_UNDER_TARGET, winner, missing))
    return Finding(title, sentence, [table], charts, [*trial.shortages(fatal), note, *sweep.caveats()])


def _columns(figures: Sequence[_Figure], currency: str) -> list[Heading]:
    return [
        Heading(say("Input")),
        Heading(say("Assumed"), Format.TEXT, Term.ASSUMED),
        Heading(say("Break-even"), Format.PERCENT_CHANGE, Term.BREAK_EVEN),
        Heading(say("Then wins")),
        *(
            Heading(translated(each.heading, change=f"{by - 1:+.0%}", currency=currency), each.style, *each.terms)
            for each in figures
            for by in (_LOW, _HIGH)
        ),
    ]


class _Trial:
    def __init__(self, sweep: Sweep, base: Comparison, winner: int) -> None:
        self._sweep, self._base, self._winner = sweep, base, winner
        self._problems = [outcome.problem for outcome in base.outcomes]

    def compare(self, cases: Sequence[tuple[Guess, float]]) -> list[Comparison]:
        solved = self._sweep.solve_together([guess.applied(self._problems, by) for guess, by in cases])
        return [Comparison(self._base.study, outcomes) for outcomes in solved]

    def changes(self, swings: list[Comparison], figure: _Figure) -> list[tuple[float, float]]:
        """How a figure of the winner moves, for each guess when low and when high."""

        def measure(comparison: Comparison) -> float:
            own = comparison.outcomes[self._winner]
            singles = (figure.of(each) for each in comparison.planned if not (each is own or each.mixed))
            rivals = filter(math.isfinite, singles)
            return figure.of(own) - (max(rivals, default=math.nan) if figure.is_lead else 0)

        moved = [measure(each) - measure(self._base) for each in swings]
        return list(zip(moved[::2], moved[1::2], strict=True))

    def leaves_no_plan(self, swing: Comparison) -> bool:
        return swing.outcomes[self._winner].status is Status.INFEASIBLE

    def shortages(self, fatal: Sequence[tuple[Guess, float]]) -> Iterator[str]:
        """Why the winner would have no plan. At plant size that takes seconds, so only the first case is told."""
        for guess, by in fatal[: 1 if self._sweep.is_large else _MOST_EXPLAINED]:
            problem = guess.scale(self._problems[self._winner], by)
            if shortage := self._sweep.shortage(self._base.study, problem):
                yield say("With {change}: {shortage}", change=_named(guess, by), shortage=shortage)

    def loses_the_target(self, swing: Comparison) -> bool:
        before, after = (each.outcomes[self._winner] for each in (self._base, swing))
        return after.is_proven and after.misses_target and not before.misses_target

    def break_even(self, guess: Guess) -> _BreakEven | None:
        """The nearest factor at which another method wins, by stepping outward and then halving."""
        found = []
        for steps in ((_LOW, _FURTHEST[0]), (_HIGH, _FURTHEST[1])):
            safe = 1.0
            for factor in steps:
                if lost := self._loss_at(guess, factor):
                    found.append(self._narrow(guess, safe, lost))
                    break
                safe = factor
        return min((each for each in found if each.winner), key=lambda each: each.distance, default=None)

    def _narrow(self, guess: Guess, safe: float, lost: _BreakEven) -> _BreakEven:
        while abs(lost.factor - safe) > _PRECISION * (20 if self._sweep.is_large else 1):
            middle = (safe + lost.factor) / 2
            if nearer := self._loss_at(guess, middle):
                lost = nearer
            else:
                safe = middle
        return lost

    def _loss_at(self, guess: Guess, by: float) -> _BreakEven | None:
        """Where no method has a plan, it has no winner. Another method may still win on the way there."""
        (comparison,) = self.compare([(guess, by)])
        choice = comparison.winning_choice or ""
        if not (choice or comparison.is_impossible) or choice == self._base.outcomes[self._winner].method:
            return None
        return _BreakEven(by, choice, self.leaves_no_plan(comparison))


def _span(changes: tuple[float, float]) -> float:
    return round(sum(abs(change) for change in changes if math.isfinite(change)), 4)


def _tornado(
    figure: _Figure, method: str, currency: str, guesses: list[Guess], changes: list[tuple[float, float]]
) -> Chart:
    moved = [row for row, each in enumerate(changes) if _span(each) > 0]
    top = sorted(moved, key=lambda row: -_span(changes[row]))[:_MOST_CHARTED]
    series = [
        Series(say("Input {change}", change=f"{by - 1:+.0%}"), colour, [changes[row][side] for row in top])
        for side, (by, colour) in enumerate(((_LOW, palette.LOWER), (_HIGH, palette.HIGHER)))
    ]
    title, axis = translated(figure.title, method=method), translated(figure.axis, currency=currency)
    labels = [guesses[row].label for row in top]
    return Chart(ChartKind.TORNADO, title, say("Input"), axis, series, labels, figure.style)


def _unrivalled(winner: Outcome, heaviest: str) -> str:
    if winner.mixed:
        safe = say("No single method can overtake {method}, whatever is guessed wrongly.", method=winner.method)
    else:
        safe = say("{method} is the only method, so it cannot lose.", method=winner.method)
    return sentences(safe, say('Its figures depend most on "{guess}".', guess=heaviest) if heaviest else "")


def _named(guess: Guess, by: float) -> str:
    return say("{guess} {change}", guess=quoted(guess.label), change=f"{by - 1:+.0%}")


def _upsets(words: Plural, winner: Outcome, cases: Sequence[tuple[Guess, float]]) -> str:
    changes = [_named(*case) for case in cases]
    return words.of(len(cases), method=winner.method, changes=listed(changes, 4)) if cases else ""


def _closest_call(winner: Outcome, guesses: list[Guess], evens: list[_BreakEven | None]) -> str:
    found = [(even, guess) for even, guess in zip(evens, guesses, strict=True) if even]
    if not found:
        return say_counted(
            "No other method overtakes {method} when any one of {count} input is halved or doubled.",
            "No other method overtakes {method} when any one of {count} inputs is halved or doubled.",
            len(guesses),
            method=winner.method,
        )
    even, guess = min(found, key=lambda each: each[0].distance)
    call = translated(
        _CLOSEST_CALL[guess.is_assumed, even.factor < 1],
        guess=guess.label,
        change=f"{even.distance:.1%}",
        rival=even.winner,
        method=winner.method,
    )
    return sentences(call, say("{method} would then have no plan at all.", method=winner.method) * even.is_by_default)
