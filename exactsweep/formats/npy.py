"""numpy's .npy format."""

import io
import math
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from ..kernel.errors import InputError
from ..tables.columns import HINT, chosen_columns
from ..tables.points import Points
from .coordinates import Options

MAGIC = b"\x93NUMPY"


def load_array(content: bytes) -> NDArray[Any]:
    """Return the array. Nothing is unpickled, and nothing allocated on the header's word."""
    stream = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy_format.read_magic(stream) == (1, 0)
            header = npy_format.read_array_header_1_0 if old else npy_format.read_array_header_2_0
            shape, fortran, dtype = header(stream)
        if dtype.hasobject:
            raise ValueError("it holds pickled objects")
        if (
            min(shape, default=0) < 0
            or math.prod(shape) * dtype.itemsize != len(content) - stream.tell()
        ):
            raise ValueError("its length does not match its header")
        array = np.frombuffer(content, dtype, offset=stream.tell())
        return array.reshape(shape, order="F" if fortran else "C")
    except Exception as error:  # numpy's header parser raises half a dozen kinds
        reason = str(error).partition("\n")[0][:80]
        raise InputError(f"this is not a usable .npy file: {reason}") from None


def read_npy(content: bytes, options: Options) -> Points:
    array = load_array(content)
    names = array.dtype.names if array.ndim == 1 else None
    if not (options.columns and (names or (array.ndim == 2 and len(array)))):
        return options.adopt(Points(array))
    if len(options.columns) == 1:
        raise InputError(f"an array has one number to a column; {HINT}")
    chosen = chosen_columns(options.columns, names or [""] * array.shape[1])
    x, y, *z = (array[names[at]] if names else array[:, at] for at in chosen)
    if x.ndim != 1 or y.ndim != 1:
        raise InputError("a field of this array holds several numbers")
    points = options.adopt(Points(np.rec.fromarrays([x, y], [("x", x.dtype), ("y", y.dtype)])))
    options.source.add_heights(z[0] if z else ())
    return points
