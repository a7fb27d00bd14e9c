"""What the rows above a header state. A statement ends its clause; anything else is said in passing."""

import re

from peakcast.inputs.cells.units import PREFIXED, UNITS, Unit

CLAUSE_END = r"(?= ?(?:$|[,;.|]|[-\u2013] (?!\d)|\d{4}|\w+: |(?:for|by|at|per|from|and|unless)\b))"
MENTIONED_UNIT = re.compile(rf"(?<![\d.] )\b({PREFIXED})\b", re.IGNORECASE)
STATED_UNIT = re.compile(
    rf"(?:\bin|\b(?:units?|einheit) ?[:=]?|[(\[]) ?({PREFIXED})\b[)\]]?(?:{CLAUSE_END}| \()",
    re.IGNORECASE | re.MULTILINE,
)
STATED_CLOCK = re.compile(
    r"\b(?:times|timestamps|time ?zone) ?[:=]? (?:are )?(?:in )?"
    rf"((?:utc|gmt|utc/gmt) ?[-+]\d\d?(?::?\d\d)?|utc|aest|nem time|[cew]et ?/ ?[cew]est|"
    rf"[a-z]+/[a-z_/]+)(?: \(\S+\))?{CLAUSE_END}",
    re.IGNORECASE | re.MULTILINE,
)
# Open-Meteo opens with a small table of its own, whose last cells are the offset and two names for it.
OWN_TABLE = re.compile(r"utc_offset_seconds timezone timezone_abbreviation\n.* (\S+) \S+\n")


def stated_units(title: str) -> set[Unit]:
    """Units of real power or energy.

    >>> [unit.symbol for unit in stated_units("Ratings in MVA, loads in kW. Those in MW are elsewhere")]
    ['kW']
    """
    return _active(STATED_UNIT.findall(title))


def mentioned_units(title: str) -> set[Unit]:
    return _active(MENTIONED_UNIT.findall(title))


def _active(symbols: list[str]) -> set[Unit]:
    return {unit for symbol in symbols if (unit := UNITS[symbol.lower()]).quantity == "active"}


def clock_label(title: str) -> str:
    """
    >>> clock_label("All times are in UTC+10."), clock_label("Time zone: UTC (converted to local)")
    ('utc+10', '')
    """
    found = STATED_CLOCK.search(title)
    found = found or OWN_TABLE.search(title)
    return "" if not found else "utc" if found[1].lower() == "gmt" else found[1].lower()
