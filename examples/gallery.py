"""Draws points under each metric, and an outline: python examples/gallery.py FILE.png"""

import sys

from matplotlib.figure import Figure

import exactsweep as xs

POINTS = [
    (-7, -5), (-6, 2), (-4, 7), (-3, -2), (-2, -8), (-1, 3), (1, -4), (2, 0), (2, 8),
    (4, 4), (5, -7), (6, -2), (8, 2), (7, 7), (-8, -1), (-8, 6),
]  # fmt: skip
METRICS = {
    "L2": "l2",
    "L1": "l1",
    "L∞": "linf",
    "L4": xs.Lp(4),
    "off-centre ellipse": xs.Ellipse(2, 1, center=(1, 0.5), direction=(2, 1)),
    "triangle": xs.Polygon([(2, -1), (0, 2), (-1, "-1/2")]),
    "L1 above, L∞ below": xs.Composed(above="l1", below="linf"),
    "Moscow": xs.Moscow(),
}

OUTLINE = [
    [(-8, -7), (2, -8), (3, -3), (8, -4), (7, 7), (1, 5), (-3, 8), (-8, 4), (-5, -1)],
    [(-2, -2), (2, 0), (-1, 3)],
]

RADII = [1 + at % 4 * 0.6 for at in range(len(POINTS))]

figure = Figure(figsize=(14, 9), layout="constrained")
results = {title: xs.voronoi(POINTS, metric) for title, metric in METRICS.items()}
results |= {
    "power diagram": xs.voronoi(POINTS, weights=[radius**2 for radius in RADII]),
    "disks": xs.voronoi(POINTS, radii=[radius - 0.8 for radius in RADII]),
    "farthest site": xs.voronoi(POINTS, farthest=True),
    "segments": xs.segment_voronoi(OUTLINE),
    "medial axis": xs.medial_axis(OUTLINE),
    "polygon": xs.triangulate(OUTLINE),
    "refined mesh": xs.triangulate(OUTLINE).refine(min_angle=28, max_area=2),
}
for ax, (title, result) in zip(figure.subplots(3, 5).flat, results.items(), strict=True):
    result.plot(ax, box=(-10, -10, 10, 10))
    ax.set(title=title, xticks=[], yticks=[])
figure.savefig(sys.argv[1], dpi=90)
print(f"wrote {sys.argv[1]}")
