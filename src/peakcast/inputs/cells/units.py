"""Units of power and energy, and where a heading states one."""

import re
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from peakcast.text.names import tidy

Quantity = Literal["active", "reactive", "apparent"]


@dataclass(frozen=True)
class Unit:
    symbol: str
    quantity: Quantity
    per_mega: float
    is_energy: bool
    is_assumed: bool = False

    def to_mega(self, values: np.ndarray, seconds: np.ndarray | int) -> np.ndarray:
        """Mean MW, Mvar or MVA over intervals of this length.

        >>> UNITS["kwh"].to_mega(np.array([500.0]), 1800)
        array([1.])
        """
        scaled = values if self.per_mega == 1 else values / self.per_mega
        return scaled * (3600 / seconds) if self.is_energy else scaled


BASES: dict[str, Quantity] = {"W": "active", "var": "reactive", "VA": "apparent"}
UNITS = {
    f"{prefix}{base}{hours}".lower(): Unit(f"{prefix}{base}{hours}", quantity, per_mega, bool(hours))
    for prefix, per_mega in {"": 1e6, "k": 1e3, "M": 1.0, "G": 1e-3}.items()
    for base, quantity in BASES.items()
    for hours in ("", "h")
}
MW = UNITS["mw"]
ASSUMED_MW = replace(MW, is_assumed=True)
PREFIXED = r"[kmg](?:w|var|va)h?"
SPELT_OUT = re.compile(r"(kilo|mega|giga)?watts?[ -]?(hours?)?")
# Units that are a multiple of a usual one, as in 万kW and (tens of MW). `Farm (10 MW)` is only a name.
MULTIPLES = {"万": 10**4, "千": 10**3, "tens of": 10, "hundreds of": 100, "thousands of": 1000, "'000": 1000}
MULTIPLE = re.compile(
    rf"[(\[]? ?(?:in )?({'|'.join(MULTIPLES)}|(?<=[(\[])[x\u00d7] ?10+|0[.,]0*1(?= ?[kmg]wh?[)\]])"
    r"|(?:(?<=load [(\[])|(?<=demand [(\[])|(?<=power [(\[])|(?<=value [(\[]))10+) ?([kmg]wh?)\b ?[)\]]?",
    re.IGNORECASE,
)
HEADING_PATTERNS = (
    re.compile(rf"[(\[] ?(?:in )?({PREFIXED}|wh?|varh?|vah?) ?[)\]]", re.IGNORECASE),
    re.compile(rf"(?<![^\W_])({PREFIXED}|wh)$", re.IGNORECASE),
    re.compile(rf"(?<![^\W_])({PREFIXED})(?![^\W_])", re.IGNORECASE),
    re.compile(r"(?<=[a-z])((?:M|K)(?:Wh?|WH|VA[Rr]?|w|wh))$"),
    # A lone W is more often West than watts.
    re.compile(r"(?:^|(?<=power[_ ])|(?<=load[_ ])|(?<=demand[_ ]))(w)(?:atts)?$", re.IGNORECASE),
)


def split_unit(heading: str) -> tuple[str, Unit | None]:
    """A heading without its unit, and the unit.

    >>> [(name, unit and unit.symbol) for name, unit in map(split_unit, ["Load (kW)", "LoadMW", "Ryde W"])]
    [('Load', 'kW'), ('Load', 'MW'), ('Ryde W', None)]
    """
    heading = tidy(heading)
    if found := MULTIPLE.search(heading := heading.replace("\uff08", "(").replace("\uff09", ")")):
        return tidy(f"{heading[: found.start()]} {heading[found.end() :]}"), _multiple(found)
    for pattern in HEADING_PATTERNS:
        if found := pattern.search(heading):
            rest = tidy(f"{heading[: found.start()].removesuffix('.')} {heading[found.end() :]}").strip(
                " _-,:/"
            )
            return rest, UNITS[found[1].lower()]
    return heading, None


def _multiple(found: re.Match[str]) -> Unit:
    """
    >>> split_unit("実績(万kW)")[1].to_mega(np.array([3.0]), 3600), split_unit("Load (10 MW)")[1].symbol
    (array([30.]), '10 MW')
    """
    factor = MULTIPLES.get(found[1].lower()) or float(found[1].strip("xX\u00d7 ").replace(",", "."))
    unit = UNITS[found[2].lower()]
    return replace(unit, symbol=f"{factor:,g} {unit.symbol}", per_mega=unit.per_mega / factor)


def unit_named(text: str) -> Unit | None:
    """
    >>> unit_named("Megawatt hours") == unit_named("(MWh)") == UNITS["mwh"]
    True
    """
    symbol = tidy(text).strip("()[] ").lower()
    if found := MULTIPLE.fullmatch(f"load ({symbol})", len("load ")):
        return _multiple(found)
    if found := SPELT_OUT.fullmatch(symbol):
        symbol = f"{(found[1] or '')[:1]}w{'h' if found[2] else ''}"
    return UNITS.get(symbol)
