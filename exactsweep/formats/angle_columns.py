"""Finds a table's columns of angles, and those that hold their minutes and hemispheres."""

from collections.abc import Sequence

from ..kernel.errors import excerpt
from ..tables.columns import DEGREES, meaning, words_of
from .angles import HEMISPHERES, SIDES, WHOLE, lettered_axis
from .rows import Row

_HEADINGS = {"hem", "hemi", "hemisphere", "ns", "ew"}
_SUBUNITS = {"m", "min", "mins", "minute", "minutes"}, {"s", "sec", "secs", "second", "seconds"}


def subunits(names: Sequence[str], column: int, rows: list[Row]) -> list[int]:
    """Return the columns of minutes and seconds that go with one of whole degrees."""
    own, found, words = meaning(names[column]), list[int](), list(map(words_of, names))
    is_whole = all(WHOLE.fullmatch(row.cell(column)) for row in rows)
    if not (own and own[0] == DEGREES and is_whole) or {*words[column]} & {"max", *_SUBUNITS[0]}:
        return found
    kin = [at for at, name in enumerate(names) if meaning(name) == own]
    for unit in () if any("max" in words[at] for at in kin) else _SUBUNITS:  # min is then minimum
        after = column + len(found) + 1
        beside = [after] if after < len(names) and len(words[after]) == 1 else []
        if not (named := [at for at in kin + beside if unit & {*words[at]}]):
            break
        found.append(named[0])
    return found


def lettered_angles(rows: list[Row]) -> tuple[int, int] | None:
    """Return the only columns that have E or W, and N or S, in or after their cells."""

    def axis_at(row: Row, at: int) -> int | None:
        own = lettered_axis(row.cell(at))
        if own is None and row.cell(at + 1) in [*"".join(HEMISPHERES)]:
            return lettered_axis(row.cell(at) + row.cell(at + 1))
        return own

    width = len(rows[0].cells) if rows else 0
    xs, ys = (
        [at for at in range(width) if all(axis_at(row, at) == axis for row in rows)]
        for axis in (0, 1)
    )
    return (xs[0], ys[0]) if len(xs) == len(ys) == 1 else None


def hemisphere_columns(
    names: Sequence[str], columns: Sequence[int], rows: list[Row], remarks: list[str]
) -> tuple[int | None, ...]:
    """A column of N and S may be a bus's direction. So its name must tell, or both have one."""
    held = [{row.cell(at).lower() for row in rows} - {""} for at in range(len(names))]
    candidates = [[at for at, each in enumerate(held) if each and each <= SIDES[k]] for k in (0, 1)]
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
        elif found[axis] is None and words & SIDES[axis] in ({side}, {side[0]}):
            remarks.append(
                f"{excerpt(names[columns[axis]])} may count to the {side}, but its signs are kept"
            )
    return tuple(found)


def _names_a_hemisphere(name: str, axis: int) -> bool:
    words = words_of(name)
    is_initials = sorted(words) == sorted(HEMISPHERES[axis].lower())
    return is_initials or bool(_HEADINGS & {*words}) or meaning(name) == (DEGREES, axis)
