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
from ..kernel.sites.coordinates import EXACT_INTEGERS
from .coordinates import Options

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
SHAPEFILE_INDEXES = (".qix", ".sbn", ".sbx")  # of other programs; they go stale
_SHAPEFILE, GEOPACKAGE = b"\0\0\x27\x0a", b"SQLite format 3\0"


def is_gis(content: bytes) -> bool:
    """By content alone, since GDAL would open whatever it recognises under any name."""
    if content.startswith(b"PK\x03\x04"):
        with suppress(Exception):  # a damaged archive raises many kinds
            names = zipfile.ZipFile(io.BytesIO(content)).namelist()
            return any(name.lower().endswith(".shp") for name in names)
    return content.startswith((_SHAPEFILE, GEOPACKAGE))


def read_frame(content: bytes, options: Options) -> Any:
    geopandas, pyogrio = optional_module("geopandas"), optional_module("pyogrio")
    with tempfile.TemporaryDirectory() as folder:
        path = _unpacked(content, options.path, options.layer, Path(folder))
        try:
            layers = [name for name, shape in pyogrio.list_layers(path) if shape]
            layer = _chosen_layer(layers, None if content.startswith(b"PK") else options.layer)
            frame = geopandas.read_file(
                path, layer=layer, engine="pyogrio", encoding=options.encoding
            )
            return _with_own_types(frame, pyogrio.read_info(path, layer=layer))
        except InputError:
            raise
        except Exception as error:  # GDAL's, GEOS's or PROJ's
            raise InputError(f"GDAL cannot read it: {first_line_of(error, folder)}") from None


def first_line_of(error: Exception, folder: str) -> str:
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


def _unpacked(content: bytes, path: Path | None, choice: Any, folder: Path) -> Path:
    """Put the data under plain names: GDAL gives meanings to odd characters in a path."""
    if content.startswith(GEOPACKAGE):
        (folder / "layers.gpkg").write_bytes(content)
        return folder / "layers.gpkg"
    if not content.startswith(_SHAPEFILE):
        return _unzipped(zipfile.ZipFile(io.BytesIO(content)), choice, folder)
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


def _unzipped(archive: zipfile.ZipFile, choice: Any, folder: Path) -> Path:
    """Each shapefile is a layer. One whose name is not its own goes by its path."""
    files = [Path(name) for name in archive.namelist() if not Path(name).name.startswith("._")]
    shapes = sorted(each for each in files if each.suffix.lower() == ".shp")
    if len(set(shapes)) < len(shapes):
        raise InputError("this zip file holds two shapefiles under one path; unpack the right one")
    stems = [each.stem for each in shapes]
    names = [p.stem if stems.count(p.stem) == 1 else p.with_suffix("").as_posix() for p in shapes]
    chosen = shapes[names.index(_chosen_layer(names, choice))]
    try:
        for each in files:
            if each.suffix.lower() in SHAPEFILE_PARTS and each.with_suffix(chosen.suffix) == chosen:
                with archive.open(each.as_posix()) as packed:
                    (folder / f"layer{each.suffix.lower()}").write_bytes(packed.read())
    except Exception:  # a damaged archive raises many kinds
        raise InputError("this zip file is damaged") from None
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
