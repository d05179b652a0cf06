"""Other triangulators. Each returns a task whose input is already in the peer's own form."""

from collections.abc import Callable
from typing import Any

from exactsweep.kernel.arrays import FloatArray


def cgal(points: FloatArray) -> Callable[[], object]:
    from CGAL.CGAL_Kernel import Point_2
    from CGAL.CGAL_Triangulation_2 import Delaunay_triangulation_2

    built = [Point_2(x, y) for x, y in points.tolist()]

    def insert() -> object:
        mesh = Delaunay_triangulation_2()
        mesh.insert(built)
        return mesh

    return insert


def triangle(points: FloatArray) -> Callable[[], object]:
    from triangle import triangulate

    return lambda: triangulate({"vertices": points}, "Q")


def scipy(points: FloatArray) -> Callable[[], object]:
    from scipy.spatial import Delaunay

    return lambda: Delaunay(points)


def cgal_regular(points: FloatArray, weights: FloatArray) -> Callable[[], Any]:
    from CGAL.CGAL_Kernel import Point_2, Weighted_point_2
    from CGAL.CGAL_Triangulation_2 import Regular_triangulation_2

    rows = zip(points.tolist(), weights.tolist(), strict=True)
    built = [Weighted_point_2(Point_2(x, y), weight) for (x, y), weight in rows]

    def insert() -> object:
        mesh = Regular_triangulation_2()
        mesh.insert(built)
        return mesh

    return insert
