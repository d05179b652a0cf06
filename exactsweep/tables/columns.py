"""Finds the x and y columns by their names."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from ..kernel.errors import InputError, excerpt

LETTERS, DEGREES, COMPASS = range(3)
_NAMES = (
    ({"x"}, {"y"}),
    ({"lon", "long", "lng", "longitude"}, {"lat", "latitude"}),
    ({"easting", "east"}, {"northing", "north"}),
)
_FILLERS = {"coord", "coords", "coordinate", "pos", "position", "point", "deg", "degrees", "m"}
# Words, and stems that count even inside a word. All are in lower case, without accents.
_WORDS = (
    (DEGREES, 0, "lon long lng lange laenge lengte boylam",
     "longitud langengrad laengengrad lengtegraad dlugosc долгота 经度 経度 경도"),
    (DEGREES, 1, "lat breite breedte enlem",
     "latitud breitengrad breedtegraad szerokosc широта 纬度 緯度 위도"),
    (COMPASS, 0, "east est ost este rechts", "easting rechtswert ostwert"),
    (COMPASS, 1, "north nord norte hoch", "northing hochwert nordwert"),
    (LETTERS, 0, "x xx cx xc", ""),
    (LETTERS, 1, "y yy cy yc", ""),
    (COMPASS, 0, "e utme", ""),
    (COMPASS, 1, "n utmn", ""),
)  # fmt: skip
_AFFIX = (
    "(?:coord[a-z]*|koord[a-z]*|pos|loc|utm|gps|geo|wgs|dec|deg|dd|stop|site|center|centre|pt|val)"
)
_HEIGHTS = {"elev", "elevation", "height", "alt", "altitude", "ele", "hohe", "hoehe", "altura"}
_VECTORS = {"normal", "normals", "speed", "vel", "velocity", "acc", "accel", "acceleration", "gyro"}
HINT = "choose two with --columns, by name or by number from 1"


def _plain(name: str) -> str:
    """Reduce "X (m)", "x_coord", "POINT_X" and ParaView's "Points:0" to "x"."""
    if numbered := re.fullmatch("Points[:_]([012])", name):
        return "xyz"[int(numbered[1])]
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].{0,20}?[)\]]", "", name[:80].lower()))
    return " ".join(word for word in words if word not in _FILLERS)


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def words_of(name: str) -> list[str]:
    """Split "decimalLatitude", "YCoord", "lat_dd" and "utmx"."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", name[:80])
    found = []
    for word in re.findall(r"[^\W\d_]+", _folded(name)):
        joined = re.fullmatch(rf"{_AFFIX}*(x|y|z|lat|long?|lng){_AFFIX}*", word)
        found.append(joined[1] if joined else word)
    return found


def meaning(name: str) -> tuple[int, int] | None:
    """Return a name's kind and its axis, if its words tell just one."""
    words = words_of(name)
    if _VECTORS & {*words}:
        return None
    found = [
        (kind, axis)
        for kind, axis, whole, stems in _WORDS
        if any(
            word in whole.split() or any(stem in word for stem in stems.split()) for word in words
        )
    ]
    return None if not found or (found[0][0], 1 - found[0][1]) in found else found[0]


def axis_of(name: str) -> int | None:
    """Return 0 if the name is surely one for x, 1 if it is one for y."""
    if (found := meaning(name)) and found[0] == DEGREES and "long" not in words_of(name):
        return found[1]
    return next((axis for pair in _NAMES for axis in (0, 1) if _plain(name) in pair[axis]), None)


def is_longitude(name: str) -> bool:
    return meaning(name) == (DEGREES, 0)


def _parts(name: str) -> list[str]:
    return words_of(re.sub(r"(?i)(lat|lon|lng)(?=lat|lon|lng)", r"\1 ", name))


def axes_named(name: str) -> list[int]:
    """Return the axes in the order of a pair's name, such as latlng."""
    return [found[1] for word in _parts(name) if len(word) > 1 and (found := meaning(word))]


