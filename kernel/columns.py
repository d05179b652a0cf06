"""Finds the x and y columns by their names."""

import re
from collections.abc import Sequence

from .errors import InputError, excerpt

_NAMES = (
    ({"x"}, {"y"}),
    ({"lon", "long", "lng", "longitude"}, {"lat", "latitude"}),
    ({"easting", "east"}, {"northing", "north"}),
)
_FILLERS = {"coord", "coords", "coordinate", "pos", "position", "point", "deg", "degrees", "m"}
HINT = "choose two with --columns, by name or by number from 1"


def _plain(name: str) -> str:
    """Reduce "X (m)", "x_coord" and "POINT_X" to "x"."""
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].{0,20}?[)\]]", "", name[:80].lower()))
    return " ".join(word for word in words if word not in _FILLERS)


def axis_of(name: str) -> int | None:
    """Return 0 if the name is one for x, 1 if it is one for y."""
    return next((axis for pair in _NAMES for axis in (0, 1) if _plain(name) in pair[axis]), None)


def is_longitude(name: str) -> bool:
    return _plain(name) in _NAMES[1][0]


def named_columns(names: Sequence[str], hint: str = HINT) -> tuple[int, int] | None:
    """Return the columns with well-known names, if there are any."""
    plain = [_plain(name) for name in names]
    pairs = [
        (x, y)
        for x_names, y_names in _NAMES
        for x in [at for at, name in enumerate(plain) if name in x_names][:2]
        for y in [at for at, name in enumerate(plain) if name in y_names][:2]
    ]
    if len(pairs) > 1:
        found = " or ".join(f"{names[x].strip()},{names[y].strip()}" for x, y in pairs[:3])
        raise InputError(f"the coordinates could be {found}; {hint}")
    return pairs[0] if pairs else None


def chosen_columns(choice: Sequence[str | int], names: Sequence[str]) -> tuple[int, int]:
    """Return the columns that the user chose."""
    x, y = (_chosen_column(each, names) for each in choice)
    if x == y:
        raise InputError("--columns names one column twice")
    return x, y


def _chosen_column(choice: str | int, names: Sequence[str]) -> int:
    if isinstance(choice, int):
        if not 1 <= choice <= len(names):
            raise InputError(f"there is no column {choice}: they run from 1 to {len(names)}")
        return choice - 1
    for fold in (str.strip, lambda name: name.strip().casefold()):
        found = [at for at, name in enumerate(names) if fold(name) == fold(choice)]
        if len(found) == 1:
            return found[0]
    count = "more than one" if found else "no"
    raise InputError(f"there is {count} column {excerpt(choice)} in {excerpt(list(names))}")
