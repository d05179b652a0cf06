"""How a file is written. The user gives some of it, and the sniffer proposes the rest."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..kernel.errors import InputError, excerpt

BLANKS = " "
SEPARATORS = ("\t", ";", "|", ",", BLANKS)
_NAMED = {"tab": "\t", "\\t": "\t", "blanks": BLANKS}


@dataclass(frozen=True)
class Dialect:
    """All but the last two fields are the arguments of `read_points`. None is "not given"."""

    numbers: str = "exact"
    columns: tuple[Any, ...] | None = None  # a table's parser takes numbers from 1
    decimal: str | None = None
    header: int | None = None  # rows above the points, comments apart
    footer: int | None = None
    layer: str | int | None = None
    crs: str | None = None
    encoding: str | None = None
    separator: str | None = None
    rings: bool | None = None
    names: tuple[str, ...] = ()  # one for each cell, empty where there is no header
    angles: tuple[tuple[int | None, ...], ...] = ()  # each axis's minutes, seconds and hemisphere

    @property
    def places(self) -> list[int]:
        """The cells that hold x and y, or the one that holds both, from 0."""
        return [column - 1 for column in (self.columns or ())[:2]]

    def title(self, at: int) -> str:
        return excerpt(self.names[at]) if self.names[at] else str(at + 1)

    def __str__(self) -> str:
        """Return the options that read a table this way."""
        shown = vars(self) | {"columns": ",".join(map(str, self.columns or ()))}
        shown["separator"] = {"\t": "tab", BLANKS: "blanks"}.get(
            str(self.separator), self.separator
        )
        names = "encoding", "separator", "decimal", "header", "footer", "columns"
        given = [name for name in names if shown[name] is not None]
        return " ".join(f"--{name} {shlex.quote(str(shown[name]))}" for name in given)


def _is_encoding(name: Any) -> bool:
    try:
        return b"1,2".decode(name, "replace") is not None
    except (LookupError, TypeError, ValueError):
        return False


def _are_columns(given: Any) -> bool:
    is_short = isinstance(given, Sequence) and 1 <= len(given) <= 3
    return is_short and all(isinstance(each, str | int) for each in given)


_VALID: dict[str, tuple[Any, str]] = {
    "numbers": (("exact", "float64").__contains__, '"exact" or "float64"'),
    "columns": (_are_columns, "one to three names or numbers"),
    "decimal": ((".", ",").__contains__, '"." or ","'),
    "header": (lambda v: isinstance(v, int) and v >= 0, "yes, no or a number of rows"),
    "footer": (lambda v: isinstance(v, int) and v >= 0, "a number of rows"),
    "layer": (lambda v: isinstance(v, str | int), "a name or a number"),
    "crs": (lambda v: isinstance(v, str) and v.strip(), 'a name such as "EPSG:3857"'),
    "encoding": (_is_encoding, 'a name such as "cp1251"'),
    "separator": ([*SEPARATORS, *_NAMED].__contains__, '",", ";", "|", "tab" or "blanks"'),
    "rings": (lambda v: isinstance(v, bool), "True or False"),
}
OPTIONS = tuple(_VALID)


def name_or_number(text: Any) -> Any:
    return int(text) if isinstance(text, str) and re.fullmatch("[0-9]{1,9}", text) else text


def checked(**given: Any) -> dict[str, Any]:
    """Return a user's options as a `Dialect` has them."""
    if isinstance(given.get("columns"), str):
        given["columns"] = [name_or_number(part.strip()) for part in given["columns"].split(",")]
    given = {name: value for name, value in given.items() if value is not None}
    for name, value in given.items():
        if not _VALID[name][0](value):
            raise InputError(f"{name} must be {_VALID[name][1]}, not {excerpt(value)}")
    forms: Any = {"columns": tuple, "header": int, "layer": name_or_number}
    forms["separator"] = lambda name: _NAMED.get(name, name)
    return {name: forms[name](value) if name in forms else value for name, value in given.items()}
