"""Text with cells split by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, cached_property
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv

from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import Block, Header, Row, Sheet
from peakcast.problems import Problem
from peakcast.text.decoding import Decoder, UnreadableTextError

# In order of preference: a file of decimal commas splits evenly on its commas too.
SEPARATORS = ("\t", ";", ",", "|")
SNIFFED_LINES = 200
SplitChunk = tuple[int, bytes, int, list[pa.Array] | None]
"""The first line's number, the text, where that line starts in it, and the columns unless it is ragged."""


class TextSheet(Sheet):
    def __init__(self, member: Member, options: Options) -> None:
        super().__init__(member.file, options)
        self.member = member
        self.decoder = Decoder(options.country)
        chunks = self._decode()
        first = list(islice(chunks, 3))
        # A file of one chunk, and a last line with no ending, is decoded once.
        self._whole = first if len(first) < 3 else None
        self._start = b"".join(chunk[: 2**22] for _, chunk in first[:2])

    @cached_property
    def separator(self) -> str:  # type: ignore[override]
        lines = islice(_lines(self._start), (self.header_line or 1) - 1, None)
        return sniff_separator(list(islice(filter(str.strip, lines), SNIFFED_LINES)))

    @property
    def header_line(self) -> int | None:
        """BADC-CSV has hundreds of lines about its columns, and then one that says `data`."""
        found = self._start.startswith(b"Conventions") and re.search(rb"(?m)^data[,;\t]*$", self._start)
        return self.options.header_row or (self._start.count(b"\n", 0, found.end()) + 2 if found else None)

    def _decode(self) -> Iterator[tuple[int, bytes]]:
        try:
            with self.member.open() as stream:
                yield from self.decoder.chunks(stream)
        except UnreadableTextError as error:
            self.refuse(error.message, error.remedy, error.line)

    def _chunks(self) -> Iterator[tuple[int, bytes]]:
        return self._decode() if self._whole is None else iter(self._whole)

    def remarks(self) -> list[Problem]:
        return [*self.decoder.remarks(self.place), *super().remarks()]

    def first_rows(self) -> Iterator[Row]:
        return self._split(_lines(self._start), 1, strict=False)

    def lines(self) -> Iterator[str]:
        return (line for _, chunk in self._chunks() for line in _lines(chunk))

    def rows(self) -> Iterator[Row]:
        return self._split(self.lines(), 1)

    def _split(self, lines: Iterator[str], first: int, strict: bool = True) -> Iterator[Row]:
        if self.separator == " ":
            yield from ((line, text.split()) for line, text in enumerate(lines, first) if text.strip())
            return
        # A space after a closing quote is harmless, but strict reading would stop at it.
        spaced = re.compile(f'" +(?={re.escape(self.separator)}|$)')
        lines = (spaced.sub('"', text) if '" ' in text else text for text in lines)
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=strict)
        done = 0
        try:
            for cells in reader:
                if "".join(cells).strip():
                    yield first + done, cells
                done = reader.line_num
        except csv.Error:
            message = "A quotation mark here is never closed, or a cell is far too long."
            self.refuse(message, 'Close it, or write "" for a quotation mark inside a cell.', first + done)

    def blocks(self, header: Header) -> Iterator[Block]:
        """Arrow splits each chunk. Only one that is ragged goes through Python, which knows the lines."""
        width = len(header.cells)
        chunks = self._split_chunks(header)
        for line, chunk, start, columns in chunks if self._whole else _read_ahead(chunks):
            if columns is not None:
                yield Block(columns, np.arange(line, line + len(columns[0])))
            else:
                yield from self.blocks_of(self._split(_lines(chunk[start:]), line), width)

    def _split_chunks(self, header: Header) -> Iterator[SplitChunk]:
        below = next((line for line, _ in self.head if line > header.line), None)
        for line, chunk in self._chunks() if below else ():
            start = 0
            while below and line < below and start < len(chunk):
                start, line = chunk.index(b"\n", start) + 1, line + 1
            if start < len(chunk):
                yield line, chunk, start, self._split_evenly(chunk, start, len(header.cells))

    def _split_evenly(self, chunk: bytes, start: int, width: int) -> list[pa.Array] | None:
        has_quotes = b'"' in chunk
        if self.separator == " " or (has_quotes and f'{self.separator} "'.encode() in chunk):
            return None
        names = [str(index) for index in range(width)]
        try:
            table = pyarrow.csv.read_csv(
                pa.BufferReader(pa.py_buffer(chunk)[start:]),
                pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(chunk) + 1),
                pyarrow.csv.ParseOptions(delimiter=self.separator, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(
                    column_types=dict.fromkeys(names, pa.string()),
                    null_values=[""],
                    strings_can_be_null=True,
                    check_utf8=False,
                ),
            )
        except pa.ArrowInvalid:
            return None
        if has_quotes and table.num_rows != chunk.count(b"\n", start):
            return None
        return [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table]


def _read_ahead(chunks: Iterator[SplitChunk]) -> Iterator[SplitChunk]:
    """A second core splits the next chunk of a large file while this one's cells are read."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, chunks, None)
        while chunk := coming.result():
            coming = pool.submit(next, chunks, None)
            yield chunk


def _lines(chunk: bytes) -> Iterator[str]:
    return (line.decode(errors="replace") for line in io.BytesIO(chunk))


def sniff_separator(lines: list[str]) -> str:
    """The separator that splits the most lines into the same number of cells.

    >>> sniff_separator(["Exported, at last", "point;mw", "A;1,5"]), sniff_separator(["name", "North Ryde"])
    (';', ',')
    """
    if lines and (stated := re.fullmatch(r'"?sep=([,;|\t])"?[,;]*\n?', lines[0], re.IGNORECASE)):
        return stated[1]
    bare = [re.sub(r'"[^"]*"', "", line[:4000]) if '"' in line else line[:4000] for line in lines]

    @cache
    def evenness(separator: str) -> tuple[int, int]:
        counts = Counter(count for line in bare if (count := line.count(separator)))
        return counts.total(), max(counts.values(), default=0)

    best = max(SEPARATORS, key=evenness)
    in_columns = sum(bool(re.match(r" *(\d{8}|\d{4} +\d{1,3}|\d{1,3} +\d{4}) +-?\d", line)) for line in bare)
    # Columns parted by spaces: rows that end in a number, and have none of the separators.
    tail = [] if any(best in line for line in bare[-40:]) else bare[-40:]
    if (
        in_columns > evenness(best)[0]
        or sum(bool(re.search(r"\d +-?[\d.]+\s*$", line)) for line in tail) > 20
    ):
        return " "
    return best if evenness(best)[0] else ","
