"""A CSV through the command, start-up and output included, against the library on doubles."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds


def run() -> None:
    points = inputs.uniform(10**6)
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "points.csv"), Path(folder, "triangles.txt")
        np.savetxt(source, points, "%.6f", ",", header="x,y", comments="")

        def command() -> None:
            with target.open("wb") as output:
                arguments = [sys.executable, "-m", "exactsweep", "delaunay", str(source)]
                subprocess.run(arguments, stdout=output, stderr=subprocess.DEVNULL, check=True)

        whole, library = medians(command, lambda: xs.delaunay(points).simplices)
    header("10^6 six-decimal rows", "Command", "Library on doubles", "Ratio")
    row("exactsweep delaunay", seconds(whole), seconds(library), ratio(whole, library))
