"""A trial laid over a study, which leaves its tables alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from clothing_gui.language.messages import say
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.variants import Factor, scaled, settled_scenario


@dataclass(frozen=True)
class WhatIf:
    factors: Mapping[Factor, float] = field(default_factory=dict)  # only those that are not 1
    allowance: float | None = None
    scenario: str | None = None

    @property
    def has_sliders(self) -> bool:
        return bool(self.factors) or self.allowance is not None

    def with_sliders(self, study: Study) -> Study:
        study = scaled(study, self.factors)
        return study if self.allowance is None else study.with_setting(settings.RATE_ALLOWANCE, self.allowance)

    def over(self, study: Study) -> Study:
        study = self.with_sliders(study)
        return study if self.scenario is None else settled_scenario(study, self.scenario)

    def describe(self) -> list[str]:
        parts = [say("scenario {name}", name=self.scenario)] if self.scenario else []
        parts += [
            say("{factor} {change}", factor=factor.noun, change=f"{by - 1:+.0%}") for factor, by in self.factors.items()
        ]
        if self.allowance is not None:
            parts.append(say("rate allowance {points} points", points=f"{self.allowance * 100:g}"))
        return parts
