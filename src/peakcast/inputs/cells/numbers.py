"""Numbers with either decimal mark and any thousands separator."""

import math
import re
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.distinct import as_text, parse_distinct, try_cast
from peakcast.text.names import MISSING, tidy

EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
SPACED = re.compile(r"\d{1,3}([ '\u2019]\d{3})+([.,]\d*)?", re.ASCII)
WITH_POINT = re.compile(r"(\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?|\.\d+", re.ASCII)
WITH_COMMA = re.compile(r"(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?|,\d+", re.ASCII)
MARKS = {".": "point", ",": "comma"}
USUAL_BLANKS = pa.array(["", "NA", "N/A", "null", "NULL", "#N/A", "-"])
# No quantity here comes near this, and sums of anything smaller cannot overflow.
LARGEST = 1e15
EVIDENCE_CELLS = 200


def parse_number(text: str, conventions: Conventions) -> float | None:
    """One cell; None when it is blank.

    >>> from peakcast.inputs.options import Options
    >>> conventions = Conventions(Options())
    >>> [parse_number(cell, conventions) for cell in ("1,234.5", "1.234,5", "1 234,5", "(2)", "n/a")]
    [1234.5, 1234.5, 1234.5, -2.0, None]
    """
    cell = tidy(text).lower().replace("\u2212", "-").removeprefix("'")
    if cell in MISSING:
        return None
    sign = 1
    if cell[0] == "(" and cell[-1] == ")":
        sign, cell = -1, cell[1:-1]
    elif cell[0] in "+-\u2013":
        sign, cell = (1 if cell[0] == "+" else -1), cell[1:].lstrip()
    elif cell[-1] == "-":
        sign, cell = -1, cell[:-1]
    mark = _decimal_mark(cell, text, conventions)
    digits = re.sub(r"[ '\u2019,]" if mark == "point" else r"[ '\u2019.]", "", cell).replace(",", ".")
    value = sign * float(digits)
    if not math.isfinite(value) or abs(value) >= LARGEST:
        raise ValueError("is too large to be real")
    return value


def _decimal_mark(cell: str, text: str, conventions: Conventions) -> str:
    if EITHER_WAY.fullmatch(cell):
        own = MARKS[cell[-4]]
        if own == "point" and conventions.separator == "," and "comma" not in conventions.decimal.proofs:
            conventions.decimal.prove("point", text)
            return own
        if not conventions.decimal.used and conventions.separator == ";":
            conventions.decimal.default = own
        return conventions.decimal.pick(text)
    if SPACED.fullmatch(cell):
        cell = re.sub(r"[ '\u2019]", "", cell)
    patterns = {"point": WITH_POINT, "comma": WITH_COMMA}
    fitting = [mark for mark, pattern in patterns.items() if len(cell) < 400 and pattern.fullmatch(cell)]
    if not fitting:
        raise ValueError("is not a number")
    if len(fitting) == 1:
        conventions.decimal.prove(fitting[0], text)
    return fitting[0]


def parse_numbers(column: pa.Array, conventions: Conventions) -> tuple[np.ndarray, np.ndarray]:
    """A column's values, with NaN for blanks and failures, and a mask of the failures."""
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return _checked(column.cast(pa.float64(), safe=False))
    if pa.types.is_decimal(column.type):
        return _checked(column.cast(pa.string()).cast(pa.float64()))
    column = column if pa.types.is_string(column.type) else as_text(column)
    plain = _cast_plain(column, conventions)
    if plain is None:
        trimmed = pc.utf8_trim_whitespace(column)
        plain = _cast_plain(pc.if_else(pc.is_in(trimmed, USUAL_BLANKS), None, trimmed), conventions)
    if plain is not None:
        return _checked(plain)
    # A few words, such as a historian's Bad, must not send every number down the slow path.
    is_word = pc.match_substring_regex(as_text(column), "[A-DF-Za-df-z]").to_numpy(zero_copy_only=False)
    if is_word.any() and not is_word.all():
        values, failed = np.empty(len(column)), np.empty(len(column), bool)
        for rows in (~is_word, is_word):
            values[rows], failed[rows] = parse_numbers(column.filter(rows), conventions)
        return values, failed
    return parse_distinct(column, lambda text: parse_number(text, conventions), np.nan, float)


def _cast_plain(column: pa.Array, conventions: Conventions) -> pa.Array | None:
    """The fast path: no thousands separators, and a decimal mark that is not in doubt."""
    filled = column.drop_null() if column.null_count else column
    sample = (
        filled[:: max(1, len(filled) // EVIDENCE_CELLS)] if not conventions.decimal.proofs else filled[:0]
    )
    try:
        for text in sample.to_pylist():
            if not EITHER_WAY.fullmatch(text.strip("+- ")) or conventions.separator == ",":
                parse_number(text, conventions)
            if conventions.decimal.proofs:
                break
    except ValueError:
        return None
    proofs = set(conventions.decimal.proofs)
    if proofs == {"point"}:
        return try_cast(column, pa.float64())
    if pc.any(pc.match_substring(column, ".")).as_py():
        return None
    return try_cast(pc.replace_substring(column, ",", ".") if proofs == {"comma"} else column, pa.float64())


def _checked(column: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    values = column.to_numpy(zero_copy_only=False)
    failed = np.abs(values) >= LARGEST
    return (np.where(failed, np.nan, values) if failed.any() else values), failed


@lru_cache(maxsize=4096)
def is_number(text: str) -> bool:
    """Whether a cell looks like a number, in any convention.

    >>> is_number("1.234.567,8"), is_number("13.01.2024")
    (True, False)
    """
    if re.search(r"\.\d\d?\.", text):
        return False
    return bool(re.fullmatch(r"[-+(\u2212]? ?[.,]?\d[\d.,' \u2019]*([eE][+-]?\d+)?[)-]?", tidy(text)))
