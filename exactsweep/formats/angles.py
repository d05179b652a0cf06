"""Longitudes and latitudes as loggers and maps write them: 11.5W, 48°08'15"N or 4807.038N."""

import re
from decimal import Decimal

from gmpy2 import mpq

from ..kernel.arithmetic.numbers import exact_text, to_rational
from ..kernel.errors import InputError, excerpt

HEMISPHERES = "EW", "NS"  # for each axis, the positive one first
SIDES = {"e", "w", "o", "east", "west"}, {"n", "s", "north", "south"}
LARGEST = 360, 90
WHOLE = re.compile(r"(-?\d+)(?:[.,]0*)?")
_EXPONENT = re.compile(r"[0-9]+\.?[0-9]*[eE][+-]?[0-9]{1,2}")
_PART = r"(\d{1,9}(?:[.,]\d{1,30})?)"
_MARKED = re.compile(
    rf"""([-NSEWO]?) ?{_PART} ?"""
    rf"""(?:(?:[°º]|deg) ?(?:{_PART} ?(?:['′’] ?(?:{_PART} ?(?:["″”]|'') ?)?)?)?)?"""
    r"([NSEWO]?)",
    re.ASCII,
)
_SPACED = re.compile(
    rf"([-NSEWO]?) ?(\d{{1,3}})[ :-]{_PART}(?:[ :-]{_PART})? ?([NSEWO]?)", re.ASCII
)


def _match(cell: str) -> re.Match[str] | None:
    return _MARKED.fullmatch(cell) or _SPACED.fullmatch(cell)


def may_be_angle(cell: str) -> bool:
    """Tell whether a cell that is no plain number reads as one. So does the time 11:30."""
    return bool(_match(cell)) and not re.fullmatch(r"[-\d., ]+", cell)


def is_angle(cell: str) -> bool:
    return may_be_angle(cell) and not re.fullmatch(r"[-\d., :]+", cell)


def lettered_axis(cell: str) -> int | None:
    """Return the axis that an angle's own hemisphere names."""
    letter = match[1].strip("-") + match[5] if (match := _match(cell)) else ""
    return next((axis for axis in (0, 1) if letter in [*HEMISPHERES[axis]]), None)


def _unpacked(number: str, axis: int) -> list[str]:
    """Split NMEA's dddmm.mmm, or dddmmss. A latitude has two digits of degrees."""
    packed = re.fullmatch(rf"(\d{{{3 - axis}}})(\d\d)?(\d\d(?:[.,]\d+)?)", number)
    return [part for part in packed.groups() if part] if packed else [number]


def in_degrees(cell: str, axis: int, place: str) -> str:
    """Return the exact, signed degrees."""
    if match := _match(cell):
        before, *found, after = match.groups()
        parts, letter = [part for part in found if part], before.strip("-") + after
        if letter == "O" and axis == 0:
            raise InputError(f"{place}: O may be east (Ost) or west (oeste); write E or W")
        parts = _unpacked(parts[0], axis) if letter and len(parts) == 1 else parts
        values = [to_rational(part.replace(",", ".")) for part in parts]
        size = sum(mpq(value, 60**at) for at, value in enumerate(values))
        allowed = "", *HEMISPHERES[axis][before == "-" :]
        if letter in allowed and max(values[1:], default=0) < 60 and size <= LARGEST[axis]:
            return exact_text(-size if before == "-" or letter == HEMISPHERES[axis][1] else size)
    raise InputError(f"{place}: {excerpt(cell)} is not a {('longitude', 'latitude')[axis]}")


def degrees_in(
    cell: str, parts: list[str | None], column: int | None, axis: int, place: str
) -> str:
    """`parts` are the cells of its minutes, its seconds and its hemisphere, where it has such."""
    minutes, seconds, word = (
        f"{Decimal(part):f}" if part and _EXPONENT.fullmatch(part) else part for part in parts
    )
    if minutes is not None:
        whole = match[1] if (match := WHOLE.fullmatch(cell)) else f"{cell}?"
        cell = f"{whole}°{minutes}'" + ("" if seconds is None else f'{seconds}"')
    if word is not None and column is not None and lettered_axis(cell) is None:
        if word.lower() not in SIDES[axis]:
            raise InputError(f"{place}: {excerpt(cell)} has no hemisphere in column {column + 1}")
        cell += word[0].upper()
    return in_degrees(cell, axis, place)
