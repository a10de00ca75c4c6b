"""A plant's own list of grades, with an outlet for each and typical figures for what the list lacks."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, translated
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.checks.shares import SCALED_WITHIN
from clothing_gui.study.checks.sizes import too_many_categories, too_many_rows
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.sorting import Sort, Sorting
from clothing_gui.study.starting.typical import Grade, Outlet
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Assumed, Derived, name_key, unused_name
from clothing_gui.study.tables.columns import Choice

_MOST_IN_A_QUICK_SORT = 12  # grades
# The trade's words, by which a grade is matched with a typical outlet. The first that fits counts.
_LIKE = {
    typical.FUEL: r"\b(waste|trash|rubbish|garbage|refuse|reject|residu|energy|fuel|rdf\b|soiled|incin[eé]r)"
    r"|\bburn(t|ed|ing)?\b|\b(non|not|un)\W?recycl|müll|abfall|afval|déchet|verbr[ae]n|廢|废|垃圾|焚",
    typical.WIPERS: r"\b(wip|rags?\b|chiffon)|putzlappen|poets|擦|抹布",
    typical.SHODDY: r"recycl|downcycl|shoddy|fib(re|er)|\b(felt|shred|tearing|flock(ing)?\b)|insulation"
    r"|\b(non|not|un)\W?(re\W?)?(use?|wear)able|reiß|effiloch|纖維|纤维|再生",
    typical.VINTAGE: r"\b(cream|cr[eè]me|vintage)",
    typical.MIXED_SHOES: r"shoe|footwear|schuh|schoen|chaussure|鞋",
}
# A bin alone is for waste, but a bargain bin is not.
_DISPOSED_OF = (
    r"(?<!zero )\b(landfill(?! div)|dispos(e|ed|al)\b)|^(bins?|skips?|dump(ed|ing)?|stort(en)?)( \(.*\))?$"
    r"|deponie|entsorg|décharge|掩埋|填埋|清運"
)


class OwnGrade(NamedTuple):
    """A row of the plant's list. Whatever is empty is to be assumed."""

    name: str
    share: float | None = None
    price: float | None = None
    use: Choice | None = None
    method: str = ""
    purpose: str = ""  # a use in the plant's own words

    def is_called(self, words: str) -> bool:
        return any(re.search(words, text.strip().lower()) for text in (self.name, self.purpose))


def own_sorting(listing: Sequence[OwnGrade]) -> Sorting:
    """Each grade is sold under its own name. Raises `InputError` if no study could hold the list."""
    by_method = _by_method(listing)
    everything = list(chain.from_iterable(by_method.values()))
    outlets = _outlets([each for each in everything if not _is_disposed_of(each)] or everything)
    sorts, remarks = [], []
    for method, own in by_method.items():
        shares, remark = _whole_shares(method, [each.share for each in own])
        grades = (
            Grade(each.name, share, (outlets[each],) if each in outlets else ())
            for each, share in zip(own, shares, strict=True)
        )
        speed = typical.QUICK_SPEED if len(own) <= _MOST_IN_A_QUICK_SORT else typical.FINE_SPEED
        sorts.append(Sort(method, Assumed(speed), tuple(grades)))
        remarks += [remark] * bool(remark)
    distinct = tuple(dict.fromkeys(outlets.values()))
    if len(listing) > schema.PRODUCTS.most_rows:
        remarks.append(say("There are too many grades for an outlet each, so the smallest share typical outlets."))
    remarks += _on_disposal([each for each in everything if each not in outlets])
    remarks += _on_own_words(outlets)
    if not all(each.use for each in outlets):
        remarks.append(_uses_remark(distinct))
    return Sorting(tuple(sorts), distinct, tuple(remarks))


