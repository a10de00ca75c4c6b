"""The simplex method in fractions, for programs so small that no tolerance is needed."""

from fractions import Fraction
from typing import NamedTuple


class Solution(NamedTuple):
    cost: Fraction
    values: list[Fraction]


def minimise(costs, limits):
    """Over x >= 0 with row @ x <= most for each limit, which must bound x. None where no x keeps them.

    This is Terlaky's criss-cross rule: it needs no first phase, and cannot cycle.
    """
    width = len(costs)
    outside, basic = list(range(width)), list(range(width, width + len(limits)))
    # Each basic variable, and last the cost, as coefficients of the variables outside and a constant.
    rows = [[*(-Fraction(value) for value in row), Fraction(most)] for row, most in limits]
    rows.append([*map(Fraction, costs), Fraction(0)])
    while True:
        negative = [(variable, row, None) for row, variable in enumerate(basic) if rows[row][-1] < 0]
        gainful = [(variable, None, column) for column, variable in enumerate(outside) if rows[-1][column] < 0]
        if not negative and not gainful:
            values = dict(zip(basic, (row[-1] for row in rows), strict=False))
            return Solution(rows[-1][-1], [values.get(variable, 0) for variable in range(width)])
        _, row, column = min(negative + gainful)
        if row is None:
            row = min((each for each in range(len(basic)) if rows[each][column] < 0), key=basic.__getitem__)
        elif helpful := [each for each in range(width) if rows[row][each] > 0]:
            column = min(helpful, key=outside.__getitem__)
        else:
            return None
        _pivot(rows, row, column)
        basic[row], outside[column] = outside[column], basic[row]


def _pivot(rows, row, column):
    pivot = rows[row][column]
    solved = [1 / pivot if place == column else -value / pivot for place, value in enumerate(rows[row])]
    for other in rows:
        factor, other[column] = other[column], 0
        if factor:
            other[:] = [value + factor * change for value, change in zip(other, solved, strict=True)]
    rows[row] = solved
