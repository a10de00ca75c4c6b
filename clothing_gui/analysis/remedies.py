"""Why a method has no plan, and the smallest changes that would give it one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import chain, islice

from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.model.rules.sources import ByPeriod, CellChange
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.easing import Easing, least_easing
from clothing_gui.solver.options import size_of
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.features import features_in_use
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position

_SECONDS_PER_TRY = 1.0
_MOST_ADVISED = 3
_MOST_SUBJECTS, _MOST_STEPS = 6, 8  # of one remedy, that a sentence spells out
_ROUTES_PER_SECOND = 5_000  # times periods
_MOST_IN_ONE = 1.0  # of a period's amount
_MOST_SPARE = 1.5  # times the least change in all, up to which one change to every period is still called needed


@dataclass(frozen=True)
class Change:
    subject: str
    finding: str  # true when this is the only change
    advice: str
    cells: tuple[CellChange, ...]
    size: float = 1.0  # as a fraction of the limit; dropping a rule counts as a whole one
    amount: float = 0.0  # in the limit's unit, over all the periods that it changes
    label: str = ""  # of the limit
    limit: Limit | None = None  # or none, for a rule that is dropped

    @property
    def table(self) -> TableSpec:
        return self.cells[0].table

    @property
    def is_uniform(self) -> bool:
        return len({cell.value for cell in self.cells}) == 1

    @property
    def position(self) -> Position:
        return self.cells[0].position


@dataclass(frozen=True)
class Remedy:
    """Changes that together give the method a plan."""

    method: str
    changes: tuple[Change, ...]
    obstacles: tuple[str, ...] = ()  # the labels of other limits that make these changes as large as they are

    @property
    def finding(self) -> str:
        if len(self.changes) == 1:
            return self.changes[0].finding
        return _cannot_keep([change.subject for change in self._in_telling_order])

    @property
    def advice(self) -> str:
        return listed([change.advice for change in self._in_telling_order], _MOST_STEPS)

    @property
    def is_cut_short(self) -> bool:
        """Whether `advice` only counts some of the steps."""
        return len(self.changes) > _MOST_STEPS

    @property
    def _in_telling_order(self) -> Sequence[Change]:
        """In a long list each limit gets its turn, so that none is only among the "5 more"."""
        if len(self.changes) <= _MOST_SUBJECTS:
            return self.changes
        firsts = {change.label: change for change in reversed(self.changes)}
        return sorted(self.changes, key=lambda change: change is not firsts[change.label])

    @property
    def gives_up_a_promise(self) -> bool:
        """A rule, or a least amount such as an order."""
        return any(change.limit is None or change.limit.is_least for change in self.changes)

    @property
    def size(self) -> float:
        return sum(change.size for change in self.changes)

    @property
    def amount(self) -> float:
        """Of a remedy within one limit."""
        return sum(change.amount for change in self.changes)

    def apply(self, study: Study) -> Study:
        for cell in (cell for change in self.changes for cell in change.cells):
            study = set_cells(study, cell.table, {cell.position: cell.value})
        return study


def explain_no_plan(study: Study, problem: Problem, control: Control) -> tuple[str, list[Remedy]]:
    """The reason in a few sentences, and remedies of which any one is enough."""
    search = _Search(study, problem, Deadline.after(math.inf, control))
    remedies = list(islice(search.remedies_alone(), None if size_of(problem) < _ROUTES_PER_SECOND else _MOST_ADVISED))
    remedies = remedies or search.remedies_together()
    if remedies and _lacks_yields(problem) and remedies[0].gives_up_a_promise:
        return say("None of its piles has a yield, so it can make nothing. Enter its yields."), []
    if not remedies:
        reason = say(
            "No plan keeps all of the rules and limits. Lower the minimums, or raise the capacities or budget."
        )
        return reason, []
    advised = [each for each in remedies if each is remedies[0] or len(each.changes) <= _MOST_ADVISED][:_MOST_ADVISED]
    advice = reduce(
        lambda one, other: say("{one}; or {other}", one=one, other=other), (remedy.advice for remedy in advised)
    )
    rules = _rules_in_the_way(remedies, advised) if features_in_use(study) else []
    cure = say("To get a plan, {advice}.", advice=advice)
    return sentences(remedies[0].finding, _other_causes(advised), cure, *rules), remedies


def first_shortage(study: Study, problem: Problem, deadline: Deadline) -> str:
    """A sentence without advice, for a variant that is not the planner's own. Blank if no one limit is to blame."""
    return next((remedy.finding for remedy in _Search(study, problem, deadline).remedies_alone()), "")


