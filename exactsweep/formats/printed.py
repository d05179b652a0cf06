"""Data as programs print it, pasted from a bug report."""

import re

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError, excerpt

_PRINTED_ARRAY = re.compile(r"(?s)\s*(?:array\()?(\[.*\])(?:,\s*dtype=[\w.]+)?\)?\s*")
_NUMBER_TYPES = r"Fraction|Decimal|mpfr?|mpz|(?:np|numpy)\.(?:float|u?int)\d+"
_NAME = r"[A-Za-z_][\w.:<>]{0,80}+"
# Perhaps an assignment, and then brackets that may have a type's name before them.
_OPENING = re.compile(
    r"(?P<before>\s*+(?:[A-Za-z_][\w:<>\[\], .]{0,120}=)?)"
    rf"\s*+(?:(?:{_NAME})?[(\[{{]\s*+){{1,9}}[-+]?\.?\d"
)
_TOKEN = re.compile(rf"(?:{_NAME}(?=[(\[{{]))?(?P<mark>[()\[\]{{}};])|(?P<word>[^\s,;()\[\]{{}}]+)")


def as_json(text: str) -> str:
    """Rewrite lists, tuples, dicts and arrays as Python prints them."""
    text = text.replace("'", '"')
    if "..." in text:
        raise InputError("this list was printed with ... in place of some rows; print all of it")
    text = re.sub(r"\bnp\.\w+\(([^()]*)\)", r"\1", text)
    text = whole[1] if (whole := _PRINTED_ARRAY.fullmatch(text)) else text
    text = re.sub(r"(?<=\d)\.(?!\d)", "", text.replace("(", "[").replace(")", "]"))
    text = re.sub(r",(\s*\])", r"\1", re.sub(r"(?<=[\d\]])(\s+)(?=[-\d\[])", r",\1", text))
    text = text.rstrip().removesuffix(",")
    return f"[{text}]" if re.match(r"\s*\[[^\[\]]*\]\s*,", text) else text


def with_plain_numbers(text: str) -> str:
    """Take numbers out of the calls that Python prints round them, and drop their labels."""
    if "(" not in text or '"' in text:
        return text
    text = re.sub(r"\b(?:Fraction|Rational|mpq)\((-?\d+), ?(\d+)\)", r"\1/\2", text)
    text = re.sub(rf"\b(?:{_NUMBER_TYPES})\('?([^(),']*)'?(?:, ?\d+)?\)", r"\1", text)
    text = re.sub(r"\(x=([^(),]*), ?y=", r"(\1, ", text)
    return re.sub(r", device='[\w:]*'", "", text)


def is_latitude_first(text: str) -> bool:
    return bool(re.search(r"(?i)lat_?l(?:ng|on|ong)[({]", text[:300]))


def is_printed(text: str) -> bool:
    return bool(_OPENING.match(text))


def _place(text: str, at: int) -> str:
    return "line " + str(text.count("\n", 0, at) + 1)


def printed_rows(text: str) -> list[list[str]]:
    """Return the numbers in each innermost bracket of a list from Python, numpy, C++ or MATLAB."""
    if "..." in text:
        raise InputError("this list was printed with ... in place of some rows; print all of it")
    text = re.sub(r"(?m)(#|//).*$|,\s*(dtype|shape)=(\([\d, ]*\)|[\w.]+)", "", text)
    text = re.sub(r"/\*[^\n]{0,200}?\*/", " ", text)
    opening = _OPENING.match(text)
    rows: list[list[str]] = []
    row: list[str] = []
    depth, is_innermost, first_depth = 0, False, 0
    for token in _TOKEN.finditer(text, opening.end("before") if opening else 0):
        mark, word = token["mark"], token["word"]
        if word:
            number = re.sub(r"(?<=[\d.])[fFL]$", "", word)
            if not (is_number(number) and is_innermost):
                problem = "stands between the points" if is_number(number) else "is not a number"
                raise InputError(f"{_place(text, token.start())}: {excerpt(word)} {problem}")
            row.append(number)
            continue
        if row and mark in "([{":
            place = _place(text, token.start())
            raise InputError(f"{place}: {excerpt(row[-1])} stands between the points")
        if row:
            if depth != (first_depth := first_depth or depth):
                place = _place(text, token.start())
                raise InputError(f"{place}: these numbers are not nested as those before them are")
            rows.append(row)
            row = []
        depth += (mark in "([{") - (mark in ")]}")
        is_innermost = mark in "([{" or (mark == ";" and is_innermost)
        if depth < 0:
            raise InputError(f"{_place(text, token.start())}: a bracket closes that never opened")
    if depth:
        raise InputError(f"{_place(text, len(text.rstrip()))}: a bracket is never closed")
    return rows
