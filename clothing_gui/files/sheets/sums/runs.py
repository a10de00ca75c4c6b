"""Which run of rows a number is the sum or the average of, and how unlikely that is by chance."""

import math
from bisect import bisect_left, insort
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

Values = Sequence[float | None]  # None where a row has no number

_LOOSEST = 2e-3  # of a sum, that rounding may account for
_FINEST = 1e-6


@dataclass(frozen=True)
class Run:
    first: int
    last: int
    count: int  # of its rows, without the sums among them
    digits: float  # of evidence: 3 is a chance of one in a thousand
    is_average: bool = False

    def covers(self, place: int) -> bool:
        return self.first <= place <= self.last


def step_of(numbers: Iterable[float]) -> float:
    """What all of them are multiples of: 20 on many weighbridges."""
    return max(math.gcd(*(round(number / _FINEST) for number in numbers)), 1) * _FINEST


def last_digit(numbers: Iterable[float]) -> float:
    """1 for whole numbers, and 0.01 for those with two decimals."""
    step = round(step_of(numbers) / _FINEST)
    return next((10.0**-places for places in range(6) if step % 10 ** (6 - places) == 0), _FINEST)


def rounding(total: float, count: int, digit: float) -> float:
    """How far a sum may be from its rows because it, or they, were rounded."""
    return max(digit * (1 + math.sqrt(count)) / 2, last_digit([total]) / 2 if total % 1 or digit < 1 else 0)


def sum_digits(total: float, some_parts: Sequence[float], count: int, error: float) -> float:
    """A real row is rarely as heavy as several others, and then rarely to the last step. Two equal rows are common."""
    if count < 2:
        return 0.0
    width = max(step_of([total, *some_parts]), 2 * error)
    rarity = max(1 / math.factorial(min(count, 8)), count**-3)
    return max(-math.log10(width * count / (2 * total) * rarity), 0.0)


def adds_up(total: float, added: float, count: int, digit: float) -> bool:
    return abs(total - added) <= max(min(rounding(total, count, digit), _LOOSEST * total) * (count > 1), 1e-9 * total)


def find_runs(values: Values, wanted: Collection[int], certain: Collection[int], upward_first: bool) -> dict[int, Run]:
    """The run of each wanted row that has one. Sums under their rows and sums above them show each other up."""
    runs: dict[int, Run] = {}
    digit = last_digit(value for value in values[:2_000] if value)
    for is_upward in (upward_first, not upward_first, upward_first):
        if len(runs) == len(wanted):
            break
        ledger = _Ledger(digit)
        for place in reversed(range(len(values))) if is_upward else range(len(values)):
            value = values[place]
            if value is not None and place not in wanted:
                ledger.add(place, value)
                continue
            if (
                place not in runs
                and value
                and value > 0
                and (run := ledger.sum_run(value) or ledger.average_run(value))
            ):
                runs[place] = run
            ledger.rule_off()
            if place not in runs and place not in certain and value is not None:
                ledger.add(place, value)
                ledger.rule_off()
    return runs


class _Ledger:
    """The rows of data met so far, with running totals, and the lines at which a run is likely to start."""

    def __init__(self, digit: float) -> None:
        self._digit = digit
        self._places: list[int] = []
        self._values: list[float] = []
        self._totals = [0.0]
        self._by_total = [(0.0, 0)]  # sorted, since a reversal makes the running total fall
        self._lines = {0: None}

    def add(self, place: int, value: float) -> None:
        self._places.append(place)
        self._values.append(value)
        self._totals.append(self._totals[-1] + value)
        entry = (self._totals[-1], len(self._values))
        if entry > self._by_total[-1]:
            self._by_total.append(entry)
        else:
            insort(self._by_total, entry)

    def rule_off(self) -> None:
        self._lines[len(self._values)] = None

    def sum_run(self, value: float) -> Run | None:
        end, total = len(self._values), self._totals[-1]
        low, high = (bisect_left(self._by_total, (total - value * by, 0)) for by in (1 + _LOOSEST, 1 - _LOOSEST))
        near = bisect_left(self._by_total, (total - value, 0), low, high)
        starts = [start for _, start in self._by_total[max(near - 3, low) : min(near + 4, high)]]
        fitting = [
            start
            for start in starts
            if start < end and adds_up(value, total - self._totals[start], end - start, self._digit)
        ]
        if not fitting:
            return None
        start = min(fitting, key=lambda each: (each not in self._lines, each))
        digits = sum_digits(
            value, self._values[start : start + 50], end - start, abs(total - self._totals[start] - value)
        )
        return self._run(start, digits - (start not in self._lines))

    def average_run(self, value: float) -> Run | None:
        end, lines = len(self._values), reversed(self._lines)
        for start in (next(lines, 0), next(lines, 0), next(lines, 0), 0):
            mean = (self._totals[-1] - self._totals[start]) / (end - start) if end - start > 1 else math.inf
            if (
                abs(mean - value) <= min(0.5, _LOOSEST * value)
                and abs(mean - value) <= (digit := last_digit([value])) * 0.51
            ):
                parts = self._values[start : start + 200]
                width = step_of([value, *parts]) if mean == value else digit
                spread = max(parts) - min(parts)
                return self._run(start, max(math.log10(spread / width / 2), 0) if spread else 0, is_average=True)
        return None

    def _run(self, start: int, digits: float, is_average: bool = False) -> Run:
        ends = self._places[start], self._places[-1]
        return Run(min(ends), max(ends), len(self._values) - start, digits, is_average)
