"""Tell what came along with the data from data that could not be read."""

import re
from pathlib import PurePosixPath

from peakcast.text.names import word_set

SYSTEM_FILES = re.compile(
    r"(^|/)(__macosx/|\$recycle\.bin/|\.[^./]|~\$|thumbs\.db$|desktop\.ini$|icon.?$)|zone\.identifier$"
)
DOCUMENTS = word_set(
    ".pdf .doc .docx .odt .rtf .md .rst .htm .html .ppt .pptx .msg .eml .png .jpg .jpeg .gif .svg .bmp "
    ".url .lnk .py .r .sql .sh .bat .ps1 .ipynb .yml .yaml .toml .ini .log .md5 .sha256"
)
LEFTOVERS = frozenset({".bak", ".tmp", ".swp", ".orig", ".wal"})
DATA_SUFFIXES = word_set(
    ".csv .tsv .dat .xls .xlsx .xlsm .xlsb .ods .parquet .pq .duckdb .db .zip .gz .bz2 .xz .7z .rar "
    ".tar .tgz .met .dly "
    ".zst .sqlite .mdb .accdb .feather .arrow .nc .h5 .crdownload .part"
)
# These hold data as often as they describe it.
DOCUMENT_SUFFIXES = word_set(".json .jsonl .ndjson .xml")
NOTES = re.compile(
    r"(read.?me|licen[cs]e|copying|copyright|disclaimer|terms|changelog|data.?dictionary)\b"
    r"|(.*[ _-])?notes?(\.|$|_\d)"
    r"|(.*[ _.-])?(meta.?dat(a|en|os)|manifest|datapackage|schema|stndet|legend|checksums?)(\b|_)"
    r"|(stations|sources|elements|station.?(list|details))\.(txt|json|xml)$"
)
# Prose has a few digits; readings are mostly digits.
DATA_DIGIT_SHARE = 0.25
DATA_DIGITS = 30


def litter_reason(file: str) -> str:
    """Why the name alone shows that a file is not data, or ''.

    >>> litter_reason("meter/a.zip/__MACOSX/._a.csv"), litter_reason("meter/a.csv")
    ('left by an operating system or editor', '')
    """
    name = file.lower()
    suffix = PurePosixPath(name).suffix
    if SYSTEM_FILES.search(name.lstrip("./") if name.startswith("../") else name):
        return "left by an operating system or editor"
    if suffix in LEFTOVERS or name.endswith("~"):
        return "a backup or working file"
    return "a document, picture or script" if suffix in DOCUMENTS else ""


def is_notes(file: str) -> bool:
    return bool(NOTES.match(PurePosixPath(file.lower()).name))


def is_metadata(name: str) -> bool:
    """Whether a file is not even opened, lest its dates and numbers pass for readings."""
    return name.lower().startswith("metadat") or (is_notes(name) and is_document(name))


def is_document(file: str) -> bool:
    return PurePosixPath(file.lower()).suffix in DOCUMENT_SUFFIXES


def looks_like_data(file: str, text: str) -> bool:
    """Whether a file that no layout recognises must be an error, and not just listed."""
    is_named_so = PurePosixPath(file.lower()).suffix in DATA_SUFFIXES
    return not is_notes(file) and (is_named_so or is_mostly_digits(text))


def is_mostly_digits(text: str) -> bool:
    digits = sum(letter.isdigit() for letter in text)
    return digits >= DATA_DIGITS and digits > DATA_DIGIT_SHARE * len("".join(text.split()))
