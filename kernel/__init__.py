"""Exact predicates, each of which answers -1, 0 or +1, and exact constructions."""

from .constructions import area, circumcenter, intersection, side_of_polygon
from .predicates import (
    compare_tops,
    in_disk,
    incircle,
    insphere,
    orientation,
    orientation3d,
    perturbed_incircle,
    power_test,
)

__all__ = [
    "area",
    "circumcenter",
    "compare_tops",
    "in_disk",
    "incircle",
    "insphere",
    "intersection",
    "orientation",
    "orientation3d",
    "perturbed_incircle",
    "power_test",
    "side_of_polygon",
]
