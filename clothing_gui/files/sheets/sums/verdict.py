"""Weigh the arithmetic and the clues, and decide which rows are sums, and which only may be.

A row is left out at 7 digits of evidence, and asked about at 4. Rows with the same kind of clue
pool their evidence, and a sum that adds up only without some rows proves that those are sums too.
"""

import math
import statistics
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from clothing_gui.files.sheets.sums.clues import NO_NAME, WORD, Clue, Labels
from clothing_gui.files.sheets.sums.groups import propose_sums
from clothing_gui.files.sheets.sums.runs import Run, Values, adds_up, find_runs, last_digit, sum_digits

_SURE, _WORTH_ASKING = 7.0, 4.0
_COVERS_THE_TABLE = 3.0
_NO_CLUE, _SERIAL = 1.0, -3.0
_LONE_EQUAL_ROW = -4.0
_CLUELESS_PAIR = -0.7  # weights that drift make a row the sum of the two before more often than chance
_WRONG_IF_CALLED, _WRONG_IF_SET_OFF = 0.25, 0.06  # how far off a total may be, and still be one
_LONGEST_FOOT = 5  # rows
_REPEATS = 1.0  # a clue that goes with a sum more than once is the file's habit


@dataclass
class Verdict:
    """Rows are given by their places among those judged."""

    sums: dict[int, Run | None] = field(default_factory=dict)  # None for a row that does not add up
    doubts: dict[int, Run | None] = field(default_factory=dict)
    digits: float = 0.0
    unsure: set[int] = field(default_factory=set)  # of the sums, those to be pointed out all the same
    wrong_totals: set[int] = field(default_factory=set)

    @property
    def merit(self) -> tuple[int, float]:
        return sum(run is not None for run in self.sums.values()), self.digits


def judge(values: Values, clues: Mapping[int, Clue], labels: Labels | None) -> Verdict:
    """Without `labels`, only rows with clues are looked at."""
    data = [place for place, value in enumerate(values) if value is not None and place not in clues]
    worded = {place: clue for place, clue in clues.items() if clue.is_worded}
    verdict = _settle(values, worded, data)
    if grand := _grand_total(verdict, data):  # whatever else looks like a sum within it is needed to make it up
        clues = {
            place: clue
            for place, clue in clues.items()
            if place in verdict.sums or clue.is_carried or not grand.covers(place)
        }
    if clues.keys() - worded.keys():
        verdict = _settle(values, clues, data)
    if labels and not _grand_total(verdict, data):
        verdict = _with_clueless_sums(values, clues, labels, verdict)
        _judge_largest(values, clues, labels, verdict)
    _judge_leftovers(values, clues, verdict)
    return verdict


def _grand_total(verdict: Verdict, data: list[int]) -> Run | None:
    runs = (run for run in verdict.sums.values() if run and run.count > 1 and not run.is_average)
    return next((run for run in runs if data and run.covers(data[0]) and run.covers(data[-1])), None)


def _settle(values: Values, clues: Mapping[int, Clue], data: list[int]) -> Verdict:
    """A row that is turned down is data again, which changes what the others add up."""
    doubts: dict[int, Run | None] = {}
    while True:
        certain = {place for place, clue in clues.items() if clue.is_certain}
        runs = find_runs(values, clues, certain, upward_first=False)
        verdict = _weigh(runs, clues, data)
        if len(verdict.sums) < len(clues) and runs:
            other_runs = find_runs(values, clues, certain, upward_first=True)
            if (other := _weigh(other_runs, clues, data)).merit > verdict.merit:
                runs, verdict = other_runs, other
        doubts |= verdict.doubts
        if runs.keys() <= verdict.sums.keys():
            verdict.doubts = {place: run for place, run in doubts.items() if place not in verdict.sums}
            return verdict
        kinds = {clues[place].kind for place in verdict.sums}
        clues = {
            place: clue
            for place, clue in clues.items()
            if place in verdict.sums or (place not in runs and (clue.kind in kinds or clue.is_worded))
        }


