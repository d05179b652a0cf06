"""The float stage for linear forms. Arguments are the doubles nearest to exact values."""

EPSILON = 2.0**-53
TINY = 2.0**-1000  # covers any underflow, even in a coefficient

# One ε for each rounded factor, one for the product, three for the sums, one for the two ends.
FORM_ERROR = (2 + 1 + 3 + 1 + 0.01) * EPSILON


def form_interval(
    a: float, b: float, c: float, d: float, e: float, f: float,
    u: float, v: float, w: float, x: float, y: float, z: float,
) -> tuple[float, float]:  # fmt: skip
    """Enclose (a, …, f) · (u, …, z), for coordinates u, …, z."""
    au, bv, cw, dx, ey, fz = a * u, b * v, c * w, d * x, e * y, f * z
    value = (au + bv) + (cw + dx) + (ey + fz)
    size = (abs(au) + abs(bv)) + (abs(cw) + abs(dx)) + (abs(ey) + abs(fz))
    error = FORM_ERROR * size + TINY
    return value - error, value + error
