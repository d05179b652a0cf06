"""Other libraries, as a second opinion."""

import pytest


def cgal_triangles(points):
    kernel = pytest.importorskip("CGAL.CGAL_Kernel")
    triangulations = pytest.importorskip("CGAL.CGAL_Triangulation_2")
    index = {}
    for at, (x, y) in enumerate(points):
        index.setdefault((float(x), float(y)), at)
    mesh = triangulations.Delaunay_triangulation_2()
    mesh.insert([kernel.Point_2(x, y) for x, y in index])
    corners = ([face.vertex(k).point() for k in range(3)] for face in mesh.finite_faces())
    return [[index[p.x(), p.y()] for p in triangle] for triangle in corners]


def geos_cells(points, box):
    shapely = pytest.importorskip("shapely")
    return shapely.voronoi_polygons(shapely.multipoints(points), extend_to=shapely.box(*box))


def unordered(triangles):
    return sorted(sorted(map(int, triangle)) for triangle in triangles)


def boost_vertices(points, segments):
    import pyvoronoi

    diagram = pyvoronoi.Pyvoronoi(1)
    for at in sorted({*range(len(points))} - {*segments.ravel().tolist()}):
        diagram.AddPoint(points[at].tolist())
    for ends in points[segments].tolist():
        diagram.AddSegment(ends)
    diagram.Construct()
    return [(vertex.X, vertex.Y) for vertex in diagram.GetVertices()]


def earcut_triangles(rings):
    import mapbox_earcut
    import numpy as np

    ends = np.cumsum(list(map(len, rings)), dtype=np.uint32)
    return mapbox_earcut.triangulate_float64(np.concatenate(rings).astype(float), ends)