def _weigh(runs: Mapping[int, Run], clues: Mapping[int, Clue], data: list[int]) -> Verdict:
    verdict = Verdict({place: runs.get(place) for place, clue in clues.items() if clue.is_certain})
    kinds: defaultdict[str, list[int]] = defaultdict(list)
    for place, clue in clues.items():
        kinds[clue.kind].append(place)
    for places in kinds.values():
        found = {place: runs[place] for place in places if place in runs}
        together = _digits(found, clues, data, len(places)) if len(found) * 2 >= len(places) else 0
        for place, run in found.items():
            digits = max(together, _digits({place: run}, clues, data, len(places)))
            if digits >= _SURE and not (run.is_average and clues[place].is_no_average):
                verdict.sums[place] = run
                verdict.digits += run.digits
            elif digits >= _WORTH_ASKING:
                verdict.doubts[place] = run
        for place in places:
            if place not in runs and (
                together >= _SURE
                or (clues[place].is_worded and clues[place].digits >= _WORTH_ASKING and len(places) < 20)
            ):
                verdict.doubts[place] = None
    proofs = [run for run in verdict.sums.values() if run and run.count > 1 and not run.is_average]
    is_proven = _covered(proofs, max([0, *clues, *(run.last for run in runs.values())]) + 1)
    proven_kinds = {clues[place].kind for place in runs if is_proven[place]}
    verdict.sums |= {
        place: run
        for place, run in runs.items()
        if is_proven[place] or (clues[place].kind in proven_kinds and is_proven[run.first] and is_proven[run.last])
    }
    return verdict


def _digits(found: Mapping[int, Run], clues: Mapping[int, Clue], data: list[int], looked_at: int) -> float:
    if not found:
        return 0.0
    clue = statistics.fmean(clues[place].digits for place in found)
    has_clue, sizes = clue >= NO_NAME - 0.5, [run.count for run in found.values() if run.count > 1]
    digits = clue + sum(run.digits if run.count > 1 else 0.5 * has_clue for run in found.values())
    digits -= (
        math.lgamma(looked_at + 1) - math.lgamma(len(found) + 1) - math.lgamma(looked_at - len(found) + 1)
    ) / math.log(10)
    if len(found) == 1 and not sizes:
        return digits + _LONE_EQUAL_ROW
    if not sizes and not has_clue:
        return 0.0
    digits += _CLUELESS_PAIR * sizes.count(2) * (not has_clue)
    digits += _REPEATS * (has_clue and len(sizes) > 1)
    if (
        sum(run.count for run in found.values()) >= len(data)
        and _covered(found.values(), max(data, default=0) + 1)[data].all()
    ):
        digits += _COVERS_THE_TABLE
        digits = max(digits, _WORTH_ASKING)
    return min(digits, _SURE - 0.1) if sizes == [2] and not has_clue else digits


def _covered(runs: Iterable[Run], length: int) -> NDArray[np.bool_]:
    edges = np.zeros(length + 1, dtype=int)
    for run in runs:
        edges[min(run.first, length)] += 1
        edges[min(run.last + 1, length)] -= 1
    return edges.cumsum() > 0


def _with_clueless_sums(values: Values, clues: Mapping[int, Clue], labels: Labels, verdict: Verdict) -> Verdict:
    left = {place: value for place, value in enumerate(values) if value is not None and place not in verdict.sums}
    places, best = list(left), verdict
    for proposal in propose_sums(list(left.values())):
        proposed = [places[index] for index in proposal]
        if len({left[place] for place in proposed}) == len(set(left.values())) and not verdict.sums:
            continue  # only equal weights, and no total that could tell
        digits = statistics.fmean(_slight_clue(labels, place, clues, proposed) for place in proposed[:20])
        kept = {place: clue for place, clue in clues.items() if place in verdict.sums or clue.is_worded}
        trial_clues = kept | dict.fromkeys(set(proposed) - verdict.sums.keys(), Clue("arithmetic", digits))
        trial = _settle(values, trial_clues, [place for place in places if place not in trial_clues])
        if trial.merit[0] > best.merit[0]:
            if not _grand_total(trial, [place for place in places if place not in trial.sums]):
                trial.unsure = trial.sums.keys() - clues.keys()
            best = trial
        else:
            best.doubts |= {place: run for place, run in trial.doubts.items() if run and run.count > 1}
    best.doubts = {place: run for place, run in best.doubts.items() if place not in best.sums}
    return best


def _slight_clue(labels: Labels, place: int, clues: Mapping[int, Clue], among: list[int]) -> float:
    if place in clues:
        return min(clues[place].digits, NO_NAME)
    return (_SERIAL if labels.are_serial(among) else _NO_CLUE) + labels.emphasis(place)


