"""Each metric under test, beside its brute-force twin."""

from fractions import Fraction

import exactsweep as xs
from tests.brute_force import cells

HALF = Fraction(1, 2)
HEXAGON = [(1, 0), (HALF, 1), (-HALF, 1), (-1, 0), (-HALF, -1), (HALF, -1)]
TRIANGLE = [(2, -1), (0, 2), (-1, -HALF)]
WEDGE = [(-1, -1), (3, 0), (0, 2), (-1, 2)]  # lopsided, with a vertical left side
PENTAGON = [(1.0, 0.0), (0.309, 0.951), (-0.809, 0.588), (-0.809, -0.588), (0.309, -0.951)]

POLYGONS = {"l1": ("l1", cells.L1), "linf": ("linf", cells.LINF)} | {
    name: (xs.Polygon(corners), cells.Gauge([tuple(map(Fraction, each)) for each in corners]))
    for name, corners in [
        ("hexagon", HEXAGON),
        ("triangle", TRIANGLE),
        ("wedge", WEDGE),
        ("pentagon", PENTAGON),
    ]
}
OCTAGON = [(1, -2), (1, 2), (HALF, 3), (-HALF, 3), (-1, 2), (-1, -2), (-HALF, -3), (HALF, -3)]
WIDE = [(3, 0), (0, 1), (-3, 0), (0, -1)]
COMPOSED = {
    "l1 over linf": (
        xs.Composed(above="l1", below="linf"),
        cells.TwoSided(cells.L1, cells.LINF, 1, 0),
    ),
    "linf over octagon": (
        xs.Composed(above="linf", below=xs.Polygon(OCTAGON), at=1),
        cells.TwoSided(cells.LINF, cells.Gauge(OCTAGON), 1, 1),
    ),
    "l1 beside hexagon": (
        xs.Composed(left="l1", right=xs.Polygon(HEXAGON), at=1),
        cells.TwoSided(cells.Gauge(HEXAGON), cells.L1, 0, 1),
    ),
    "linf beside wide": (
        xs.Composed(left="linf", right=xs.Polygon(WIDE), at="3/2"),
        cells.TwoSided(cells.Gauge(WIDE), cells.LINF, 0, 3 * HALF),
    ),
}
STRAIGHT = {"l2": ("l2", cells.EUCLIDEAN)} | POLYGONS | COMPOSED
