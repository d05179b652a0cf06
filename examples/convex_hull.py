"""The convex hull of points in space, by insertion. No input is a special case."""

import itertools

import exactsweep as xs


@xs.predicate(3, 3, 3, 3)
def above(a, b, c, p):
    """Positive if a, b and c turn left as seen from p."""
    u, v, w = ([q[k] - a[k] for k in range(3)] for q in (b, c, p))
    return sum(w[k] * (u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2]) for k in range(3))


def convex_hull(points):
    """Return triangles of indices that turn left as seen from outside. Some may be flat."""

    def sees(new, face):
        ranks = (*face, new)
        return above.perturbed(*(points[at] for at in ranks), ranks=ranks) > 0

    faces = {(0, 1, 2), (0, 2, 1)}
    for new in range(3, len(points)):
        seen = {face for face in faces if sees(new, face)}
        sides = {(face[k - 1], face[k]) for face in seen for k in range(3)}
        faces = faces - seen | {(p, q, new) for p, q in sides if (q, p) not in sides}
    return sorted(faces)


if __name__ == "__main__":
    cube = list(itertools.product((0, 0.1, 0.2), repeat=3))
    print(len(convex_hull(cube)), "triangles")
