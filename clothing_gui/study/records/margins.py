"""A margin is how far the truth may lie from a learnt figure, 19 times in 20."""

_NORMAL = 1.96
_FEW = (12.71, 4.30, 3.18, 2.78)


def margin_factor(freedom: float) -> float:
    """Standard errors in a margin: Student's t, by Fisher's expansion where that is close."""
    if freedom < len(_FEW) + 1:
        return _FEW[max(int(freedom), 1) - 1]
    return _NORMAL + 2.372 / freedom + 2.823 / freedom**2 + 2.556 / freedom**3


def within_whole(share: float, margin: float) -> float:
    """A share lies between 0% and 100%, so no margin need reach further than both. NaN stays."""
    return min(margin, max(share, 1 - share))
