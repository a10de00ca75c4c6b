"""Take the sums out of a table's body, say what each one was, and check the rest against the file's total."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import Body
from clothing_gui.files.sheets.sums.clues import Clue, Labels
from clothing_gui.files.sheets.sums.runs import Run, Values, last_digit, rounding
from clothing_gui.files.sheets.sums.verdict import Verdict, judge
from clothing_gui.files.sheets.sums.wording import describe_doubt, describe_misfit, describe_sum, describe_wrong_total
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem

_MOST_COLUMNS = 12


@dataclass(frozen=True)
class Figures:
    """A number for each of a body's rows, in the file's own unit, so that its rounding shows."""

    values: Values
    kg: float = 1.0  # in that unit


@dataclass(frozen=True)
class OwnTotal:
    """What the file itself says that its rows come to."""

    kg: float
    rounding_kg: float
    place: str

    def check(self, read_kg: float) -> InputProblem:
        error = abs(self.kg - read_kg)
        is_doubt = error > max(min(self.rounding_kg, 0.01 * self.kg), 1e-9 * self.kg)
        if is_doubt:
            message = describe_wrong_total(self.kg, read_kg)
        elif error > 1e-9 * self.kg:
            message = say(
                "The file's own total, {total} kg, agrees with the rows read, but for {difference} kg of rounding.",
                total=exact_amount(self.kg),
                difference=exact_amount(error),
            )
        else:
            message = say("The file's own total, {total} kg, agrees with the rows read.", total=exact_amount(self.kg))
        return InputProblem(message, is_notice=True, is_doubt=is_doubt, place=self.place)


@dataclass
class Search:
    """Where to look for sums."""

    sheet: Sheet
    body: Body
    name_column: int | None
    number_columns: Sequence[int]
    is_known: Callable[[int], bool]  # of a row that is data, whatever it looks like
    seems_data: Callable[[int], bool] | None = None  # in a study, where nobody can put a row back
    last_saved: int = -1  # the last row that is as we saved it

    def spares(self, row: int, run: Run | None, clue: Clue | None, is_totalled: bool) -> bool:
        """Of a row that was judged to be a sum: whether it is kept all the same, with a question."""
        if clue is None and self.is_known(row):
            return True
        if self.seems_data is None or (clue and clue.is_certain):
            return False
        if run:  # a total that adds up only without the row proves it a sum
            return self.seems_data(row) and not (is_totalled or (clue and clue.is_worded))
        return self.seems_data(row) or not (clue and ((clue.label and clue.is_total) or clue.kind == "no name"))

    def clues(self, labels: Labels, rows: Sequence[int]) -> dict[int, Clue]:
        return {place: clue for place, clue in labels.clues().items() if self._counts(clue, rows[place])}

    def _counts(self, clue: Clue, row: int) -> bool:
        """Of a known row only a formula does, and that may be an estimate such as =AVERAGE(B2:B3)."""
        is_a_sum = clue.kind == "formula" and (clue.is_total or bool(clue.label))
        return not self.is_known(row) or (is_a_sum and row > self.last_saved)


def drop_sums_of_weights(search: Search, readings: Sequence[Figures]) -> OwnTotal | None:
    """`readings` are the weights under each decimal mark that they may have. The one that adds up best counts."""
    sheet, rows = search.sheet, search.body.rows
    labels = Labels(sheet, rows, search.name_column, search.number_columns)
    clues = search.clues(labels, rows)
    if sheet.hidden_rows.intersection(rows):  # Excel's SUBTOTAL counts only what is shown
        shown = [
            replace(
                each,
                values=[None if row in sheet.hidden_rows else kg for row, kg in zip(rows, each.values, strict=True)],
            )
            for each in readings
        ]
        readings = [*readings, *shown]
    figures, verdict = max(
        ((each, judge(each.values, clues, labels)) for each in readings),
        key=lambda pair: (pair[1].merit, sum(map(bool, pair[1].doubts.values()))),
    )
    is_totalled = any(run and place in clues and clues[place].is_worded for place, run in verdict.sums.items())
    for place, run in list(verdict.sums.items()):
        if search.spares(rows[place], run, clues.get(place), is_totalled):
            verdict.doubts[place] = verdict.sums.pop(place)
    total, misfits = _own_total(figures, verdict, clues)
    own = None
    if total is not None:
        value, run = figures.values[total] or 0, verdict.sums[total]
        value -= sum(
            figures.values[place] or 0
            for place in verdict.unsure
            if run and run.covers(place) and not verdict.sums[place]
        )
        digit = last_digit(each for each in figures.values[:2_000] if each)
        own = OwnTotal(value * figures.kg, rounding(value, len(rows), digit) * figures.kg, sheet.place(rows[total]))
    _apply(search, verdict, clues, misfits)
    return own


def drop_labelled_sums(
    search: Search, columns: Iterable[Figures], must_add_up: bool, nameless_too: bool = True
) -> None:
    """For prices, capacities and shares, whose round figures add up by chance far too often to go by that alone."""
    rows = search.body.rows
    found = search.clues(Labels(search.sheet, rows, search.name_column, search.number_columns), rows)
    clues = {
        place: replace(clue, is_certain=clue.kind == "formula") if must_add_up else clue
        for place, clue in found.items()
        if clue.is_worded or (nameless_too and clue.kind == "no name")
    }
    verdict, votes, filled = Verdict(), Counter[int](), Counter[int]()
    for column in (list(islice(columns, _MOST_COLUMNS)) or [Figures([None] * len(rows))]) if clues else ():
        sums = judge(column.values, clues, None).sums
        verdict.sums = sums | {place: run for place, run in verdict.sums.items() if run or place not in sums}
        votes.update(sums.keys())
        filled.update(place for place in clues if column.values[place])
    verdict.sums = {place: run for place, run in verdict.sums.items() if votes[place] * 2 >= filled[place]}
    if (last := clues.get(len(rows) - 1)) and not last.is_total:
        verdict.doubts[len(rows) - 1] = None
    _apply(search, verdict, clues, {})


def _own_total(figures: Figures, verdict: Verdict, clues: dict[int, Clue]) -> tuple[int | None, dict[int, str]]:
    """The row that totals the whole table, and a sentence on each lesser total that does not add up."""
    values = figures.values
    data = [place for place, value in enumerate(values) if value is not None and place not in verdict.sums]
    ordinary = [place for place in data if place not in clues] or data
    if not data:
        return None, {}
    whole, totals, misfits = sum(values[place] or 0 for place in data), [], {}
    edges = sorted([-1, *verdict.sums, len(values)])
    for before, place, after in zip(edges, edges[1:], edges[2:], strict=False):
        run, value = verdict.sums[place], values[place]
        if run and not run.is_average and run.covers(ordinary[0]) and run.covers(ordinary[-1]):
            totals.append(place)
        elif not run and value is not None and (place in verdict.wrong_totals or _says_total(clues.get(place))):
            spans = [span for span in (range(before + 1, place), range(place + 1, after)) if span]
            near = [sum(values[each] or 0 for each in span) for span in spans]
            is_at_end = not ordinary[0] < place < ordinary[-1]
            added = min([whole] * is_at_end + near or [whole], key=lambda each: abs(each - value))
            if math.isclose(added, whole):
                totals.append(place)
            else:
                misfits[place] = describe_misfit(value * figures.kg, added * figures.kg)
    worst = max(totals, key=lambda place: abs((values[place] or 0) - whole), default=None)
    return worst, misfits


def _apply(search: Search, verdict: Verdict, clues: dict[int, Clue], misfits: dict[int, str]) -> None:
    body, rows = search.body, search.body.rows
    for place, run in sorted(verdict.sums.items()):
        clue = clues.get(place)
        fact = describe_sum(rows, run, clue, place in verdict.wrong_totals or _says_total(clue))
        is_doubt = place in misfits or place in verdict.unsure or (clue is not None and clue.is_doubtful)
        body.note([rows[place]], sentences(fact, misfits.get(place, "")), True, is_doubt)
    for place, run in sorted(verdict.doubts.items()):
        if place not in verdict.sums:
            body.note(
                [rows[place]], describe_doubt(rows, place, run, clues.get(place)), is_left_out=False, is_doubt=True
            )


def _says_total(clue: Clue | None) -> bool:
    return clue is not None and clue.is_certain and clue.is_total
