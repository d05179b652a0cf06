"""The names that `metric=` and `--metric` take."""

import re

from .errors import InputError, excerpt
from .euclidean.ellipses import Ellipse
from .lp.metric import Lp
from .metrics import Metric
from .moscow.metric import Moscow
from .numbers import is_number
from .polygons.composed import Composed
from .polygons.metric import named_polygon

NAMES = (
    "l2, l1, linf, l3 or any other lP, polygon:X,Y;X,Y;..., ellipse:A,B[,CX,CY[,DX,DY]], "
    "composed:above=l1,below=linf[,at=0], moscow[:CX,CY], moscow:polar"
)


def to_metric(metric: object) -> Metric:
    """Return the metric that a name or an object stands for."""
    if isinstance(metric, Metric):
        return metric.simplest()
    text = metric.strip().lower() if isinstance(metric, str) else ""
    name, _, details = text.partition(":")
    numbers = details.split(",")
    if polygon := named_polygon(text):
        return polygon
    if name == "ellipse" and len(numbers) in (2, 4, 6):
        a, b, *rest = *numbers, *["0", "0", "1", "0"][len(numbers) - 2 :]
        return Ellipse(a, b, center=rest[:2], direction=rest[2:])
    if name == "composed":
        parts = dict(
            part.strip().partition("=")[::2] for part in re.split(r",(?=\s*\w+=)", details)
        )
        if parts.keys() <= {"above", "below", "left", "right", "at"}:
            return Composed(**parts)
    if name == "moscow":
        polar = numbers[0] == "polar"
        return Moscow(polar, center=(numbers[polar:] if details else []) or (0, 0))
    if text.startswith("l") and is_number(text[1:]):
        return Lp(text[1:]).simplest()
    raise InputError(f"unknown metric {excerpt(metric)}; the metrics are: {NAMES}")
