"""Decimal points, decimal commas and grouped thousands."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError, excerpt

_OTHER = {".": ",", ",": "."}
_FORTRAN = re.compile(r"(?<=\d)[Dd](?=[+-]\d+$)")
_GROUPED = {
    mark: re.compile(rf"[+−-]?[1-9]\d{{0,2}}([{other} '’\xa0\u202f\u2009])\d{{3}}(\1\d{{3}})*")
    for mark, other in _OTHER.items()
}


def with_point(cell: str, mark: str) -> str | None:
    """Respell a number whose decimal mark is `mark`; return None if the cell is no such number."""
    whole, found, rest = cell.strip().partition(mark)
    if grouped := _GROUPED[mark].fullmatch(whole):
        whole = whole.replace(grouped[1], "")
    rest = _FORTRAN.sub("e", rest) if "+" in rest or "-" in rest else rest
    text = f"{whole}.{rest}" if found else whole
    return text if _OTHER[mark] not in whole + rest and is_number(text) else None


@lru_cache(maxsize=4096)  # the sniffer asks about each cell many times
def is_numeric(cell: str) -> bool:
    return any(with_point(cell, mark) for mark in _OTHER)


def has_commas(text: str, separator: str) -> bool:
    """Tell whether any number in a table may have a comma."""
    quoted = r'"[^",\n]{0,30}(?:\d,\d|,\d+")'
    return bool(re.search(quoted if separator == "," else r",(?:\d|(?<=\d,))", text))


def decimal_mark(cells: Iterable[tuple[int, str]]) -> str:
    """Work out the decimal mark from cells and their line numbers."""
    witness: dict[str, tuple[int, str]] = {}
    doubtful = None
    for line, cell in cells:
        if "," in cell or ("." in cell and "." not in witness):
            marks = [mark for mark in _OTHER if with_point(cell, mark)]
            if len(marks) == 1:
                witness.setdefault(marks[0], (line, cell))
                if "," in witness:
                    break  # the parser refuses any cell that disagrees
            elif marks and "," in cell:
                doubtful = doubtful or (line, cell)
    if len(witness) == 2:
        (line, cell), (other_line, other) = witness["."], witness[","]
        raise InputError(
            f"line {line} has a decimal point in {excerpt(cell)} but line {other_line} has a "
            f"decimal comma in {excerpt(other)}; make them agree"
        )
    # Beside decimal points, 1,234 may still be a stray decimal comma.
    if doubtful and "," not in witness and not ("." in witness and "," in witness["."][1]):
        raise InputError(
            f"line {doubtful[0]}: the comma in {excerpt(doubtful[1])} could mark decimals or "
            "thousands; name the decimal mark with --decimal , or --decimal ."
        )
    return next(iter(witness), ".")