def _by_method(listing: Sequence[OwnGrade]) -> dict[str, list[OwnGrade]]:
    grades: dict[str, list[OwnGrade]] = {}
    spelt, taken = dict[str, str](), dict[str, set[str]]()
    for grade in listing:
        method = grade.method.strip() or say("Our sort")
        method = spelt.setdefault(name_key(method), method)
        name = unused_name(grade.name.strip() or say("Unnamed"), taken.setdefault(method, set()))
        grades.setdefault(method, []).append(grade._replace(name=name))
    if not grades:
        raise InputError(say("The file lists no grades. It needs a column of their names, and one of their shares."))
    if len(grades) > schema.METHODS.most_rows:
        raise InputError([too_many_rows(len(grades), schema.METHODS)])
    for method, own in grades.items():
        if len(own) > schema.MOST_CATEGORIES_IN_A_METHOD:
            raise InputError([too_many_categories(len(own), method)])
    return grades


def _whole_shares(method: str, given: Sequence[float | None]) -> tuple[list[float], str]:
    """Shares that add up to 100%, and what was done to them."""
    shares = [Assumed(0) if share is None or share < 0 else share for share in given]
    total = sum(shares)
    if not total:
        remark = say("{method} has no shares, so its grades are taken to be equally large.", method=method)
        return [Assumed(1 / len(shares))] * len(shares), remark
    if abs(total - 1) > SCALED_WITHIN or max(shares) > 1:
        remark = say(
            "The shares of {method} add up to {total}, and are scaled to 100%.", method=method, total=f"{total:.1%}"
        )
        return [Derived(share / total) for share in shares], remark
    return shares, ""


def _outlets(grades: Sequence[OwnGrade]) -> dict[OwnGrade, Outlet]:
    """Two methods' grades share an outlet if they have one name and one price."""
    most = schema.PRODUCTS.most_rows
    by_size = sorted(grades, key=lambda grade: -(grade.share or 0))
    largest = set(by_size if len(grades) <= most else by_size[: most - len(typical.OUTLETS)])
    named, taken, outlets = dict[Outlet, Outlet](), set[str](), {}
    for grade in grades:
        like = _typical_outlet(grade)
        outlet = like._replace(name=translated(like.name), price=Assumed(like.price))
        if grade in largest:
            outlet = outlet._replace(name=grade.name, price=outlet.price if grade.price is None else grade.price)
        if outlet not in named:
            named[outlet] = outlet._replace(name=unused_name(outlet.name, taken))
        outlets[grade] = named[outlet]
    return outlets


def _is_disposed_of(grade: OwnGrade) -> bool:
    return grade.use is None and grade.is_called(_DISPOSED_OF)


def _typical_outlet(grade: OwnGrade) -> Outlet:
    """Nobody pays to be rid of clothes that can be worn again."""
    by_name = [outlet for outlet, words in _LIKE.items() if grade.is_called(words)]
    usual = [typical.UNGRADED, typical.SHODDY, typical.FUEL]
    if grade.use is None and (grade.price or 0) < 0:
        return next((outlet for outlet in by_name if outlet.use is not schema.REUSE), typical.FUEL)
    return next(outlet for outlet in (*by_name, *usual) if grade.use in (None, outlet.use))


def _on_disposal(grades: Sequence[OwnGrade]) -> list[str]:
    names = listed(list(dict.fromkeys(each.name for each in grades)))
    remark = sentences(
        say("No outlet takes {grades}, so the cost of disposal applies.", grades=names),
        say("A price for that in the file is not used, so enter the fee as the cost of disposal.")
        * any(each.price for each in grades),
    )
    return [remark] if grades else []


def _on_own_words(outlets: Mapping[OwnGrade, Outlet]) -> list[str]:
    guesses = dict.fromkeys(
        say("{name} ({use})", name=quoted(grade.purpose), use=outlet.use.label)
        for grade, outlet in outlets.items()
        if grade.purpose
    )
    remark = say("These uses are not known, and are guessed: {guesses}.", guesses=listed(list(guesses), 12))
    return [remark] if guesses else []


def _uses_remark(outlets: Sequence[Outlet]) -> str:
    others = [
        say("{name} ({use})", name=each.name, use=each.use.label) for each in outlets if each.use is not schema.REUSE
    ]
    if not others:
        return say("Every outlet is taken for reuse. Check Use in Products.")
    return say(
        "Going by their names, every outlet is taken for reuse except {outlets}. Check Use in Products.",
        outlets=listed(others),
    )
