"""What cibuildwheel runs on each wheel: it is compiled, and right on ties that rounding decides."""

import numpy as np

import exactsweep as xs
from exactsweep._compiled import activate
from exactsweep.testing import GENERATORS, generate

if __name__ == "__main__":
    assert activate() == "compiled"
    for kind in GENERATORS:
        points = generate(kind, 300, seed=0)
        assert xs.check(points, xs.delaunay(points)), kind
    near = 0.5 + np.argwhere(np.ones((64, 64))) * 2.0**-53
    turns = xs.kernel.orientation(near, (12.0, 12.0), (24.0, 24.0))
    assert np.array_equal(turns, np.sign(near[:, 1] - near[:, 0]))
