"""What makes one plan better than another: first its recycle rate, up to a floor, and then its net cost."""

from dataclasses import dataclass

FLOOR_TOLERANCE = 5e-8


@dataclass(frozen=True)
class CommonFloor:
    """The best rate of all the methods, less the allowance."""

    rate: float
    bound: float  # the most that it can be, while some method's best rate is not proven


@dataclass(frozen=True)
class Goal:
    target_rate: float | None = None
    rate_allowance: float = 0.0  # unused beside a target, and under Profit first
    is_profit_first: bool = False

    @property
    def uses_allowance(self) -> bool:
        return self.target_rate is None and self.rate_allowance > 0 and not self.is_profit_first

    @property
    def known_floor(self) -> float | None:
        """The floor, if a plan can reach it. None where that depends on the best rate."""
        return (self.target_rate or 0.0) if self.is_profit_first else self.target_rate

    def rate_floor(self, best_rate: float, common: CommonFloor | None = None) -> float:
        """The rate that a plan must reach before its cost counts."""
        if common:
            return min(common.rate, best_rate)
        return best_rate - self.rate_allowance if self.known_floor is None else min(self.known_floor, best_rate)
