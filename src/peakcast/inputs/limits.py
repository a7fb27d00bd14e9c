"""Bounds far above real use, so that a damaged or runaway file is refused quickly."""

MAX_ARCHIVE_DEPTH = 5
MAX_ARCHIVE_MEMBERS = 200_000
# A file on disk may expand to this many times its size, or to the floor if that is more.
MAX_EXPANSION_RATIO = 200
EXPANSION_FLOOR_BYTES = 256 * 2**20
MAX_TAR_HEADER_BYTES = 2**13
MAX_COLUMNS = 20_000
MAX_WORKSHEET_CELLS = 50_000_000
# The header must be among this many first rows, blank ones apart.
MAX_TITLE_ROWS = 100
# JSON, XML and HTML are parsed whole. Their marks are the brackets, commas and tags that make their parts.
MAX_DOCUMENT_BYTES = 100 * 2**20
MAX_DOCUMENT_MARKS = 4_000_000
MAX_DOCUMENT_DEPTH = 50
MAX_DOCUMENT_TABLES = 1_000
MAX_DOCUMENT_CELLS = 20_000_000
MAX_TAG_BYTES = 2**20
