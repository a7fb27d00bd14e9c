"""A table of cells, whatever it was stored in. Every layout reads one of these."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NoReturn

import numpy as np
import pyarrow as pa

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.limits import MAX_COLUMNS, MAX_TITLE_ROWS
from peakcast.inputs.options import Options, fits
from peakcast.inputs.sheets.stacked_headers import with_names, with_units
from peakcast.problems import InputError, Problem, Severity
from peakcast.text.names import squash, tidy

Row = tuple[int, list[str]]
SAMPLE_ROWS = 30
BLOCK_CELLS = 1_000_000
NAME_ROWS = 4
TITLE_LETTERS = 10_000


@dataclass(frozen=True)
class Header:
    """A row that may be the header, with the text above it and the first rows below."""

    cells: list[str]
    line: int
    title: str
    sample: list[list[str]]
    file: str
    tab: str = ""

    @cached_property
    def keys(self) -> list[str]:
        return [squash(cell) for cell in self.cells]

    def find(self, names: Iterable[str]) -> int | None:
        """The column under the first of these squashed headings that is present."""
        return next((self.keys.index(name) for name in names if name in self.keys), None)

    def has(self, *names: str) -> bool:
        return all(name in self.keys for name in names)

    def matching(self, pattern: str) -> int | None:
        """The column that a setting names."""
        if "*" not in pattern and squash(pattern) in self.keys:
            return self.keys.index(squash(pattern))
        forms = pattern.split("|") if "*" in pattern or "|" in pattern else []
        return next(
            (at for form in forms for at, cell in enumerate(self.cells) if cell and fits(cell, form)), None
        )

    def examples(self, column: int) -> list[str]:
        """The column's first cells that are not empty."""
        return [row[column] for row in self.sample if column < len(row) and row[column]]


@dataclass(frozen=True)
class Block:
    """A run of rows, as one array a column, and the line that each row came from."""

    columns: Sequence[pa.Array]
    lines: np.ndarray

    def __len__(self) -> int:
        return len(self.lines)

    def with_column(self, index: int, column: pa.Array) -> "Block":
        return Block([*self.columns[:index], column, *self.columns[index + 1 :]], self.lines)

    def take(self, rows: np.ndarray) -> "Block":
        return Block([column.take(rows) for column in self.columns], self.lines[rows])


