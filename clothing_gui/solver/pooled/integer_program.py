"""The problem with its one-product rules, as a mixed-integer program for HiGHS."""

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Indices
from clothing_gui.model.program import Program
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.pooled.formulation import Formulation
from clothing_gui.solver.pooled.relaxation import linear_program


class IntegerProgram:
    """The routes come first among its columns, and the limits first among its rows."""

    def __init__(self, form: Formulation, costs: Floats) -> None:
        self.form, self.program = form, Program()
        self._choices = self._draws = self._chosen = np.zeros(0, dtype=np.intp)
        if form.problem.keeps(ONE_PRODUCT_PER_CATEGORY):
            self._add_single_routes(costs)
        else:
            self.program = linear_program(form, costs)
        if form.is_contested.any():
            self._draws = add_material_switches(self.program, form, is_integer=True)

    def start_from(self, fractions: Floats) -> Floats:
        start = np.zeros(len(self.program.costs))
        start[: self.form.size] = fractions
        start[self._chosen] = fractions[self._choices] > 0
        if len(self._draws):
            start[self._draws[self.form.product[self.form.is_contested & (fractions > 0)]]] = 1
        return start

    def routes_in(self, values: Floats) -> Flags:
        """The routes that a solution leaves open, read from its switches and not from its amounts."""
        routes = values[: self.form.size] > 0.5 if self.form.is_all_or_nothing else np.ones(self.form.size, dtype=bool)
        routes[self._choices] = values[self._chosen] > 0.5
        if len(self._draws):
            routes &= ~self.form.is_contested | (values[self._draws] > 0.5)[self.form.product]
        return routes

    def _add_single_routes(self, costs: Floats) -> None:
        form, program = self.form, self.program
        is_alone = (form.per_category(np.ones(form.size)) == 1)[form.category]
        is_whole = form.is_all_or_nothing
        routes = program.add_columns(
            costs, form.least * (is_alone & form.must_send[form.category]), form.most, is_whole
        )
        program.add_dense_rows(form.usage, routes, form.room)
        self._choices = np.flatnonzero(~is_alone & ~is_whole)
        self._chosen = program.add_columns(np.zeros(len(self._choices)), 0, 1, is_integer=True)
        switches = routes.copy()
        switches[self._choices] = self._chosen
        # A category with one route needs no row; one with none keeps an empty row, which cannot be met.
        has_choice = form.per_category(is_alone) == 0
        rows = program.add_rows(form.category_count, lower=(form.must_send & has_choice).astype(float), upper=1)
        program.put(rows[form.category[~is_alone]], switches[~is_alone], 1.0)
        for sign, bounds in ((1, form.most), (-1, form.least)):
            linked = self._choices[bounds[self._choices] > 0]
            rows = program.add_rows(len(linked), upper=0)
            program.put(rows, linked, sign)
            program.put(rows, switches[linked], -sign * bounds[linked])


def add_material_switches(program: Program, form: Formulation, is_integer: bool) -> Indices:
    """A column for each product that says whether it may draw new material."""
    switches = program.add_columns(np.zeros(len(form.rivals)), 0, 1, is_integer)
    uses = (form.problem.recipes > 0).astype(float)
    program.add_dense_rows(uses, switches, np.ones(len(uses)))
    contested = np.flatnonzero(form.is_contested)
    rows = program.add_rows(len(contested), upper=0)
    program.put(rows, contested, 1.0)
    program.put(rows, switches[form.product[contested]], -form.most[contested])
    return switches
