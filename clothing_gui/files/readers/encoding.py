"""Decode a text file, saying when its encoding is a guess."""

import codecs
import re

from clothing_gui.study.problems import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "cp950": "Big5",
    "gb18030": "GBK",
    "cp932": "Shift-JIS",
    "cp949": "CP949",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Windows writes these supersets of the encodings that people name.
_SUPERSETS = {
    "big5": "cp950",
    "big5hkscs": "cp950",
    "gbk": "gb18030",
    "gb2312": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
}
_LEGACY = ("cp1252", "big5hkscs", "gb18030", "cp932", "cp949", "cp1250", "cp1251")


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is a guess."""
    chosen = _known(encoding) if encoding else _evident(data)
    if chosen == "utf-16" and not data.startswith(tuple(_MARKS)):
        chosen = _utf16_order(data) or chosen
    is_guess = chosen is None
    chosen = chosen or _guess(data)
    try:
        return data.decode(chosen).lstrip("\ufeff"), chosen, is_guess
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{name}, line {line}: this is not {ENCODINGS.get(chosen, chosen)} text, or it is cut off. "
            "Choose another encoding (--encoding), or save the file as CSV UTF-8."
        ) from None


def _known(encoding: str) -> str:
    try:
        "".encode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not an encoding. Choose one of {", ".join(ENCODINGS.values())}.') from None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def _evident(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    return marked or _utf16_order(data) or ("utf-8" if _fits(data, "utf-8") else None)


def _utf16_order(data: bytes) -> str | None:
    start = data[:4000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < max(len(start) / 20, 4 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _guess(data: bytes) -> str:
    import chardet  # slow to load, and rarely needed

    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:20_000]
    ranked = chardet.detect_all(sample, ignore_threshold=True, include_encodings=_LEGACY)
    guesses = [_known(guess["encoding"]) for guess in ranked if guess["encoding"]]
    best = next((guess for guess in (*guesses, "cp1252") if _fits(data, guess)), "latin-1")
    # A few accents fit Central European as well as Western text, which is the likelier.
    if best == "cp1250" and _fits(data, "cp1252"):
        western = sample.decode("cp1252")
        if len(re.findall(r"[À-ÿ]", western)) < 40 and not re.search(r"[^\W\d][£³¹¥¯¿ŸŒ]|[£³¹¥¯¿ŸŒ][^\W\d]", western):
            return "cp1252"
    return best


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
