"""Radii and angles in doubles, within what `intervals.around` allows. Arguments are arrays.

Each entry is zero, or between SMALLEST and LARGEST in size.
"""

from typing import Any

import numpy as np

SMALLEST, LARGEST = 2.0**-400, 2.0**400


def radius(x: Any, y: Any) -> Any:
    return np.sqrt(x * x + y * y)


def cartesian_angle(upper: Any, half_turns: Any) -> Any:
    """Add the doubles nearest to an angle in the upper half-plane, and to 0 or π."""
    return upper + half_turns


def polar_angle(rest: Any, turns: Any, degree: Any) -> Any:
    """Take exact degrees whose sum is not negative, and the double nearest to one in radians."""
    return (rest + turns) * degree