def _lacks_yields(problem: Problem) -> bool:
    """As a method does that has just come from an audit."""
    return not problem.is_open[[method in problem.methods for method in problem.category_methods]].any()


def _other_causes(advised: Sequence[Remedy]) -> str:
    """The figure that was mistyped may be one that cures nothing alone."""
    named = {change.label for remedy in advised for change in remedy.changes}
    labels = [quoted(label) for label in advised[0].obstacles if label not in named]
    message = say_counted(
        "The limit {limits} plays a part in that.",
        "The limits {limits} play a part in that.",
        len(labels),
        limits=listed(labels, _MOST_ADVISED),
    )
    return message if labels else ""


def _rules_in_the_way(remedies: Sequence[Remedy], advised: Sequence[Remedy]) -> list[str]:
    """A plant may have the paper's rules on by default, and would never suspect them."""
    switches = [each for each in remedies if each not in advised and each.changes[0].limit is None]
    return [say("Another way is to {advice}.", advice=each.advice) for each in switches]


def _spares_small_orders(lasting: Remedy) -> bool:
    """One cut in orders that differ would wipe out the smaller ones."""
    return all(each.is_uniform for each in lasting.changes if each.limit and each.limit.is_least)


def _promises_cut(remedy: Remedy) -> float:
    return sum(each.amount for each in remedy.changes if each.limit and each.limit.is_least)


def _cannot_keep(subjects: Sequence[str]) -> str:
    return say("No plan can keep {limits}.", limits=listed(subjects, _MOST_SUBJECTS))


