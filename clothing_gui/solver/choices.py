"""The choices that the one-product rules leave: groups of switches, of which at most one is on."""

import math
from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Indices

_ROUNDED_AT_ONCE = 0.08  # of the split groups


class Fork(NamedTuple):
    """A group with only its heaviest switch on, and with that one off."""

    key: tuple[int, int]  # the group and that switch
    branches: list[Flags]
    turned_away: Floats  # the weight of the switches that each branch turns off


class Choices:
    def __init__(self, program: PlanProgram) -> None:
        """The program has its switches."""
        sets, self._route_count = program.switches, program.unknowns.sent.shape[1]
        self.columns = np.concatenate([each.columns for each in sets])
        self._routes = np.concatenate([each.routes for each in sets])
        self._switches = self.columns.searchsorted(
            np.concatenate([each.columns[each.switch_of_route] for each in sets])
        )
        groups = [
            self.columns.searchsorted(each.columns[group]) for each in sets for group in each.groups if len(group) > 1
        ]
        # A short group is filled up with its first switch, so that all can be looked at together.
        self.groups = np.zeros((len(groups), max(map(len, groups), default=1)), np.intp)
        for row, group in zip(self.groups, groups, strict=True):
            row[:], row[: len(group)] = group[0], group

    def __len__(self) -> int:
        return len(self.columns)

    def allowed(self, is_on: Flags) -> Flags:
        """The routes that may be used, for one setting of the switches or for many."""
        is_allowed = np.ones((*is_on.shape[:-1], self._route_count), bool)
        *settings, ties = (~is_on[..., self._switches]).nonzero()
        is_allowed[*settings, self._routes[ties]] = False
        return is_allowed

    def by_switch(self, by_route: Floats) -> Floats:
        return np.bincount(self._switches, by_route[self._routes], len(self)).astype(float)

    def winners(self, keys: Floats, groups: Indices | None = None) -> Flags:
        """A switch is on if it has the highest key in each of its groups. There may be many rows of keys."""
        members = self.groups if groups is None else self.groups[groups]
        best = members[np.arange(len(members)), keys[..., members].argmax(axis=-1)]
        *rows, group, place = (members != best[..., None]).nonzero()
        is_on = np.ones(keys.shape, bool)
        is_on[*rows, members[group, place]] = False
        return is_on

    def split_groups(self, carried: Floats) -> Indices:
        """Those in which several switches carry clothes, the heaviest first."""
        kg = self._by_group(carried)
        split = np.flatnonzero((kg > 0).sum(axis=1) > 1)
        return split[np.argsort(-kg[split].sum(axis=1), kind="stable")]

    def narrowed(self, is_on: Flags, carried: Floats) -> Flags | None:
        """With the heaviest split piles given to their main route. None where no pile is split."""
        split = self.split_groups(carried)
        heaviest = split[: math.ceil(len(split) * _ROUNDED_AT_ONCE)]
        return is_on & self.winners(carried, heaviest) if len(split) else None

    def forks(self, is_on: Flags, weights: Floats, most: int) -> list[Fork]:
        """Of the divided groups, the heaviest and most divided first."""
        divided = self._by_group(weights)
        minorities, majorities = np.sort(divided, axis=1)[:, :-1].sum(axis=1), divided.max(axis=1)
        forks = []
        for group in np.argsort(-minorities * (minorities + majorities), kind="stable")[:most]:
            if minorities[group]:
                heaviest, without = self.groups[group, divided[group].argmax()], is_on.copy()
                without[heaviest] = False
                branches = [is_on & self.winners(weights, np.array([group])), without]
                forks.append(Fork((group, heaviest), branches, np.array([minorities[group], majorities[group]])))
        return forks

    def _by_group(self, weights: Floats) -> Floats:
        by_group = weights[self.groups]
        by_group[:, 1:][self.groups[:, 1:] == self.groups[:, :1]] = 0
        return by_group

    def heaviest_rival(self, carried: Floats) -> Floats:
        """For each switch, the most that any switch of its groups carries."""
        most = carried.copy()
        np.maximum.at(most, self.groups, carried[self.groups].max(axis=1, keepdims=True))
        return most
