"""Rows of indices, as users hand them over."""

import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..mesh.edges import renumbered
from .faults import MAX_FAULTS, Fault, Faults


def index_rows(rows: Any, width: int, what: str) -> NDArray[Any]:
    """Return whole numbers in rows of `width`, from rows or from one flat sequence."""
    try:
        array = np.asarray(rows if hasattr(rows, "__array__") else list(rows))
    except (TypeError, ValueError):
        raise InputError(f"{what} must be rows of {width} indices, not {excerpt(rows)}") from None
    if not array.size or (array.ndim == 1 and len(array) % width == 0):
        array = array.reshape(-1, width)
    if array.ndim != 2 or array.shape[1] != width:
        raise InputError(f"{what} must have shape (m, {width}), not {array.shape}")
    if array.dtype.names is None and np.ma.is_masked(rows):
        raise InputError(f"{what}, row {np.argwhere(rows.mask.reshape(-1, width))[0][0]} is masked")
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "f":
        whole = np.isfinite(array) & (array == np.trunc(array))
    else:
        whole = np.frompyfunc(lambda cell: isinstance(cell, numbers.Integral), 1, 1)(array)
        whole = whole.astype(bool) & (array.dtype.kind != "b")
    if not whole.all():
        row, column = np.argwhere(~whole)[0]
        raise InputError(f"{what}, row {row}: {excerpt(array.item(row, column))} is not an index")
    return array


def as_sites(
    rows: NDArray[Any], pairs: NDArray[Any], faults: Faults
) -> tuple[IndexArray, IndexArray]:
    site_of_point = faults.numbering.site_of_point()
    return _as_sites(rows, site_of_point, faults), _as_sites(pairs, site_of_point, faults)


def _as_sites(rows: NDArray[Any], site_of_point: IndexArray, faults: Faults) -> IndexArray:
    """Return a copy in site numbers, less the rows with an index out of range."""
    count = len(site_of_point)
    if rows.size and (rows.min() < 0 or rows.max() >= count):
        hint = "; are they counted from 1?" if (rows.min(), rows.max()) == (1, count) else ""
        bad = ((rows < 0) | (rows >= count)).any(axis=1)
        for row in np.flatnonzero(bad)[:MAX_FAULTS]:
            indices = tuple(map(int, rows[row]))
            message = f"row {row} is {excerpt(indices)}, but there are {count} points{hint}"
            faults.record(Fault("index out of range", indices, message))
        rows = rows[~bad]
    return renumbered(rows.astype(np.int32, copy=False), site_of_point)
