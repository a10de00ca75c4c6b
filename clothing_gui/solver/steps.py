"""When each step of a solve ran, and how the best plan and its bound drew together."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

_MOST_MARKS = 200


class Step(Enum):
    RATE = auto()
    SWARM = auto()
    PROOF = auto()  # all other work on the cost, such as the bound that is found before the swarm flies


class Span(NamedTuple):
    step: Step
    start: float
    end: float


class Mark(NamedTuple):
    """What was known from this moment on. A figure that was not known is NaN."""

    seconds: float
    best: float
    bound: float


@dataclass(frozen=True)
class Steps:
    """Times are seconds of work on this one problem."""

    spans: tuple[Span, ...] = ()
    rates: tuple[Mark, ...] = ()
    net_costs: tuple[Mark, ...] = ()

    @property
    def seconds(self) -> float:
        return max((span.end for span in self.spans), default=0.0)

    def of(self, step: Step) -> list[Span]:
        return [span for span in self.spans if span.step is step]

    def seconds_in(self, step: Step) -> float | None:
        """None for a step that did not run."""
        return sum(span.end - span.start for span in spans) if (spans := self.of(step)) else None


class Stopwatch:
    """The rate and the cost may be noted from a thread each."""

    def __init__(self) -> None:
        self._zero = time.perf_counter()
        self._starts: list[tuple[Step, float]] = []
        self._ends: dict[tuple[Step, float], float] = {}
        self._rates: list[Mark] = []
        self._net_costs: list[Mark] = []

    def take_over_rate(self, earlier: Steps) -> None:
        """Go on from where another run found the best rate."""
        self._ends = {(span.step, span.start): span.end for span in earlier.of(Step.RATE)}
        self._starts, self._rates = list(self._ends), list(earlier.rates)
        self._zero -= max(self._ends.values(), default=0.0)

    @contextmanager
    def timing(self, step: Step) -> Iterator[None]:
        self._starts.append(start := (step, self._now()))
        try:
            yield
        finally:
            self._ends[start] = self._now()

    def note_rate(self, best: float, bound: float) -> None:
        self._note(self._rates, best, bound)

    def note_cost(self, best: float, bound: float) -> None:
        self._note(self._net_costs, best, bound)

    def forget_costs(self) -> None:
        self._net_costs.clear()

    def read(self) -> Steps:
        """A step that is under way ends now."""
        rates, net_costs, starts, now = tuple(self._rates), tuple(self._net_costs), tuple(self._starts), self._now()
        return Steps(tuple(Span(*start, self._ends.get(start, now)) for start in starts), rates, net_costs)

    def _now(self) -> float:
        return time.perf_counter() - self._zero

    def _note(self, marks: list[Mark], best: float, bound: float) -> None:
        known = (best if math.isfinite(best) else math.nan, bound if math.isfinite(bound) else math.nan)
        if marks and marks[-1][1:] == known:
            return
        if len(marks) >= _MOST_MARKS:
            del marks[1::2]
        marks.append(Mark(self._now(), *known))
