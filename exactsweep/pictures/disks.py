"""About where the disks through some sites are."""

from collections.abc import Sequence
from typing import Any

from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point
from ..kernel.arithmetic.vectors import minus
from ..kernel.metrics import Metric
from ..metrics.engine import Engine


def disk_about(metric: Metric, center: Sequence[Any], sites: list[Point]) -> tuple[Point, Any]:
    """Return a rational near an exact centre, and the radius that reaches the first site."""
    bits = 64 + max(mpq(value).denominator.bit_length() for site in sites for value in site)
    x, y = (mpq(each.interval(bits)[0] if hasattr(each, "interval") else each) for each in center)
    across, up = minus((x, y), sites[0])
    size = max(abs(across), abs(up)) or 1
    return (x, y), size * mpq(float(metric.rough_norm(float(across / size), float(up / size))))


def vertex_disk(
    engine: Engine[Any], center: Sequence[Any], corners: Sequence[int], places: Sequence[Point]
) -> tuple[Point, Any]:
    """The same for three of the points, whose weights count too."""
    near, distance = disk_about(engine.metric, center, [places[at] for at in corners])
    return near, engine.disk_radius(distance, corners[0])


def least_disk(metric: Metric, p: Point, q: Point) -> tuple[Point, Any]:
    """Under a symmetric metric, that about the middle of two sites."""
    return disk_about(metric, ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2), [p, q])
