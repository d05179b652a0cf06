"""The smallest circle round some points, exactly, from the diagram of the farthest site."""

import exactsweep as xs


def enclosing_circle(points):
    """Return its centre and its squared radius.

    The centre is a vertex of the diagram, or else half way between the two sites of an edge.
    """
    diagram = xs.voronoi(points, farthest=True)
    sites = diagram.points
    pairs = [(sites[i], sites[j]) for i, j in diagram.half_edges.site.reshape(-1, 2)]
    centers = [
        sites[0],
        *diagram.vertices,
        *(((x + u) / 2, (y + v) / 2) for (x, y), (u, v) in pairs),
    ]
    farthest = (sites[at] for at in diagram.locate(centers))
    squares = (
        (x - u) ** 2 + (y - v) ** 2 for (x, y), (u, v) in zip(centers, farthest, strict=True)
    )
    square, center = min(zip(squares, centers, strict=True))
    return center, square


if __name__ == "__main__":
    (x, y), square = enclosing_circle([(0, 0), (4, 0), (1, 3), (2, 1)])
    print(f"centre ({x}, {y}), squared radius {square}")
