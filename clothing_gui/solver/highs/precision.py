"""What HiGHS's tolerances can and cannot tell apart."""

import numpy as np

from clothing_gui.model.problem import Floats

NOISE = 1e-9  # a smaller fraction is rounding, not a flow
WIDEST_SPREAD = 1e6  # within a program, beyond which HiGHS's tolerances can hide whole limits and categories


def typical(values: Floats) -> float:
    """A size by which to scale values toward 1."""
    return float(np.abs(values).sum()) / (len(values) or 1) or 1.0


def without_noise(fractions: Floats) -> Floats:
    fractions = fractions.copy()
    fractions[fractions < NOISE], fractions[fractions > 1 - NOISE] = 0, 1
    return fractions
