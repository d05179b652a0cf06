"""Solves Poisson's equation on a plate with a hole, by finite elements on a refined mesh."""

import numpy as np
import skfem
from skfem.models.poisson import laplace

import exactsweep as xs

SHELL = [(-2, -1), (2, -1), (2, 1), (-2, 1)]
HOLE = [(np.cos(turn) / 2, np.sin(turn) / 2) for turn in np.arange(24) * np.pi / 12]


def known(x, y):
    """Minus its Laplacian is twice itself."""
    return np.sin(x) * np.cos(y)


def solve(max_area):
    """Return the mesh, and the solution at its points. The border takes the known values."""
    mesh = xs.triangulate([SHELL, HOLE]).refine(min_angle=28, max_area=max_area)
    points = mesh.points.astype(float)
    basis = skfem.Basis(
        skfem.MeshTri(points.T.copy(), mesh.simplices.T.copy()), skfem.ElementTriP1()
    )
    load = skfem.LinearForm(lambda v, w: 2 * known(*w.x) * v).assemble(basis)
    values, border = np.zeros(len(points)), basis.get_dofs().all()
    values[border] = known(*points[border].T)
    return mesh, skfem.solve(*skfem.condense(laplace.assemble(basis), load, x=values, D=border))


if __name__ == "__main__":
    for max_area in (0.04, 0.01, 0.0025):
        mesh, values = solve(max_area)
        error = abs(values - known(*mesh.points.astype(float).T)).max()
        probe = mesh.interpolate(values, (1, 0.5))
        print(f"{len(mesh.simplices):,} triangles: error {error:.1e}, and {probe:.5f} at (1, 0.5)")
