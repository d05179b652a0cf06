"""The part of the sniffer that finds a footer. A word proves nothing: Total also sells petrol."""

import re
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError, excerpt
from ..tables.columns import words_of
from ..tables.points import Points
from .decimal_marks import is_numeric
from .dialect import Dialect
from .rows import Row, last_rows

LAST_ROWS = 12
_SUM, _MEAN = np.sum, np.mean
_STATISTICS: dict[Any, str] = {
    _SUM: "total totals subtotal sum sums overall all summe gesamt gesamtergebnis insgesamt somme "
    "totale totales totaal totalt suma soma somma summa som razem итого всего сумма "
    "合计 总计 合計 합계",
    _MEAN: "mean means average avg centroid overall all mittel mittelwert durchschnitt moyenne "
    "media promedio gemiddelde среднее 平均",
    np.median: "median", np.min: "min minimum", np.max: "max maximum",
    np.std: "std stdev stddev sd", partial(np.std, ddof=1): "std stdev stddev sd",
    lambda values, axis: np.full(2, len(values)): "count anzahl",
}  # fmt: skip
_WORDS = set(" ".join(_STATISTICS.values()).split())
_QUALIFIERS = {"grand", "general", "of", "the", "value", "values", "dev"}
_SUBTOTAL = re.compile(r"sub-?total|zwischensumme|sous-total")


def _label(row: Row) -> str | None:
    return next((c for c in row.cells if set() < {*words_of(c)} - _QUALIFIERS <= _WORDS), None)


def _places(cell: str) -> int:
    parts = re.search(r"[.,](\d*)(?:[eE]([+-]?\d{1,4}))?$", cell)
    return len(parts[1].rstrip("0") if parts[2] else parts[1]) - int(parts[2] or 0) if parts else 0


def _evidence(row: Row, dialect: Dialect, value: FloatArray, above: FloatArray) -> int:
    """Return 0 if a row is no statistic of those above, and 1 if it is not the one that it names.

    Otherwise return 2 if it may be so by chance, or else 3.
    """
    places, label = [_places(row.cell(at)) for at in dialect.places], _label(row)
    noise, words, found = abs(value) / 10**9, {*words_of(label or "")}, 0
    rounding = 10.0 ** -np.clip(places, 0, 300) / 2
    is_fine = (20 * rounding < np.ptp(above, axis=0)).any()
    statistics: dict[Any, str] = _STATISTICS if label else {_SUM: "", _MEAN: ""}
    for statistic, names in statistics.items():
        error = abs(value - statistic(above, axis=0))
        if (error <= noise + rounding * bool(label or any(places))).all():
            # Any point may be the least or the greatest, and small whole numbers match by chance.
            is_telling = any(places) and is_fine and statistic not in (np.min, np.max)
            is_telling |= statistic in (_SUM, _MEAN) and (is_fine or (error <= noise).all())
            is_named = bool(words & {*names.split()})
            found = max(found, 1 + is_named + bool(is_named and is_telling and len(above) > 1))
    return found


def summary_rows(
    text: str, dialect: Dialect, parse: Callable[[Dialect], Points], remarks: list[str]
) -> int:
    """Return how many of the last rows surely sum up the others."""
    values = np.asfortranarray(parse(dialect).astype(float))
    last = last_rows(text, str(dialect.separator), LAST_ROWS)[::-1][: max(len(values) - 1, 0)][::-1]
    labels = list(map(_label, last))
    with warnings.catch_warnings(action="ignore"):
        for size in range(len(last), 0, -1):
            block, own = last[-size:], labels[-size:]
            if not own[0]:
                continue
            rows = zip(block, values[-size:], own, strict=True)
            found = [_evidence(r, dialect, v, values[:-size]) if its else 0 for r, v, its in rows]
            # A word that stands in several rows may be a category, such as the state SD.
            is_alone = labels.count(own[0]) == 1
            is_likely = 3 in found or found.count(2) > 1
            if not found[0] or not (is_likely or (all(own) and is_alone)):
                continue
            lines = f"lines {block[0].line} to {block[-1].line}"
            lines = lines if size > 1 else f"line {block[0].line}"
            if min(found) > 1 and is_likely and is_alone:
                how = f"{'are' if size > 1 else 'is'} skipped as a summary ({excerpt(own[0])})"
                remarks.append(f"{lines} {how}; --footer 0 reads every row")
                return size
            raise InputError(
                f"{lines} may be a summary ({excerpt(own[0])}) or hold points; "
                f"give --footer {size} to skip that, or --footer 0 to read every row"
            )
        is_labelled = len(values) > 2 and not all(map(is_numeric, last[-1].cells))
        if is_labelled and (labels[-1] or _evidence(last[-1], dialect, values[-1], values[:-1])):
            doubt = "is read as a point, but may be a summary; --footer 1 skips it"
            remarks.append(f"line {last[-1].line} {doubt}")
    lower = text.lower() if "u" in text or "U" in text else ""  # each of the words has one
    if ("total" in lower or "summe" in lower) and (at := _SUBTOTAL.search(lower)):
        line = lower.count("\n", 0, at.start()) + 1
        remarks += [f"line {line} is read as a point, but may be a subtotal"] * (
            line > (dialect.header or 0)
        )
    return 0
