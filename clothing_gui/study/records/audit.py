"""A tally of sampled garments, and the piles that sorting them would give."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from clothing_gui.language.messages import say
from clothing_gui.study.tables.cells import name_key

FEW_GARMENTS = 10


def unknown_value() -> str:
    """What a blank is called."""
    return say("Unknown")


@dataclass(frozen=True)
class Garment:
    """One row of an audit: a garment, or a pile of like ones."""

    values: tuple[str, ...]  # one for each attribute
    size: float  # what it counts for in a share: its kg, or its count
    count: float = 1


@dataclass(frozen=True)
class Pile:
    name: str
    garments: tuple[Garment, ...]
    share: float

    @property
    def count(self) -> float:
        return sum(garment.count for garment in self.garments)

    @property
    def rests_on_few(self) -> bool:
        return self.count < FEW_GARMENTS


@dataclass(frozen=True)
class Audit:
    attributes: tuple[str, ...]
    garments: tuple[Garment, ...]
    is_by_weight: bool = False

    @property
    def sample_size(self) -> float:
        return sum(garment.count for garment in self.garments)

    def renamed(self, attribute: int, new_names: Mapping[str, str]) -> "Audit":
        """Values that get the same name merge."""
        lookup = {name_key(old): new.strip() or unknown_value() for old, new in new_names.items()}

        def rename(values: tuple[str, ...]) -> tuple[str, ...]:
            return (
                *values[:attribute],
                lookup.get(name_key(values[attribute]), values[attribute]),
                *values[attribute + 1 :],
            )

        return replace(
            self, garments=tuple(replace(garment, values=rename(garment.values)) for garment in self.garments)
        )

    def piles(self, attributes: Sequence[int]) -> list[Pile]:
        """The result of sorting by one attribute, or by several in turn. Largest first."""
        groups: defaultdict[str, list[Garment]] = defaultdict(list)
        names: dict[str, str] = {}
        for garment in self.garments:
            name = " / ".join(garment.values[attribute] for attribute in attributes)
            groups[names.setdefault(name_key(name), name)].append(garment)
        total = sum(garment.size for garment in self.garments)
        piles = [
            Pile(name, tuple(garments), sum(each.size for each in garments) / total)
            for name, garments in groups.items()
        ]
        return sorted(piles, key=lambda pile: -pile.share)
