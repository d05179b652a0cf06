"""The fast paths between bytes and numbers. They take only the plainest text."""

from typing import Any

import numpy as np

from ..kernel.arrays import IndexArray, Ints, view
from ..kernel.interrupts import STRIDE, heartbeat

TAB, NEWLINE, SPACE, QUOTE, HASH, PERCENT = 9, 10, 32, 34, 35, 37
PLUS, MINUS, POINT, SLASH, ZERO, NINE, CAPITAL_E, SMALL_E = 43, 45, 46, 47, 48, 57, 69, 101
MAX_DIGITS = 19  # that 64 bits hold


class PlainTable:
    """Scans rows of decimals. At anything else it gives up, and the general reader takes over."""

    def __init__(self, content: bytes, separator: int, width: int, x: int, y: int) -> None:
        self.text: Ints = memoryview(content + b"\n")
        self.separator, self.width, self.x, self.y = separator, width, x, y
        size = 2 * content.count(b"\n") + 2
        self.digits: Ints = view(np.zeros(size, np.uint64))
        self.exponents: Ints = view(np.zeros(size, np.int16))
        self.negative: Ints = view(np.zeros(size, np.int8))
        self.at = 0

    def scan(self) -> tuple[Any, Any, Any] | None:
        """Return the digits, the powers of ten and the minus signs of x0, y0, x1, y1, …"""
        rows = 0
        while self.at < len(self.text):
            self._skip_blanks()
            if self.text[self.at] != NEWLINE:
                if not self._row(rows):
                    return None
                rows += 1
                if rows & STRIDE == 0:
                    heartbeat()
            self.at += 1
        digits, exponents, negative = (
            np.asarray(self.digits),
            np.asarray(self.exponents),
            np.asarray(self.negative),
        )
        return digits[: 2 * rows], exponents[: 2 * rows], negative[: 2 * rows]

    def _skip_blanks(self) -> None:
        while self.text[self.at] == SPACE or (
            self.text[self.at] == TAB and self.separator == SPACE
        ):
            self.at += 1

    def _row(self, row: int) -> bool:
        if self.text[self.at] == PERCENT or self.text[self.at] == SLASH:
            return False  # perhaps a comment
        for column in range(self.width):
            if column == self.x or column == self.y:
                if not self._number(2 * row + (column == self.y)):
                    return False
            elif self.text[self.at] == NEWLINE or not self._other_cell():
                return False
            end = self.at
            self._skip_blanks()
            if column + 1 < self.width:
                if self.text[self.at] == self.separator:
                    self.at += 1
                    self._skip_blanks()
                elif self.separator != SPACE or self.at == end or self.text[self.at] == NEWLINE:
                    return False
        return self.text[self.at] == NEWLINE

    def _other_cell(self) -> bool:
        while True:
            byte = self.text[self.at]
            if byte in (QUOTE, HASH) or (byte > 127 and self.separator == SPACE):
                return False
            if byte in (self.separator, NEWLINE) or (byte == TAB and self.separator == SPACE):
                return True
            self.at += 1

    def _number(self, place: int) -> bool:
        self.negative[place] = self._sign()
        digits = seen = significant = exponent = 0
        fractional = False
        while True:
            byte = self.text[self.at]
            if ZERO <= byte <= NINE:
                seen += 1
                significant += significant > 0 or byte > ZERO
                if significant > MAX_DIGITS or seen > 99:
                    return False
                digits = 10 * digits + (byte - ZERO)
                exponent -= fractional
            elif byte == POINT and not fractional:
                fractional = True
            else:
                break
            self.at += 1
        if byte in (SMALL_E, CAPITAL_E):
            self.at += 1
            downwards, start, power = self._sign(), self.at, 0
            while ZERO <= self.text[self.at] <= NINE and self.at < start + 3:
                power = 10 * power + (self.text[self.at] - ZERO)
                self.at += 1
            if self.at == start:
                return False
            exponent += -power if downwards else power
        self.digits[place], self.exponents[place] = digits, exponent
        return seen > 0

    def _sign(self) -> bool:
        byte = self.text[self.at]
        self.at += byte in (PLUS, MINUS)
        return byte == MINUS


def index_lines(rows: IndexArray, separator: int) -> bytes:
    """Write rows of indices, which are not negative, one a line."""
    numbers: Ints = view(rows)
    width = rows.shape[1]
    text: Ints = view(np.empty(len(numbers) * 11, np.uint8))
    # Fill from the end, so that digits come out in order.
    at, column = len(text), 0
    for place in range(len(numbers) - 1, -1, -1):
        at -= 1
        text[at] = separator if column else NEWLINE
        column = column + 1 if column + 1 < width else 0
        number = numbers[place]
        while True:
            at -= 1
            text[at] = ZERO + number % 10
            number //= 10
            if number == 0:
                break
    return np.asarray(text)[at:].tobytes()
