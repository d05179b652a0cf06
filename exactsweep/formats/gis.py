"""Shapefiles and GeoPackages, through geopandas and GDAL."""

import io
import shutil
import tempfile
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..kernel.points import EXACT_INTEGERS, Points, source_of
from ..kernel.source import Columns, plain_value
from .attributes import json_text, json_value, renamed
from .coordinates import Options

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
SHAPEFILE_INDEXES = (".qix", ".sbn", ".sbx")  # of other programs; they go stale
_KINDS_AS_TEXT = ("geometry", "timedelta", "period", "interval")  # GDAL has no such fields
_SHAPEFILE, _GEOPACKAGE = b"\0\0\x27\x0a", b"SQLite format 3\0"


def is_gis(content: bytes) -> bool:
    """By content alone, since GDAL would open whatever it recognises under any name."""
    if content.startswith(b"PK\x03\x04"):
        with suppress(Exception):  # a damaged archive raises many kinds
            names = zipfile.ZipFile(io.BytesIO(content)).namelist()
            return any(name.lower().endswith(".shp") for name in names)
    return content.startswith((_SHAPEFILE, _GEOPACKAGE))


def read_frame(content: bytes, options: Options) -> Any:
    geopandas, pyogrio = optional_module("geopandas"), optional_module("pyogrio")
    with tempfile.TemporaryDirectory() as folder:
        path = _unpacked(content, options.path, Path(folder))
        try:
            layers = [name for name, shape in pyogrio.list_layers(path) if shape]
            layer = _chosen_layer(layers, options.layer)
            frame = geopandas.read_file(
                path, layer=layer, engine="pyogrio", encoding=options.encoding
            )
            return _with_own_types(frame, pyogrio.read_info(path, layer=layer))
        except InputError:
            raise
        except Exception as error:  # GDAL's, GEOS's or PROJ's
            raise InputError(f"GDAL cannot read it: {_reason(error, folder)}") from None


def _reason(error: Exception, folder: str) -> str:
    return str(error).replace(folder, "").partition("\n")[0][:160]


def _with_own_types(frame: Any, info: dict[str, Any]) -> Any:
    """pyogrio turns integers and booleans into floats if one is missing."""
    for name, kind in zip(info["fields"], info["dtypes"], strict=True):
        if kind.startswith(("int", "bool")) and name in frame and frame[name].dtype.kind == "f":
            if frame[name].abs().max() < EXACT_INTEGERS:
                frame[name] = frame[name].astype("boolean" if kind == "bool" else "Int64")
            elif frame[name].notna().any():
                warnings.warn(f"GDAL rounds {excerpt(name)}, as a value is missing", stacklevel=2)
    return frame


def require_known(crs: str) -> None:
    """Other programs ignore a system that they do not know. Without pyproj, it is trusted."""
    with suppress(ImportError):
        pyproj = optional_module("pyproj")
        try:
            pyproj.CRS(crs)
        except pyproj.exceptions.CRSError:
            raise InputError(f"the CRS {excerpt(crs)} is unknown") from None


def _unpacked(content: bytes, path: Path | None, folder: Path) -> Path:
    """Put the data under plain names: GDAL gives meanings to odd characters in a path."""
    if content.startswith(_GEOPACKAGE):
        (folder / "layers.gpkg").write_bytes(content)
        return folder / "layers.gpkg"
    if not content.startswith(_SHAPEFILE):
        with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
            for name in map(Path, archive.namelist()):
                if name.suffix.lower() in SHAPEFILE_PARTS and not name.name.startswith("._"):
                    with (
                        archive.open(name.as_posix()) as packed,
                        (folder / name.name).open("wb") as copy,
                    ):
                        shutil.copyfileobj(packed, copy)
            return folder
        raise InputError("this zip file is damaged")
    if path is None:
        raise InputError("a shapefile is several files, so it cannot be standard input")
    for suffix in SHAPEFILE_PARTS:
        parts = [path.with_suffix(each) for each in (suffix, suffix.upper())]
        if suffix == ".shp":
            (folder / "layer.shp").write_bytes(content)
        elif part := next(filter(Path.is_file, parts), None):
            shutil.copyfile(part, folder / f"layer{suffix}")
        elif suffix == ".shx":
            raise InputError(f"a shapefile needs {parts[0].name} beside it")
    return folder / "layer.shp"


def _chosen_layer(layers: list[str], choice: str | int | None) -> str:
    if choice is None and len(layers) == 1:
        return layers[0]
    if str(choice) in layers:
        return str(choice)
    if isinstance(choice, int) and 1 <= choice <= len(layers):
        return layers[choice - 1]
    if not layers:
        raise InputError("it has no layer with geometries")
    raise InputError(
        f"its layers are {excerpt(layers)}; choose one with --layer, by name or from 1"
    )


def read_gis(content: bytes, options: Options) -> Points:
    points = Points(read_frame(content, options))
    vars(options.source).update(vars(source_of(points)), labels=None)
    return points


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
            layer = {"layer": path.stem.removeprefix("gpkg")} if suffix == ".gpkg" else {}
            pyogrio.write_dataframe(frame, Path(folder, "layer" + suffix), **layer)
        except Exception as error:
            raise InputError(f"cannot write {path}: {_reason(error, folder)}") from None
        return {
            path if made.suffix == suffix else path.with_suffix(made.suffix): [made.read_bytes()]
            for made in Path(folder).iterdir()
        }
