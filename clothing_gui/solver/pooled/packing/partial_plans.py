"""Many plans at once, built a category at a time and ranked by how they are likely to end."""

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.pooled.packing.problem import Packing

NEVER = 1e30  # the rank of a step that does not fit; finite, so that sums and differences stay numbers


class PartialPlans:
    """A plan's rank is its `costs` so far, plus each product's `outlook` for the room that it has left."""

    def __init__(self, packing: Packing, costs: Floats, outlook: Floats) -> None:
        self._packing, self._costs, self._outlook = packing, costs, outlook
        self.ranks = outlook[0, np.arange(len(packing.room)), packing.room].sum(keepdims=True)
        self._room = packing.room.astype(np.int16)[None]
        self._keys = np.random.default_rng(0).integers(2**63, size=len(packing.room), dtype=np.uint64)
        self._hashes = np.zeros(1, dtype=np.uint64)
        self._steps: list[tuple[Indices, Indices]] = []

    def next_ranks(self) -> Floats:
        """Of each plan if the next category takes each of its open routes, route after route."""
        category, products = len(self._steps), self._open_products()
        now, later = self._outlook[category], self._outlook[category + 1]
        leaving, taking = self.ranks.copy(), np.empty((len(products), len(self.ranks)))
        for row, product in zip(taking, products.tolist(), strict=True):
            room, size = self._room[:, product].astype(np.intp), self._packing.sizes[category, product]
            change = np.full(later.shape[1], NEVER)
            change[size:] = later[product, : len(change) - size] - later[product, size:]
            leaving += (later[product] - now[product]).take(room)
            row[:] = (change + self._costs[category, product]).take(room)
        taking += leaving
        return taking.ravel()

    def advance(self, chosen: Indices, ranks: Floats) -> None:
        """Keep these places of `next_ranks`, which have these ranks."""
        slots, parents = np.divmod(chosen, len(self.ranks))
        products = self._open_products()[slots]
        sizes = self._packing.sizes[len(self._steps), products]
        room = self._room.take(parents, axis=0)
        room[np.arange(len(room)), products] -= sizes.astype(np.int16)
        hashes = self._hashes[parents] + self._keys[products] * sizes.astype(np.uint64)
        kept = _cheapest_of_twins(room, hashes, ranks)
        self.ranks, self._room, self._hashes = ranks[kept], room.take(kept, axis=0), hashes[kept]
        self._steps.append((parents[kept].astype(np.int32), products[kept].astype(np.int16)))

    def best_routes(self) -> Indices:
        """The formulation's routes in the plan of least rank."""
        plan, routes = int(self.ranks.argmin()), []
        for category, (parents, products) in reversed(list(enumerate(self._steps))):
            routes.append(self._packing.routes[category, products[plan]])
            plan = parents[plan]
        return np.array(routes)

    def _open_products(self) -> Indices:
        return np.flatnonzero(np.isfinite(self._costs[len(self._steps)]))


def _cheapest_of_twins(room: np.ndarray, hashes: np.ndarray, ranks: Floats) -> Indices:
    """Plans with the same room left have the same future. A clash of hashes only keeps a twin too many."""
    bits, plans = len(ranks).bit_length() + 1, np.arange(len(ranks))
    buckets = (hashes >> np.uint64(64 - bits)).astype(np.intp)
    least, owner = np.full(2**bits, np.inf), np.empty(2**bits, dtype=np.intp)
    np.minimum.at(least, buckets, ranks)
    is_least = ranks == least[buckets]
    owner[buckets[is_least]] = plans[is_least]
    owners = owner[buckets]
    suspects = np.flatnonzero((owners != plans) & (hashes == hashes[owners]))
    is_kept = np.ones(len(ranks), dtype=bool)
    is_kept[suspects] = (room.take(suspects, axis=0) != room.take(owners[suspects], axis=0)).any(axis=1)
    return np.flatnonzero(is_kept)
