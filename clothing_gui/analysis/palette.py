"""Colours that stay apart under colour blindness, from Okabe and Ito and from Paul Tol."""

_METHODS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#999933", "#7A68C4", "#AA4499", "#44AA99"),
    *("#CC6677", "#DDCC77", "#117733", "#882255", "#6699CC", "#997700", "#EE99AA", "#225555", "#BBCC33", "#664422"),
)
# Paler than the methods' colours, so that a product is not taken for a method.
_PRODUCTS = ("#77AADD", "#EE8866", "#44BB99", "#EEDD88", "#FFAABB", "#99DDFF", "#BBCC33", "#B39DDB", "#AAAA00")
WASTE = "#999999"
NOTHING_BOUGHT = "#D8CFC0"
LIMIT = "#888888"
REUSED, RECYCLED, BURNT = "#44BB99", "#77AADD", "#EE8866"
LOWER, HIGHER = "#77AADD", "#EE8866"


def method_colour(index: int) -> str:
    return _METHODS[index % len(_METHODS)]


def product_colour(index: int) -> str:
    return _PRODUCTS[index % len(_PRODUCTS)]


def tint(colour: str) -> str:
    """A pale form, for behind black text."""
    return "#" + "".join(f"{(int(colour[at : at + 2], 16) + 2 * 255) // 3:02X}" for at in (1, 3, 5))
