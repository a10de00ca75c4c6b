"""Propose sums that nothing but arithmetic gives away, as in a pivot table whose rows all look alike."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.sheets.sums.runs import adds_up, last_digit

_DEEPEST = 4


def propose_sums(values: Sequence[float]) -> Iterator[list[int]]:
    """Sets of places that would split the rows into groups, each with its sum."""
    count, digit = len(values), last_digit(values[:2_000])
    for order in (range(count)[::-1], range(count)):  # read backwards, a sum under its rows comes first
        for rows in (order, order[:-1]):  # the grand total may stand at the other end
            for depth in range(_DEEPEST, 0, -1):
                if heads := _split([values[place] for place in rows], depth, digit):
                    yield [rows[head] for head in heads] + list(order[len(rows) :])
                    break
    if len(closing := _closing_sums(values, digit)) > 1:
        yield closing


def _split(values: Sequence[float], depth: int, digit: float) -> list[int]:
    heads: list[int] = []

    def group_end(start: int, depth: int) -> int | None:
        if not depth:
            return start + 1
        total, added, end = values[start], 0.0, start + 1
        heads.append(start)
        while total > 0 and end < len(values):
            added += values[end]
            if (after := group_end(end, depth - 1)) is None:
                return None
            end = after
            if adds_up(total, added, end - start - 1, digit):
                while depth == 1 and end < len(values) and not values[end]:
                    end += 1
                return end
            if added > total:
                break
        return None

    start: int | None = 0
    while start is not None and start < len(values):
        start = group_end(start, depth)
    return [] if start is None else heads


def _closing_sums(values: Sequence[float], digit: float) -> list[int]:
    """Sums at the foot of each page, where the last page may lack one."""
    found, added, count = [], 0.0, 0
    for place, value in enumerate(values):
        if count > 1 and value > 0 and abs(value - added) < 0.01 * value and adds_up(value, added, count, digit):
            found.append(place)
            added, count = 0.0, 0
        else:
            added, count = added + value, count + 1
    return found