def _judge_largest(values: Values, clues: Mapping[int, Clue], labels: Labels, verdict: Verdict) -> None:
    """A total may be sorted in among its rows, or be wrong. And an average may look like any row."""
    left = {place: value for place, value in enumerate(values) if value is not None and place not in verdict.sums}
    if len(left) < 3:
        return
    first, *_, last = left
    place = max(left, key=left.__getitem__)
    others = [value for each, value in left.items() if each != place]
    total, error = left[place], abs(left[place] - sum(others))
    if total <= 0 or sum(map(bool, others)) < 2:
        return
    clue = clues[place].digits if place in clues else _slight_clue(labels, place, clues, [place])
    run = Run(first, last, len(others), sum_digits(total, others[:50], len(others), error))
    is_exact = adds_up(total, sum(others), len(others), last_digit(others[:2_000]))
    is_at_end, is_set_off = place in (first, last), clue >= NO_NAME
    may_be_off = _WRONG_IF_CALLED if clue >= _SURE else _WRONG_IF_SET_OFF if is_set_off and len(others) > 2 else 0
    if is_exact and len(others) > 2 and clue + run.digits + _COVERS_THE_TABLE - (not is_at_end) * 2 >= _SURE:
        verdict.sums[place] = run
        verdict.doubts.pop(place, None)
    elif error <= 1e-3 * total and (is_at_end or len(others) > 2):
        verdict.doubts[place] = run
    elif is_at_end and error <= may_be_off * total:
        verdict.sums[place] = None
        verdict.wrong_totals.add(place)
    elif is_at_end and is_set_off and error <= _WRONG_IF_CALLED * total:
        verdict.doubts[place] = None
    elif (
        last not in clues
        and not labels.are_serial([last])
        and (mean := find_runs(list(left.values()), {len(left) - 1}, (), False))
    ):
        found = mean[len(left) - 1]
        if found.is_average and found.digits >= 2:
            verdict.doubts[last] = replace(found, first=first, last=last - 1)


def _judge_leftovers(values: Values, clues: Mapping[int, Clue], verdict: Verdict) -> None:
    """Rows that are set off and add nothing up: counts, extremes, figures under the total, and namesakes of Total."""
    data = [
        place
        for place, value in enumerate(values)
        if value is not None and place not in clues and place not in verdict.sums
    ]
    if not data:
        return
    numbers = [values[place] or 0 for place in data]
    figures = (len(numbers), min(numbers), max(numbers), statistics.median(numbers), statistics.fmean(numbers))
    totals = [
        place
        for place, run in verdict.sums.items()
        if run and run.count > 1 and run.covers(data[0]) and not run.is_average
    ]
    is_totalled = any(place > data[-1] for place in totals)
    set_off = sorted(place for place in clues if values[place] is not None and not verdict.sums.get(place))
    edges = [-1, *sorted({*clues, *verdict.sums})]
    above = {place: bisect_left(data, place) - bisect_left(data, before) for before, place in pairwise(edges)}
    counts = {place for place in set_off if values[place] == above[place] > 1}
    fitting = counts | {place for place in set_off if place > data[-1] and values[place] in figures}
    # Two standard cages equal the lightest ticket, but two statistics would differ.
    are_several = len(counts) > 1 or len({values[place] for place in fitting}) > 1
    for place in set_off:
        value, clue = values[place] or 0, clues[place]
        if place in verdict.sums:
            is_only_called_one = clue.digits == WORD and clue.kind != "formula" and clue.is_total
            if is_only_called_one and 0 < value < max(numbers) and not totals:
                verdict.doubts[place] = verdict.sums.pop(place)  # lighter than a row that it would add up
        elif place in fitting and (are_several or verdict.sums):
            verdict.sums[place] = None
            verdict.unsure |= set() if clue.is_worded or are_several else {place} - counts
        elif (is_totalled and place > max(totals)) or (clue.is_carried and place < data[0]):
            verdict.sums[place] = None
            verdict.unsure.add(place)
        elif value >= sum(numbers) and len(data) > 2:
            verdict.doubts[place] = None
    if list(verdict.sums) == totals:
        verdict.doubts |= dict.fromkeys(_foot(data, totals, clues))


def _foot(data: list[int], totals: list[int], clues: Mapping[int, Clue]) -> list[int]:
    """The few rows under a table's one certain total."""
    if len(totals) != 1 or totals[0] not in clues or not clues[totals[0]].is_certain:
        return []
    under = data[bisect_left(data, totals[0]) :]
    return under if len(under) <= _LONGEST_FOOT else []
