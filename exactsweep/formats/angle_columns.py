"""Finds a table's columns of angles, and those that hold their hemispheres."""

from ..kernel.columns import DEGREES, is_longitude, meaning, named_columns, words_of
from ..kernel.errors import InputError, excerpt
from .angles import HEMISPHERES, in_degrees, lettered_axis, may_be_angle
from .rows import Row

Hemispheres = tuple[int | None, ...]  # the column of each axis, if it has one

_WORDS = {"e", "w", "o", "east", "west"}, {"n", "s", "north", "south"}
_HEADINGS = {"hem", "hemi", "hemisphere", "ns", "ew"}


def _cell(row: Row, column: int) -> str:
    return "".join(row.cells[column : column + 1])


def named_angles(names: list[str], rows: list[Row]) -> tuple[int, int] | None:
    """Return a longitude and a latitude that are not plain numbers."""
    among = [
        at
        for at, name in enumerate(names if rows else ())
        if may_be_angle(_cell(rows[0], at)) and (meaning(name) or (None,))[0] == DEGREES
    ]
    found = named_columns(names, among=among) if among else None
    return found if found and is_longitude(names[found[0]]) else None


def lettered_angles(rows: list[Row]) -> tuple[int, int] | None:
    """Return the only columns that have E or W, and N or S, in or after their cells."""

    def axis_at(row: Row, at: int) -> int | None:
        own = lettered_axis(_cell(row, at))
        if own is None and _cell(row, at + 1) in [*"".join(HEMISPHERES)]:
            return lettered_axis(_cell(row, at) + _cell(row, at + 1))
        return own

    width = len(rows[0].cells) if rows else 0
    xs, ys = (
        [at for at in range(width) if all(axis_at(row, at) == axis for row in rows)]
        for axis in (0, 1)
    )
    return (xs[0], ys[0]) if len(xs) == len(ys) == 1 else None


def hemisphere_columns(
    names: list[str], columns: tuple[int, ...], rows: list[Row], remarks: list[str]
) -> Hemispheres:
    """A column of N and S may be a bus's direction. So its name must tell, or both have one."""
    held = [{_cell(row, at).lower() for row in rows} - {""} for at in range(len(names))]
    candidates = [
        [at for at, each in enumerate(held) if each and each <= _WORDS[k]] for k in (0, 1)
    ]
    are_beside = all(columns[axis] + 1 in candidates[axis] for axis in (0, 1))
    found = []
    for axis, side in enumerate(("west", "south")):
        named = [at for at in candidates[axis] if _names_a_hemisphere(names[at], axis)]
        found.append(columns[axis] + 1 if are_beside else named[0] if len(named) == 1 else None)
        doubtful = [at for at in candidates[axis] if held[at] & {side, side[0]}]
        words = {*words_of(names[columns[axis]])}
        if found[axis] is None and doubtful:
            remarks.append(
                f"column {doubtful[0] + 1} changes no sign; if it holds hemispheres, "
                f"name it {('ew', 'ns')[axis]}"
            )
        elif found[axis] is None and words & _WORDS[axis] in ({side}, {side[0]}):
            remarks.append(
                f"{excerpt(names[columns[axis]])} may count to the {side}, but its signs are kept"
            )
    return tuple(found)


def _names_a_hemisphere(name: str, axis: int) -> bool:
    words = words_of(name)
    is_initials = sorted(words) == sorted(HEMISPHERES[axis].lower())
    return is_initials or bool(_HEADINGS & {*words}) or meaning(name) == (DEGREES, axis)


def degrees_in(row: Row, column: int, hemisphere: int | None, axis: int) -> str:
    cell, place = row.cells[column], f"line {row.line}"
    if hemisphere is not None and lettered_axis(cell) is None:
        word = _cell(row, hemisphere)
        if word.lower() not in _WORDS[axis]:
            raise InputError(
                f"{place}: {excerpt(cell)} has no hemisphere in column {hemisphere + 1}"
            )
        cell += word[0].upper()
    return in_degrees(cell, axis, place)
