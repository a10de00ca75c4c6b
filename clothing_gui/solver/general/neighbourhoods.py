"""Parts of a plan that are small enough to search well: a few products, and the piles that can move among them."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Problem

_PRODUCTS = 8  # in one neighbourhood


class Neighbourhoods:
    def __init__(self, problem: Problem) -> None:
        self._routes, self._is_open = problem.routes, problem.is_open
        # A product that takes any pile, as burning does, says little about which others are near.
        self._rarity = 1 / (problem.is_open.sum(axis=0) + 1)
        self._random = np.random.default_rng(0)

    def draw(self, is_chosen: Flags, promise: Floats) -> Flags:
        """The chosen routes, and those of one neighbourhood.

        Its first product is drawn by its routes' promise, and the others by the piles that could move to or from it.
        """
        (category, product), chosen = self._routes, np.zeros(self._is_open.shape)
        chosen[category, product] = is_chosen
        moves = chosen.T @ self._is_open * self._rarity
        weights, is_drawn = np.bincount(product, promise, len(moves)), np.zeros(len(moves), bool)
        while is_drawn.sum() < _PRODUCTS and weights.any():
            is_drawn[self._random.choice(len(weights), p=weights / weights.sum())] = True
            weights = (moves + moves.T)[is_drawn].sum(axis=0) * ~is_drawn
        may_move = chosen @ is_drawn > 0
        return np.asarray(is_chosen | (may_move[category] & is_drawn[product]))
