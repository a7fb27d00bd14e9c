"""Compare names and headings as people would: without regard to case, spacing or invisible marks."""

import re
import unicodedata
from functools import lru_cache

INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
# Control codes could drive a terminal; East Asian keyboards type wide digits.
PLAIN = {
    **INVISIBLE,
    **dict.fromkeys([*range(32), *range(127, 160)], 32),
    **{0xFF10 + n: 48 + n for n in range(10)},
    **{0xFF0D: ord("-"), 0xFF0E: ord(".")},
}
LOOK_ALIKES = str.maketrans("\u2010\u2011\u2012\u2013\u2014\u2212\u2018\u2019", "------''")
MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "nan", "nat", "null", "none", "missing", "no data", "-", "--", "\u2013"}
    | {"\u2014", "?", ".", "\\n", "<na>", "#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#null!"}
)
FOOTNOTE = re.compile(
    r"#|\*|```|\u00a9|(sources?|notes?) ?:|end of (report|file|data)|copyright|\(?\d+ (rows?|records?)\b"
    r"|(report )?(generated|exported|printed|created|downloaded)\b",
    re.IGNORECASE,
)
SUMMARY_LABEL = re.compile(
    r"((grand |sub.?)?totals?|sum|average|mean|max(imum)?|min(imum)?|count):?", re.IGNORECASE
)


def tidy(text: str) -> str:
    """The text as it should be shown.

    >>> tidy(" North\\u00a0 Ryde ")
    'North Ryde'
    """
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", text.translate(PLAIN))
    text = " ".join(text.split())
    # Spreadsheets keep leading zeros by saving ="007".
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def is_missing(text: str) -> bool:
    return tidy(text).lower() in MISSING


@lru_cache(maxsize=65536)
def name_key(name: str) -> str:
    """Names with one key are one name. Leading zeros go, since spreadsheets drop them.

    >>> name_key(" NORTH  ryde") == name_key("North Ryde"), name_key("066037")
    (True, '66037')
    """
    key = unicodedata.normalize("NFKC", tidy(name)).casefold().translate(LOOK_ALIKES)
    key = key.removesuffix(".") or key
    return (key.lstrip("0") or "0") if key.isdigit() else key


@lru_cache(maxsize=65536)
def words(heading: str) -> tuple[str, ...]:
    """
    >>> words("Load (kW)"), words("T.Max")
    (('load', 'kw'), ('t', 'max'))
    """
    return tuple(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", tidy(heading)).casefold()))


def snake(heading: str) -> str:
    return "_".join(words(heading))


def squash(heading: str) -> str:
    """
    >>> squash("Connection Point") == squash("connection_point") == squash("ConnectionPoint")
    True
    """
    return "".join(words(heading))


def vocabulary(text: str) -> tuple[str, ...]:
    """Squashed headings from a list written with spaces, in order of preference."""
    return tuple(squash(entry) for entry in text.split())


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def quoted(text: object, limit: int = 60) -> str:
    """A user's text, cut short and made printable, to stand in a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[: limit + 1]).strip()
    return f"'{shown[:limit]}...'" if len(shown) > limit else f"'{shown}'"


def listed(names: list[str], limit: int = 6) -> str:
    """
    >>> listed(["a", "b", "c"], limit=2)
    "'a', 'b' and 1 more"
    """
    shown = ", ".join(quoted(name) for name in names[:limit])
    return shown + (f" and {len(names) - limit:,} more" if len(names) > limit else "")


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "row"), counted(1200, "row")
    ('1 row', '1,200 rows')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