class Sheet(ABC):
    separator = ","
    # Set where the format is one publisher's, and so names the layout.
    format_name = ""
    # Whether a cell that holds an error, such as #N/A, comes out blank.
    hides_errors = False

    def __init__(self, file: str, options: Options, tab: str = "") -> None:
        self.file, self.options, self.tab = file, options, tab
        # A set that keeps its order: a large file says the same thing for every chunk.
        self.problems: dict[Problem, None] = {}
        # Headings that the layout made no use of, to suggest when rows turn out to conflict.
        self.unread: list[str] = []
        # Those of them that take several values within one series.
        self.varying: Callable[[], list[str]] = list
        # The entries of `ignore` that have fitted something.
        self.ignored: set[str] = set()

    def use(self, options: Options) -> None:
        """Take on the options of the layout that the sheet turns out to have."""
        is_at_top = not self.options.header_row and self.head[:1] and self.head[0][0] == options.header_row
        moves_header = options.header_row != self.options.header_row and not is_at_top
        self.options = options
        for stale in ("conventions", *(("head", "separator") if moves_header else ())):
            vars(self).pop(stale, None)

    def ignores(self, *labels: str) -> bool:
        self.ignored.update(entries := self.options.ignoring(*labels))
        return bool(entries)

    @property
    def header_line(self) -> int | None:
        """Where the header is known to be."""
        return self.options.header_row

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Each row that is not blank, as text, with its line number."""

    @cached_property
    def conventions(self) -> Conventions:
        return Conventions(self.options, self.separator)

    @property
    def place(self) -> str:
        return f"{self.file} [{self.tab}]" if self.tab else self.file

    def remarks(self) -> list[Problem]:
        """What is worth saying once the sheet has been read."""
        return [*self.problems, *self.conventions.guesses(self.place)]

    def first_rows(self) -> Iterator[Row]:
        return self.rows()

    @cached_property
    def head(self) -> list[Row]:
        rows, limit = list[Row](), MAX_TITLE_ROWS + SAMPLE_ROWS
        first = self.header_line or 0
        for line, cells in self.first_rows():
            limit += line < first
            if len(rows) == limit:
                break
            if len(cells) > MAX_COLUMNS:
                message = f"The row has {len(cells):,} columns; the limit is {MAX_COLUMNS:,}."
                self.refuse(message, "Split the file, or write a row for each reading.", line)
            rows.append((line, cells))
        return rows

    def headers(self) -> Iterator[Header]:
        """Each row that could be the header, from the top. Units below it or names above are merged in."""
        title, first = "", self.header_line
        start = next(
            (index for index, (line, _) in enumerate(self.head) if line >= (first or 0)), len(self.head)
        )
        for index, (line, raw) in enumerate(self.head[: start + 1 if first else MAX_TITLE_ROWS]):
            above, title = title, f"{title}{tidy(' '.join(raw[:200]))}\n"[:TITLE_LETTERS]
            if index < start:
                continue
            cells = [tidy(cell) for cell in raw]
            below = self.head[index + 1 : index + 1 + SAMPLE_ROWS]
            if below and (merged := with_units(cells, below[0][1])):
                cells, line = merged, below.pop(0)[0]
            elif self.options.role != "table":
                cells = with_names(cells, [row for _, row in self.head[max(0, index - NAME_ROWS) : index]])
            sample = [[cell.strip() for cell in row] for _, row in below]
            yield Header(cells, line, above, sample, self.file, self.tab)

    def blocks(self, header: Header) -> Iterator[Block]:
        """The rows below the header."""
        return self.blocks_of((row for row in self.rows() if row[0] > header.line), len(header.cells))

    def blocks_of(self, rows: Iterator[Row], width: int) -> Iterator[Block]:
        while batch := list(islice(rows, max(1, BLOCK_CELLS // width))):
            fitted = [cells if len(cells) == width else self.fit(cells, width, line) for line, cells in batch]
            columns = [pa.array(column, pa.string()) for column in zip(*fitted, strict=True)]
            yield Block(columns, np.array([line for line, _ in batch]))

    def fit(self, cells: list[str], width: int, line: int) -> list[str]:
        """Pad a short row. A long one is refused: its cells may have slipped along."""
        if any(cell.strip() for cell in cells[width:]):
            remedy = "Put quotes around any cell that holds the separator, such as a decimal comma."
            self.refuse(f"The row has {len(cells)} cells but the header has {width}.", remedy, line)
        return cells[:width] + [""] * (width - len(cells))

    def say(
        self, severity: Severity, message: str, remedy: str = "", line: int | None = None, **mend: Any
    ) -> None:
        self.problems[self.problem(severity, message, remedy, line, **mend)] = None

    def refuse(self, message: str, remedy: str, line: int | None = None, **mend: Any) -> NoReturn:
        raise InputError([self.problem("error", message, remedy, line, **mend)])

    def problem(
        self, severity: Severity, message: str, remedy: str, line: int | None, **mend: Any
    ) -> Problem:
        """`mend` holds the settings that would put it right."""
        remedy = f"{remedy} {self.options.mend(**mend)}" if mend and self.options.role != "table" else remedy
        return Problem(self.place, message, remedy, line and int(line), severity)


class HeldSheet(Sheet):
    """Rows that are already in memory."""

    def __init__(
        self, file: str, options: Options, rows: Iterable[Row], tab: str = "", name: str = ""
    ) -> None:
        super().__init__(file, options, tab)
        self._rows, self.format_name = [row for row in rows if any(row[1])], name

    def rows(self) -> Iterator[Row]:
        return iter(self._rows)
