"""What the rows above a header state. A statement ends its clause; anything else is said in passing."""

import re

from peakcast.inputs.cells.units import PREFIXED, UNITS, Unit, unit_named

CLAUSE_END = r"(?= ?(?:$|[,;.|]|[-\u2013] (?!\d)|\d{4}|\w+: |(?:for|by|at|per|from|and|unless)\b))"
MENTIONED_UNIT = re.compile(rf"(?<![\d.] )\b({PREFIXED})\b", re.IGNORECASE)
STATED_UNIT = re.compile(
    rf"(?:\bin|\b(?:units?|einheit) ?[:=]?|[(\[]) ?({PREFIXED})\b[)\]]?(?:{CLAUSE_END}| \()",
    re.IGNORECASE | re.MULTILINE,
)
STATED_MULTIPLE = re.compile(
    r"(?:\bunits? ?(?:[:=]|of)|単位 ?[:\uff1a]?|\bin(?= [a-z]+s of)) ?([^,;()\n]{1,14}?[kmg]wh?)\b",
    re.IGNORECASE,
)
CLOCK_REMARK = re.compile(r"\b(?:times|timestamps|hours are|time ?zone)\b([^.;\n]{1,50})")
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


def stated_multiple(title: str) -> Unit | None:
    """
    >>> stated_multiple("Unit: 10 MW").symbol, stated_multiple("Unit 10 MW output")
    ('10 MW', None)
    """
    found = STATED_MULTIPLE.search(title)
    unit = unit_named(found[1]) if found else None
    return unit if unit not in UNITS.values() else None


def clock_remark(title: str) -> str:
    """The rest of a line that is about the clock, and does not say that it is local.

    >>> clock_remark("Load\\nTimes shown in GMT"), clock_remark("Time zone: UTC (converted to local)")
    (' shown in gmt', '')
    """
    found = CLOCK_REMARK.search(title.lower())
    return found[1] if found and not re.search(r"local|[+-] ?\d", found[1]) else ""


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