@dataclass(frozen=True)
class _Search:
    study: Study
    problem: Problem
    deadline: Deadline

    @cached_property
    def limits(self) -> list[Limit]:
        return [limit for limit in LIMITS if limit.applies_to(self.problem) and limit.is_easable(self.problem).any()]

    @cached_property
    def rules(self) -> list[Rule]:
        return [rule for rule in RULES if rule.switch and rule.applies_to(self.problem)]

    def remedies_alone(self) -> Iterator[Remedy]:
        """Each eases one kind of limit, or drops one rule. None is sought until it is asked for."""
        dropping = (self.remedy([], [rule]) for rule in self.rules)
        return filter(None, chain(*map(self._remedies_within, self.limits), dropping))

    def remedies_together(self) -> list[Remedy]:
        """With as few rules dropped as will do. Too many steps to spell out are better made one for all periods."""
        for dropped in (self.rules[:how_many] for how_many in range(len(self.rules) + 1)):
            if found := self.remedy(self.limits, dropped):
                eased = [limit for limit in self.limits if any(change.limit is limit for change in found.changes)]
                lasting = self.remedy(eased, dropped, is_lasting=True) if found.is_cut_short else None
                if lasting is None or lasting.is_cut_short or not _spares_small_orders(lasting):
                    return [found]
                is_near = _promises_cut(lasting) <= _MOST_SPARE * _promises_cut(found)
                return [lasting, found] if is_near else [found, lasting]
        return []

    def _remedies_within(self, limit: Limit) -> Iterator[Remedy | None]:
        """A shortage that a period or two cannot well make up is better cured in all of them."""
        found = self.remedy([limit], [])
        is_chronic = found and limit.lasting_words and self._is_chronic(found, limit)
        lasting = self.remedy([limit], [], is_lasting=True) if is_chronic else None
        if not (found and lasting and _spares_small_orders(lasting)):
            yield found
        elif lasting.amount <= _MOST_SPARE * found.amount:
            yield from (lasting, found)
        else:  # some periods have no need of it, so it only spares the planner many changes
            yield from (found, lasting if len(found.changes) > _MOST_ADVISED else None)

    def _is_chronic(self, remedy: Remedy, limit: Limit) -> bool:
        """An order is a promise of its own, so all are cut only where most periods fall short."""
        periods, changes = len(self.problem.periods), len(remedy.changes)
        if limit.is_least:
            return periods > 1 and changes > max(_MOST_ADVISED, periods / 2)
        return periods > 1 and (changes > 2 or remedy.size > _MOST_IN_ONE)

    def remedy(self, eased: Sequence[Limit], dropped: Sequence[Rule], is_lasting: bool = False) -> Remedy | None:
        seconds = min(_SECONDS_PER_TRY + size_of(self.problem) / _ROUTES_PER_SECOND, self.deadline.seconds_left)
        deadline = Deadline.after(seconds, self.deadline.control)
        problem, is_a_plant = self.problem.without(*dropped), bool(features_in_use(self.study))
        least = None if deadline.has_passed else least_easing(problem, eased, deadline, is_lasting, is_a_plant)
        if least is None or not (least.easings or dropped):
            return None
        switches = [_switch_off(self.problem, rule) for rule in dropped]
        changes = (*switches, *(self._move(easing, is_lasting) for easing in least.easings))
        return Remedy(problem.method, changes, tuple(self._label(*each) for each in least.obstacles))

    def _label(self, limit: Limit, place: int) -> str:
        names = limit.source.names(self.study)
        return translated(limit.words.label, name=names[place % len(names)])

    def _move(self, easing: Easing, is_lasting: bool) -> Change:
        study, problem, limit, place = self.study, self.problem, easing.limit, easing.place
        old, names = float(problem.amounts(limit)[place]), limit.source.names(study)
        # Rounded to a figure that a planner would type, in the direction that keeps the plan.
        steps = limit.direction * (10_000 if limit.is_share else 1 if easing.amount >= 100 else 100)
        new = max(0.0, math.ceil(easing.amount * steps - 1e-7) / steps)
        figures = {"now": limit.show(old), "then": limit.show(new), "change": limit.show_change(abs(new - old))}
        fields = figures | {"name": names[place % len(names)], "period": problem.periods[easing.period]}
        fields["currency"] = study.currency
        if is_lasting and limit.lasting_words and isinstance(limit.source, ByPeriod):
            words, cells = limit.lasting_words, tuple(limit.source.shift(study, place, round(new - old, 6)))
            finding = translated(words.finding, **fields)
        else:
            words, cells = limit.words_for(problem), (limit.source.change(study, place, new),)
            if limit.period_words and isinstance(limit.source, ByPeriod) and limit.source.is_given(study, place):
                words = limit.period_words  # even of a lone period, since the usual figure would change nothing
            is_spread = easing.is_spread and limit.spread_finding
            finding = translated(limit.spread_finding, **fields) if is_spread else limit.finding(problem, **fields)
        subject = translated(words.subject, **fields)
        return Change(
            subject,
            finding if easing.is_proven else _cannot_keep([subject]),
            translated(words.advice, **fields),
            cells,
            size=abs(new - old) / (old or new or 1),
            amount=abs(new - old) * (len(problem.periods) if is_lasting and limit.lasting_words else 1),
            label=self._label(limit, place),
            limit=limit,
        )


def _switch_off(problem: Problem, rule: Rule) -> Change:
    assert rule.switch
    return Change(
        say('the rule "{rule}"', rule=rule.switch.name),
        rule.why_unkeepable(problem),
        say('turn off "{rule}"', rule=rule.switch.name),
        (CellChange(schema.SETTINGS, setting_position(rule.switch), False),),
    )
