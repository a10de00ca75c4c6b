"""Numbers as they read in a sentence."""

from clothing_gui.language.messages import say


def amount(number: float, signed: bool = False) -> str:
    """Whole units with separators, and decimals only where the number is small."""
    decimals = 0 if abs(number) >= 100 else 2
    text = f"{number:{'+' if signed else ''}z,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def exact_amount(number: float) -> str:
    """To the gram, for figures that are to be checked against a file."""
    return f"{number:z,.3f}".rstrip("0").rstrip(".")


def money(number: float, currency: str, signed: bool = False) -> str:
    return say("{amount} {currency}", amount=amount(number, signed), currency=currency)


def price_per_kg(price: float, currency: str) -> str:
    """A tenth of a cent decides whether a load pays."""
    return say("{amount} {currency}", amount=exact_amount(price), currency=currency)


def hours(number: float) -> str:
    return say("1 hour") if amount(number) == "1" else say("{hours} hours", hours=amount(number))


def percent(fraction: float) -> str:
    return f"{fraction:z.2%}"


def rounded_up(gap: float) -> float:
    """For `percent` or `points`, so that "within" and "at most" are true."""
    return gap + 5e-5


def points(fraction: float, signed: bool = False) -> str:
    return say("{points} points", points=f"{fraction * 100:{'+' if signed else ''}z.2f}")
