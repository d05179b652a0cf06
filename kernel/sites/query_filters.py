"""The float stage for a point that is no site. Its bounds are absolute, not relative.

A site's coordinate is its nearest double. A query's is off by up to 4ε of its size, and is NaN if
that is above LARGEST_QUERY.
"""

EPSILON = 2.0**-53
TINY = 2.0**-800  # covers any underflow, even in a factor of a product

# 4ε for each factor, ε for each rounding and for the two ends, and a margin.
DISTANCE_ERROR = (2 * 4 + 5 + 0.01) * EPSILON
SIDE_ERROR = (4 + 1 + 5 + 0.01) * EPSILON


def squared_distance(u: float, v: float, x: float, y: float) -> tuple[float, float]:
    """Enclose the squared distance from the site (u, v) to the query (x, y)."""
    across, up, wide, high = x - u, y - v, abs(x) + abs(u), abs(y) + abs(v)
    value = across * across + up * up
    error = DISTANCE_ERROR * (wide * wide + high * high) + TINY
    return value - error, value + error


def side(px: float, py: float, qx: float, qy: float, x: float, y: float) -> tuple[float, float]:
    """Enclose the turn of the sites p and q and the query."""
    value = (qx - px) * (y - py) - (qy - py) * (x - px)
    size = (abs(qx) + abs(px)) * (abs(y) + abs(py)) + (abs(qy) + abs(py)) * (abs(x) + abs(px))
    error = SIDE_ERROR * size + TINY
    return value - error, value + error
