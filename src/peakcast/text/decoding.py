"""The one place where bytes become text."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

from peakcast.problems import Problem
from peakcast.text.names import quoted

CHUNK_BYTES = 16 * 2**20
MAX_LINE_BYTES = 2**20
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_ASCII = re.compile(r"[^\x00-\x7f]")
# Western languages never have this many accented letters in a row.
OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
# What Windows saves "ANSI" text as, where that is not Western European.
CODE_PAGES = {
    country: page
    for page, countries in {
        "cp1250": "AL BA CZ HR HU PL RO SI SK",
        "cp1251": "BG BY KZ MK RS RU UA",
        "cp1253": "CY GR",
        "cp1254": "TR",
        "cp1255": "IL",
        "cp1256": "AE EG IR JO KW OM QA SA",
        "cp1257": "EE LT LV",
        "cp1258": "VN",
        "cp874": "TH",
        "cp932": "JP",
        "cp949": "KR",
        "cp950": "HK TW",
        "gb18030": "CN",
    }.items()
    for country in countries.split()
}


class UnreadableTextError(ValueError):
    def __init__(self, message: str, remedy: str, line: int | None = None) -> None:
        super().__init__(message, remedy, line)
        self.message, self.remedy, self.line = message, remedy, line


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zero bytes between letters."""
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2], start[1:400:2]
    if odd.count(0) > 0.6 * len(odd) and even.count(0) < 0.1 * len(even):
        return "utf-16-le"
    if even.count(0) > 0.6 * len(even) and odd.count(0) < 0.1 * len(odd):
        return "utf-16-be"
    return None


class Decoder:
    """Turns any usual encoding and line ending into UTF-8 with line feeds."""

    def __init__(self, country: str | None = None) -> None:
        self.country = country
        self.code_page: str | None = None
        self.example = ""
        self.is_guess = False

    def text(self, stream: IO[bytes]) -> str:
        return b"".join(chunk for _, chunk in self.chunks(stream)).decode()

    def document(self, content: bytes) -> str:
        """Text in which lines mean nothing, and so may be of any length."""
        narrow = b"".join(_narrowed(io.BytesIO(content))).removeprefix(codecs.BOM_UTF8)
        return self._as_utf8(narrow).decode()

    def remarks(self, file: str) -> list[Problem]:
        """Show a sample of any text that was not UTF-8, since only its author can tell if it is right."""
        if not self.code_page:
            return []
        example = re.search(r"[^,;\t]{0,20}[^\x00-\x7f][^,;\t]{0,20}", self.example)
        shown = quoted(example[0] if example else "")
        message = f"The text is not UTF-8. Read as {self.code_page}, it has {shown}."
        remedy = "If that looks wrong, save the file as UTF-8."
        return [Problem(file, message, remedy, severity="warning" if self.is_guess else "note")]

    def chunks(self, stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
        """Runs of whole lines, each with the number of its first line."""
        line, chunk = 1, b""
        for following in _whole_lines(_narrowed(stream)):
            # Counted only now, since most files are one chunk.
            line, chunk = line + chunk.count(b"\n"), following
            if b"\r" in chunk:
                chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            _refuse_non_text(chunk, line)
            if not chunk.isascii():
                # Files joined end to end have a byte-order mark at each join.
                chunk = self._as_utf8(chunk.replace(codecs.BOM_UTF8, b""))
            yield line, chunk

    def _as_utf8(self, chunk: bytes) -> bytes:
        try:
            chunk.decode()
        except UnicodeDecodeError:
            return b"\n".join(self._line_as_utf8(line, chunk) for line in chunk.split(b"\n"))
        return chunk

    def _line_as_utf8(self, line: bytes, chunk: bytes) -> bytes:
        """Line by line, because a file that two programs wrote to can be in two encodings."""
        try:
            line.decode()
        except UnicodeDecodeError:
            self.code_page = self.code_page or self._choose_code_page(chunk)
            text = line.decode(errors="replace")
            # Good UTF-8 with a stray byte in it is still UTF-8.
            if not (
                self.code_page == "cp1252" and 1 < len(NOT_ASCII.findall(text)) > 2 * text.count("\ufffd")
            ):
                text = line.decode(self.code_page, errors="replace")
            self.example = self.example or text
            return text.encode()
        return line

    def _choose_code_page(self, chunk: bytes) -> str:
        """The country's own if it fits: detection from a few names is unreliable, so it comes second."""
        usual = CODE_PAGES.get(self.country or "", "cp1252")
        try:
            chunk.decode(usual)
            self.is_guess = usual == "cp1252" and bool(OTHER_SCRIPT.search(chunk))
        except UnicodeDecodeError:
            self.is_guess = True
        if not self.is_guess:
            return usual
        from charset_normalizer import from_bytes

        candidates = sorted({*CODE_PAGES.values(), "cp1252", "cp850", "mac_roman"})
        best = from_bytes(chunk[: 2**18], cp_isolation=candidates).best()
        return best.encoding if best else usual


def _narrowed(stream: IO[bytes]) -> Iterator[bytes]:
    block = stream.read(CHUNK_BYTES)
    encoding = wide_encoding(block)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    while block:
        following = stream.read(CHUNK_BYTES)
        try:
            narrow = decoder.decode(block, final=not following).encode() if decoder else block
        except UnicodeError:
            message = f"The file starts as {str(encoding).upper()} text but is damaged or cut short."
            raise UnreadableTextError(message, "Save it again, as UTF-8.") from None
        # Old programs close a file with Ctrl-Z or pad it with zeros.
        yield narrow if following else narrow.rstrip(b"\x00\x1a")
        block = following


def _whole_lines(blocks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for block in blocks:
        block = rest + block
        cut = (block.rfind(b"\n") + 1) or (block.rfind(b"\r", 0, -1) + 1)
        if len(block) - cut > MAX_LINE_BYTES:
            cut = len(block)
        if cut:
            yield block[:cut]
        rest = block[cut:]
    if rest:
        yield rest + b"\n"


def _refuse_non_text(chunk: bytes, line: int) -> None:
    if (place := chunk.find(b"\x00")) >= 0:
        remedy = "Export it again, as CSV, Excel or Parquet."
        raise UnreadableTextError(
            "The file is not text, or is damaged.", remedy, line + chunk.count(b"\n", 0, place)
        )
    start = 0
    while start + MAX_LINE_BYTES < len(chunk):
        end = chunk.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)
        if end < 0:
            message = f"The line is longer than the limit of {MAX_LINE_BYTES:,} bytes."
            remedy = "Check that the file is a table, with a row on each line."
            raise UnreadableTextError(message, remedy, line + chunk.count(b"\n", 0, start))
        start = end + 1
