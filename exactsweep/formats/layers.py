"""Writes data frames, shapefiles and GeoPackages."""

import re
import sqlite3
import tempfile
import warnings
from contextlib import closing
from itertools import count
from pathlib import Path
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..tables.source import Columns, FreeNames, plain_value
from .attributes import json_text, json_value, renamed
from .gis import GEOPACKAGE, first_line_of

LONGEST_FIELD = 10  # bytes, in a shapefile's names
_KINDS_AS_TEXT = ("geometry", "timedelta", "period", "interval")  # GDAL has no such fields


def layer_frame(
    own: Columns, attributes: Columns, shapes: Any, crs: str | None, index: Any = None
) -> Any:
    """Return a GeoDataFrame. A data frame's columns keep their types."""
    geopandas, pandas = optional_module("geopandas"), optional_module("pandas")
    columns = dict(own)
    for name, values in renamed(attributes, [*own, "geometry"]).items():
        if isinstance(values, list):
            values = list(map(plain_value, values))
            if {type(each) for each in values} in ({int, type(None)}, {bool, type(None)}):
                values = pandas.array(values)  # or they would turn into floats
        columns[name] = values
    table = pandas.DataFrame(columns, index=pandas.RangeIndex(len(shapes)))
    try:
        frame = geopandas.GeoDataFrame(table, geometry=shapes, crs=crs)
    except optional_module("pyproj.exceptions").CRSError:
        raise InputError(f"the CRS {excerpt(crs)} is unknown; name it with --crs") from None
    return frame if index is None else frame.set_axis(index)


def gis_files(frame: Any, path: Path) -> dict[Path, list[bytes]]:
    """Return the content of each file that a layer makes."""
    pyogrio, suffix = optional_module("pyogrio"), path.suffix.lower()
    frame = frame.reset_index(drop=True)
    frame.columns = list(renamed(dict.fromkeys(frame.columns, ()), ["fid", "geom"]))
    for name, kind in frame.dtypes.items():
        if name != "geometry" and kind.name.startswith(_KINDS_AS_TEXT):
            frame[name] = [json_value(each) for each in frame[name]]
    for name in [name for name, kind in frame.dtypes.items() if kind.name == "object"]:
        if len(kinds := {type(each) for each in frame[name].dropna()}) > 1 or kinds & {
            list,
            dict,
            bytes,
        }:
            values = frame[name].map(json_value, "ignore")
            frame[name] = values.map(lambda v: v if isinstance(v, str) else json_text(v), "ignore")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        try:
            if suffix == ".gpkg":
                _write_beside_other_layers(frame, path, Path(folder, "layer.gpkg"))
            else:
                frame.columns = _short_names(list(frame.columns))
                pyogrio.write_dataframe(frame, Path(folder, "layer.shp"))
        except Exception as error:
            raise InputError(f"cannot write {path}: {first_line_of(error, folder)}") from None
        return {
            path if made.suffix == suffix else path.with_suffix(made.suffix): [made.read_bytes()]
            for made in Path(folder).iterdir()
        }


def _short_names(names: list[str]) -> list[str]:
    """GDAL would cut off the _2 that tells a corner, and then number the names its own way."""
    free, found = FreeNames(name for name in names if len(name.encode()) <= LONGEST_FIELD), []
    for name in names:
        short, corner = name, "".join(re.findall(r"_\d$", name))
        for attempt in count() if len(name.encode()) > LONGEST_FIELD else ():
            tail = f"{attempt or ''}{corner}"
            short = name.encode()[: LONGEST_FIELD - len(tail)].decode(errors="ignore") + tail
            if short not in free:
                warnings.warn(f"{excerpt(name)} is written as {free.take(short)!r}", stacklevel=2)
                break
        found.append(short)
    return found


def _tables(path: Path) -> set[str]:
    with closing(sqlite3.connect(path)) as database:
        return {row[0] for row in database.execute("SELECT table_name FROM gpkg_contents")}


def _write_beside_other_layers(frame: Any, path: Path, draft: Path) -> None:
    """The layer is named for the file. One of that name is replaced, and all others stay."""
    old, layer = path.read_bytes() if path.is_file() else b"", path.stem.removeprefix("gpkg")
    if path.with_name(path.name + "-wal").exists():
        raise InputError("another program has it open")
    before: set[str] = set()
    if old.startswith(GEOPACKAGE):
        draft.write_bytes(old)
        before = _tables(draft)
        layer = next((name for name in before if name.lower() == layer.lower()), layer)
    optional_module("pyogrio").write_dataframe(frame, draft, layer=layer)
    if lost := before - _tables(draft):
        raise InputError(f"GDAL would drop its layers {excerpt(sorted(lost))}")
