"""Rows of totals under a table. A word alone proves nothing: Total is also a petrol station."""

import re
import warnings

import numpy as np

from ..kernel.arrays import FloatArray
from ..kernel.columns import words_of
from ..kernel.errors import excerpt
from .decimal_marks import is_numeric
from .layouts import Layout
from .rows import Row

_WORDS = {
    "total", "totals", "subtotal", "sum", "sums", "mean", "means", "average", "avg", "median",
    "min", "max", "minimum", "maximum", "count", "std", "stdev", "stddev", "sd", "overall", "all",
    "centroid", "summe", "gesamt", "gesamtergebnis", "insgesamt", "mittel", "mittelwert",
    "durchschnitt", "anzahl", "somme", "moyenne", "totale", "totales", "totaal", "totalt", "suma",
    "soma", "somma", "summa", "som", "media", "promedio", "gemiddelde", "razem", "итого", "всего",
    "сумма", "среднее", "合计", "总计", "合計", "平均", "합계",
}  # fmt: skip
_QUALIFIERS = {"grand", "general", "of", "the", "value", "values", "dev"}
SUBTOTAL = re.compile(r"(?m)^[^\n]{0,200}?(?:sub-?total|zwischensumme|sous-total)")


def _label(row: Row) -> str | None:
    for cell in row.cells:
        if (words := set(words_of(cell)) - _QUALIFIERS) and words <= _WORDS:
            return cell
    return None


def _decimal_places(cell: str) -> int:
    parts = re.search(r"[.,](\d*)(?:[eE]([+-]?\d{1,4}))?$", cell)
    return len(parts[1].rstrip("0") if parts[2] else parts[1]) - int(parts[2] or 0) if parts else 0


def _equals(row: Row, layout: Layout, value: FloatArray, statistics: list[FloatArray]) -> bool:
    """Tell whether a row is one of the statistics, to the places that it was written with."""
    places = [_decimal_places(row.cells[at]) for at in layout.columns[:2]]
    allowed = 10.0 ** -np.clip(places, 0, 300) / 2 + abs(value) / 10**9
    return any((abs(value - each) <= allowed).all() for each in statistics)


def summary_rows(last: list[Row], values: FloatArray, layout: Layout) -> tuple[int, str | None]:
    """Return how many of a table's last rows sum up the others, and what to say of them."""
    count = 0
    while count < min(len(last), len(values) - 1) and _label(last[-1 - count]):
        count += 1
    with warnings.catch_warnings(action="ignore"):
        # The first of the labelled rows may yet be ordinary.
        for size in range(count, 0, -1):
            above = values[:-size]
            statistics = [
                f(above, axis=0) for f in (np.sum, np.mean, np.median, np.min, np.max, np.std)
            ]
            statistics += [np.full(2, len(above)), above.std(axis=0, ddof=1)]
            row = last[-size]
            if _equals(row, layout, values[-size], statistics):
                lines = f"lines {row.line} to {last[-1].line} are"
                lines = lines if size > 1 else f"line {row.line} is"
                label = excerpt(_label(row))
                return size, f"{lines} skipped as a summary ({label}); --footer 0 reads every row"
        if not last or len(values) < 3:
            return 0, None
        row, above = last[-1], values[:-1]
        has_label = not all(map(is_numeric, row.cells))
        # Among whole numbers, too many rows would pass for a rounded mean.
        is_fine = any(_decimal_places(row.cells[at]) for at in layout.columns[:2])
        statistics = [above.sum(0), *[above.mean(0)] * is_fine]
        if count or (has_label and _equals(row, layout, values[-1], statistics)):
            doubt = "is read as a point, but may be a summary; --footer 1 skips it"
            return 0, f"line {row.line} {doubt}"
    return 0, None
