"""Numbers and lists as they read in a sentence."""

from collections.abc import Sequence


def amount(number: float, signed: bool = False) -> str:
    """Whole units with separators, and decimals only where the number is small."""
    decimals = 0 if abs(number) >= 100 else 2
    text = f"{number:{'+' if signed else ''}z,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def exact_amount(number: float) -> str:
    """To the gram, for figures that are to be checked against a file."""
    return f"{number:z,.3f}".rstrip("0").rstrip(".")


def percent(fraction: float) -> str:
    return f"{fraction:z.2%}"


def points(fraction: float, signed: bool = False) -> str:
    return f"{fraction * 100:{'+' if signed else ''}z.2f} points"


def quoted(text: str, longest: int = 80) -> str:
    return f'"{text}"' if len(text) <= longest else f'"{text[:longest]}…"'


def counted(count: int, noun: str) -> str:
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural(noun)}"


def plural(noun: str) -> str:
    if noun.endswith("y"):
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("ch", "x")) else "s")


def listed(items: Sequence[str], most: int = 6, last: str = "and") -> str:
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most:,} more"
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)
