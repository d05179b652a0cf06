"""Each metric under test, beside its brute-force twin."""

from fractions import Fraction

import exactsweep as xs

from .brute_force import cells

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
STRAIGHT = {"l2": ("l2", cells.EUCLIDEAN)} | POLYGONS
