"""The names that `metric=` and `--metric` take."""

import difflib
import re
from functools import lru_cache

from .arithmetic.numbers import is_number
from .errors import InputError, excerpt
from .euclidean.ellipses import Ellipse
from .gauges.norm import Norm
from .lp.metric import Lp
from .metrics import Metric
from .moscow.metric import Moscow
from .polygons.composed import Composed
from .polygons.metric import RECTILINEAR_NAMES, named_polygon

NAMES = (
    "l2, l1, linf, l3 or any other lP, polygon:X,Y;X,Y;..., ellipse:A,B[,CX,CY[,DX,DY]], "
    "norm:POLYNOMIAL, composed:above=l1,below=linf[,at=0], moscow[:CX,CY], moscow:polar"
)
_WORDS = (
    *RECTILINEAR_NAMES,
    "euclidean",
    "l2",
    "moscow",
    "karlsruhe",
    "polygon",
    "ellipse",
    "composed",
    "norm",
)


def to_metric(metric: object) -> Metric:
    """Return the metric that a name or an object stands for."""
    if isinstance(metric, Metric):
        return metric.simplest()
    if isinstance(metric, str) and (found := _named(metric.strip().lower())):
        return found
    name = metric.strip().lower().partition(":")[0][:40] if isinstance(metric, str) else ""
    near = [each for each in difflib.get_close_matches(name, _WORDS, 1) if each != name]
    advice = f" (did you mean {near[0]}?)" if near else ""
    raise InputError(f"unknown metric {excerpt(metric)}{advice}; the metrics are: {NAMES}")


@lru_cache(maxsize=16)
def _named(text: str) -> Metric | None:
    name, _, details = text.partition(":")
    numbers = details.split(",")
    if text == "euclidean":
        return Lp(2).simplest()
    if polygon := named_polygon(text):
        return polygon
    if name == "ellipse" and len(numbers) in (2, 4, 6):
        a, b, *rest = *numbers, *["0", "0", "1", "0"][len(numbers) - 2 :]
        return Ellipse(a, b, center=rest[:2], direction=rest[2:])
    if name == "norm" and details:
        return Norm(details)
    if name == "composed":
        parts = dict(
            part.strip().partition("=")[::2] for part in re.split(r",(?=\s*\w+=)", details)
        )
        if parts.keys() <= {"above", "below", "left", "right", "at"}:
            return Composed(**parts)
    if name in ("moscow", "karlsruhe"):
        polar = numbers[0] == "polar"
        return Moscow(polar, center=(numbers[polar:] if details else []) or (0, 0))
    if text.startswith("l") and is_number(text[1:]):
        return Lp(text[1:]).simplest()
    return None
