"""Headers of several rows: units below the headings, or names above headings that repeat."""

import re
from collections import Counter

from peakcast.inputs.cells.quantities import other_measure
from peakcast.inputs.cells.units import unit_named
from peakcast.text.names import squash, tidy

OTHER_UNITS = re.compile(r"(°|deg)[cf]|%|[$€£].{0,8}|aud|eur|gbp|nzd|usd", re.IGNORECASE)
ROW_LABEL = re.compile(r".*(\bname|:)", re.IGNORECASE)


def with_units(cells: list[str], below: list[str]) -> list[str] | None:
    """Headings with their units in brackets; None if the row below is not one of units."""
    cells = _unmerged(cells, below)
    if not _is_unit_row(below, cells):
        return None
    units = [tidy(unit).strip("()[]-") for unit in below] + [""] * len(cells)
    merged = [
        f"{cell} ({unit})" if cell and unit else cell or unit
        for cell, unit in zip(cells, units, strict=False)
    ]
    # If headings would repeat, the names are in some other row.
    filled = [cell for cell, unit in zip(merged, units, strict=False) if unit_named(unit)]
    return merged if len(set(filled)) == len(filled) else None


def with_names(cells: list[str], above: list[list[str]]) -> list[str]:
    """Headings that repeat, each under the highest row that gives every run of them a name of its own.

    >>> with_names(["Time", "MW", "Mvar", "MW", "Mvar"], [["Site", "", "Ryde", "Menai"]])
    ['Time', 'Ryde (MW)', 'Ryde (Mvar)', 'Menai (MW)', 'Menai (Mvar)']
    """
    runs = _runs(cells) if above else []
    for row in above if len(runs) > 1 else ():
        written = [{tidy(row[column]) for column in run if column < len(row)} - {""} for run in runs]
        shared = set.intersection(*written)
        names = [[name for name in own - shared if not ROW_LABEL.fullmatch(name)] for own in written]
        if all(len(own) == 1 for own in names) and len({own[0] for own in names}) == len(runs):
            by_column = {column: own[0] for run, own in zip(runs, names, strict=True) for column in run}
            return [_named(by_column.get(column, ""), cell) for column, cell in enumerate(cells)]
    return cells


def _runs(cells: list[str]) -> list[list[int]]:
    """The columns of each series. A new one starts when a heading comes round again."""
    counts = Counter(cells)
    runs: list[dict[str, int]] = []
    for column, cell in enumerate(cells if len(counts) < len(cells) else ()):
        is_repeated = counts[cell] > 1 and cell[:1].isalpha() and other_measure(cell) is None
        if is_repeated or unit_named(cell):
            if not runs or cell.lower() in runs[-1]:
                runs.append({})
            runs[-1][cell.lower()] = column
    return [list(run.values()) for run in runs]


def _named(name: str, heading: str) -> str:
    if name and squash(heading) == "value":
        return name
    return f"{name} ({heading})" if name else heading


def _unmerged(cells: list[str], below: list[str]) -> list[str]:
    """A name that spans its MW and its Mvar is saved over the first of them only."""
    units = [unit_named(cell) for cell in below]
    stated = [unit for unit in units if unit]
    if len(set(stated)) in (1, len(stated)):
        return cells
    filled = cells + [""] * (len(below) - len(cells))
    for column in range(1, len(below)):
        if not filled[column] and units[column] and units[column - 1]:
            filled[column] = filled[column - 1]
    return filled


def _is_unit_row(row: list[str], above: list[str]) -> bool:
    units = 0
    for cell, heading in zip(row, above + [""] * len(row), strict=False):
        cell = "" if cell.strip() == "-" else cell.strip()
        is_unit = cell[:1] in ("(", "[") or unit_named(cell) or OTHER_UNITS.fullmatch(cell)
        if any(letter.isdigit() for letter in cell[:2]) or (cell and bool(heading) != bool(is_unit)):
            return False
        units += bool(is_unit)
    return units > 0
