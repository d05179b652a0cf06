"""What works on an install with no extras."""

import subprocess
import sys

import pytest

SCRIPT = """
import sys
for name in "sympy mpmath shapely geopandas pandas pyogrio pyproj trimesh matplotlib".split():
    sys.modules[name] = None
import exactsweep as xs

points = [(0, 0), (2, -1), (4, 0), (2, 1), (7, 7)]
with_triangles = ["l2", "l1", "l3", "l1.5", "ellipse:2,1", "polygon:1,0;0,1;-1,1;-1,0;0,-1;1,-1"]
for metric in [*with_triangles, "moscow", "composed:above=l1,below=linf"]:
    mesh, tree = xs.delaunay(points, metric), xs.spanning_tree(points, metric)
    assert len(tree) == 4 and len(xs.relative_neighborhood_graph(points, metric)) >= 4
    assert xs.nearest_neighbors(points, metric).min() >= 0
    assert abs(xs.voronoi(points, metric).cells((-9, -9, 9, 9)).areas.sum() - 324) < 1e-6
    assert sorted(xs.trace(points, metric).steps[-1].edges) == list(map(tuple, mesh.edges.tolist()))
    assert metric not in with_triangles or xs.check(points, mesh, metric)
assert xs.check(points, xs.constrained_delaunay(points, [(0, 2)])) and xs.gabriel_graph(points).size
"""


@pytest.mark.once
def test_the_built_in_metrics_need_no_optional_package():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
