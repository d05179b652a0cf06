"""Coordinate reference systems: their names, and whether two mean the same.

Without pyproj, a name is trusted, and only the commonest systems are known to be in degrees.
"""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module

WGS84 = "EPSG:4326"
_IN_DEGREES = (WGS84, "EPSG:4269", "EPSG:4258", "EPSG:4283", "EPSG:4979")


def system_name(crs: Any) -> str | None:
    """Return a name, or pyproj's system, as AUTHORITY:CODE if that is the very same system."""
    if crs is not None and not isinstance(crs, str):
        code = ":".join(crs.to_authority(min_confidence=70) or ())
        crs = code if code and crs.equals(code, ignore_axis_order=True) else str(crs.to_wkt())
    if crs is None or re.fullmatch(r"(?i)(epsg:)?0", crs := crs.strip()):
        return None
    if re.fullmatch(r"(?i)[\w:./]{0,60}\bCRS:?84", crs):
        return WGS84
    parts = re.fullmatch(r"(?i)(?:urn:ogc:def:crs:)?(?:([a-z]+):(?:[\d.]*:)?)?(\d\w{0,12})", crs)
    return f"{(parts[1] or 'EPSG').upper()}:{parts[2]}" if parts else str(crs)


@lru_cache(maxsize=16)
def _meaning(name: str) -> Any:
    """Return pyproj's system; None without pyproj, and False if it does not know the name."""
    with suppress(ImportError):
        pyproj = optional_module("pyproj")
        with suppress(pyproj.exceptions.CRSError, UnicodeError):
            return pyproj.CRS(name)
        return False
    return None


def require_known(name: str) -> None:
    """Other programs ignore a system that they do not know."""
    if _meaning(name) is False:
        raise InputError(f"the CRS {excerpt(name)} is unknown")


def is_in_degrees(name: str | None) -> bool:
    return name in _IN_DEGREES or bool(name and getattr(_meaning(name), "is_geographic", False))


def require_same(name: str | None, other: str | None, what: str, its: str = "the points") -> None:
    """Nothing is ever transformed. An unnamed system passes for any."""
    name, other = system_name(name), system_name(other)
    if name is None or other is None or name == other:
        return
    first, second = _meaning(name), _meaning(other)
    if not (first and second and first.to_2d().equals(second.to_2d(), ignore_axis_order=True)):
        raise InputError(f"{what} is in {excerpt(name)}, but {its} are in {excerpt(other)}")