def names_degrees(name: str) -> bool:
    return any(map(is_longitude, _parts(name)))


def height_names(names: Sequence[str], is_geographic: bool) -> list[str]:
    """Return the likeliest names for a height. Beside a latitude, a z is seldom the altitude."""
    words = {name: {*words_of(name)} for name in names if not _VECTORS & {*words_of(name)}}
    called_z = [name for name in words if _plain(name) == "z"]
    worded = [name for name in words if _HEIGHTS & words[name]]
    with_z = [name for name in words if "z" in words[name]]
    return (worded or called_z if is_geographic else called_z or worded) or with_z


def _only(pairs: list[tuple[int, int]], names: Sequence[str], hint: str) -> tuple[int, int] | None:
    if len(pairs) > 1:
        found = " or ".join(f"{names[x].strip()},{names[y].strip()}" for x, y in pairs[:3])
        raise InputError(f"the coordinates could be {found}; {hint}")
    return pairs[0] if pairs else None


def plainly_named(names: Sequence[str], hint: str = HINT) -> tuple[int, int] | None:
    """Return the columns with the best-known names, if there are any."""
    plain = [_plain(name) for name in names]
    pairs = [
        (x, y)
        for x_names, y_names in _NAMES
        for x in [at for at, name in enumerate(plain) if name in x_names][:2]
        for y in [at for at, name in enumerate(plain) if name in y_names][:2]
    ]
    return _only(pairs, names, hint)


def worded_pairs(names: Sequence[str], among: Collection[int]) -> list[tuple[int, int]]:
    """Return the pairs whose words name x and y: those that are otherwise alike, if any are."""
    meanings = {at: found for at in among if (found := meaning(names[at]))}
    pairs = [
        (x, y)
        for x, (kind, axis) in list(meanings.items())[:50]
        for y in meanings
        if axis == 0 and meanings[y] == (kind, 1)
    ]

    def rest(at: int) -> list[str]:
        words = re.findall(r"\d+", names[at]) + words_of(names[at])
        return [word for word in words if meaning(word) != meanings[at]]

    return [(x, y) for x, y in pairs if rest(x) == rest(y)] or pairs or _run_together(names, among)


def _run_together(names: Sequence[str], among: Collection[int]) -> list[tuple[int, int]]:
    """Pair names that differ only in "lon" and "lat", such as INTPTLONG and INTPTLAT."""
    place = {names[at].lower(): at for at in among}
    return [
        (place[other], y)
        for name, y in place.items()
        for word in ("lon", "long", "lng")
        if "lat" in name and (other := name.replace("lat", word)) in place
    ]


def named_columns(
    names: Sequence[str], hint: str = HINT, among: Collection[int] | None = None
) -> tuple[int, int] | None:
    """Return the columns that are named as x and y. `among` limits those known only by a word."""
    return plainly_named(names, hint) or _only(
        worded_pairs(names, range(len(names)) if among is None else among), names, hint
    )


def chosen_columns(choice: Sequence[str | int], names: Sequence[str]) -> tuple[int, ...]:
    """Return the columns that the user chose."""
    found = tuple(_chosen_column(each, names) for each in choice)
    if len(set(found)) < len(found):
        raise InputError("--columns names one column twice")
    return found


def _chosen_column(choice: str | int, names: Sequence[str]) -> int:
    if isinstance(choice, int):
        if not 1 <= choice <= len(names):
            raise InputError(f"there is no column {choice}: they run from 1 to {len(names)}")
        return choice - 1
    for fold in (str.strip, lambda name: name.strip().casefold()):
        found = [at for at, name in enumerate(names) if fold(name) == fold(choice)]
        if len(found) == 1:
            return found[0]
    count = "more than one" if found else "no"
    raise InputError(f"there is {count} column {excerpt(choice)} in {excerpt(list(names))}")
