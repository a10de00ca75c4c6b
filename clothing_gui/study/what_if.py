"""A trial laid over a study, which leaves its tables alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position
from clothing_gui.study.variants import Factor, scaled, scenario_row, settled_scenario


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

    def named(self, study: Study) -> Study:
        """For a report, whose reader cannot see the sliders. A scenario has put its own name there."""
        changes = listed(replace(self, scenario=None).describe(), len(Factor) + 1)
        name = say("{study}, what-if: {changes}", study=study.name, changes=changes)
        return study.with_setting(settings.NAME, name) if self.has_sliders else study

    def source_of(self, study: Study, table: TableSpec, position: Position) -> tuple[TableSpec, Position]:
        """The cell that sets a figure under this trial. A scenario's own budget replaces the study's."""
        is_budget = table is schema.SETTINGS and position == setting_position(settings.BUDGET)
        if is_budget and self.scenario and (row := scenario_row(study, self.scenario)) is not None:
            scenarios = study[schema.SCENARIOS]
            column = scenarios.index(schema.SCENARIO_BUDGET)
            if isinstance(scenarios.rows[row][column], float):
                return schema.SCENARIOS, (row, column)
        return table, position

    def describe(self) -> list[str]:
        parts = [say("scenario {name}", name=self.scenario)] if self.scenario else []
        parts += [
            say("{factor} {change}", factor=factor.noun, change=f"{by - 1:+.0%}") for factor, by in self.factors.items()
        ]
        if self.allowance is not None:
            parts.append(say("rate allowance {points} points", points=f"{self.allowance * 100:g}"))
        return parts
