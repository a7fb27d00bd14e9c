"""Which columns hold the names and the readings, and in what unit."""

import re
from dataclasses import dataclass

from peakcast.inputs.cells.quantities import (
    EXPORT_WORDS,
    IMPORT_WORDS,
    direction,
    is_only_flow,
    other_measure,
    split_tag,
)
from peakcast.inputs.cells.titles import stated_multiple, stated_units
from peakcast.inputs.cells.units import ASSUMED_MW, UNITS, Unit, split_unit, unit_named
from peakcast.inputs.layouts.columns import find_column, holds_numbers
from peakcast.inputs.layouts.time_headings import STAMP_WORDS
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import NamedBy
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import quoted, squash, tidy, vocabulary, word_set, words

POINTS = vocabulary(
    "connection_point connection_point_id connection_point_name point point_name point_id zone_substation "
    "substation substation_name substation_id primary_substation primary_substation_name umspannwerk poste "
    "site site_name site_id poc gxp gsp tni feeder feeder_name feeder_id nmi mpan z\u00e4hlpunkt meter "
    "meter_id meter_name load_area zone zone_id zone_name station station_name node bus asset asset_name "
    "asset_id location series primary primary_name tag_name name"
)
REGIONS = vocabulary("region region_id region_name")
CHANNELS = vocabulary(
    "channel generator duid transformer transformer_id transformer_name register obis suffix nmi_suffix "
    "direction flow_direction"
)
REGISTER_HEADINGS = ("channel", "register", "obis", "suffix", "direction")
UNIT_HEADINGS = vocabulary(
    "unit units uom unit_of_measure unit_measure value_units eng_units engineering_units einheit"
)
QUANTITY_HEADINGS = vocabulary("measurement measure quantity parameter variable metric signal analogue type")
READING_WORDS = word_set(
    "value values reading readings load demand power energy consumption usage generation output pv solar "
    "totaldemand netload activepower realpower p last lastgang netzlast leistung wirkleistung wirkarbeit "
    "verbrauch wert puissance valeur 実績 当日実績"
).union(IMPORT_WORDS, EXPORT_WORDS)
QUALIFIERS = word_set(
    "active real net gross total average avg mean actual metered measured integrated interval operational "
    "system electricity electric rooftop grid in meter half hourly "
    "reactive apparent q s inst instantaneous derived"
)
# Columns that exports carry beside the readings, and that must not become connection points.
EXTRAS = re.compile(
    r"(unnamed\d*|index|indexlevel\d|row|rownumber|id|year|month|day|week|weekday|dayofweek|daytype|hour|minute"
    r"|season|period|interval|dst|dstflag|holiday|isholiday|rrp|pf|powerfactor|kv|volts?|voltage|amps?|current"
    r"|frequency|hz|latitude|longitude|lat|lon|temp|tempc|tempf|tmax|tmin|timezone|utcoffset|duration|minutes)"
    r"|.*(quality|flag|status|comments?|notes?|remarks?|price|temperature|humidity)(code|c|f|degc)?"
    r"|.*forecast.*|(.*(rating|capacity|limit))(in)?[km]va"
)
UNCLEAR_MULTIPLE = re.compile(
    r"\b[kmg]wh?\)? ?[x\u00d7*/] ?(10+)\b|\b(10+) ?[x\u00d7*] ?[kmg]wh?\b", re.IGNORECASE
)
NOT_POWER_UNIT = re.compile(
    r"[(\[] ?(\u00b0 ?[cf]|deg ?[cf]|%|m/s|km/h|hpa|w/m.|[$\u20ac\u00a3].*|(eur|usd|aud|gbp)\b.*) ?[)\]]",
    re.IGNORECASE,
)
MEASURE_WITHIN = re.compile(
    r"(?<![a-z])(amps?|amperes?|current|volts?|voltage|frequency|tap)(?![a-z])|[IUV] ?[(\[]k?[AV][)\]]",
    re.IGNORECASE,
)
DECIMAL = re.compile(r"-?\d+[.,]\d*[1-9]\d*")


@dataclass(frozen=True)
class Labels:
    """The columns that tell one series from another."""

    name: int | None
    named_by: NamedBy
    channel: int | None
    unit: int | None

    @property
    def columns(self) -> list[int | None]:
        return [self.name, self.channel, self.unit]


def find_labels(header: Header, options: Options) -> Labels:
    point = find_column(header, options, "connection_point", POINTS)
    # A point that happens to be called Station heads a column of readings, not of names.
    if (
        point is not None
        and sum(bool(DECIMAL.fullmatch(cell)) for cell in header.examples(point)) > len(header.sample) / 2
    ):
        point = find_column(header, options, "connection_point", POINTS[:1])
    # Tag is a historian's name for a series, and German for day.
    tag = header.find(["tag"])
    if point is None and tag is not None and any(split_tag(cell)[1] for cell in header.examples(tag)):
        point = tag
    region = find_column(header, options, "region", REGIONS)
    channel = find_column(header, options, "channel", CHANNELS)
    unit = header.find(UNIT_HEADINGS)
    if unit is None and (found := header.find(QUANTITY_HEADINGS)) is not None:
        unit = found if any(map(unit_named, header.examples(found))) else None
    if unit is not None and options.is_generation and not any(map(unit_named, header.examples(unit))):
        channel, unit = unit if channel is None else channel, None
    if region is not None and (
        point is None or (options.role == "system" and header.keys[point] != POINTS[0])
    ):
        return Labels(region, "region", channel, unit)
    return Labels(point, "file" if point is None else "point", channel, unit)


def is_reading_heading(heading: str) -> bool:
    """Whether a heading names a quantity and not a place.

    >>> [is_reading_heading(heading) for heading in ("MW", "Net load (kW)", "Ryde MW", "Total")]
    [True, True, False, False]
    """
    rest, unit = split_unit(heading)
    said = set(words(rest))
    if not said <= READING_WORDS | QUALIFIERS:
        return False
    return bool(said & READING_WORDS) or (unit is not None and not said & {"total", "system"})


def is_extra(heading: str) -> bool:
    return not squash(heading) or bool(EXTRAS.fullmatch(squash(heading)))


def settle_unit(sheet: Sheet, header: Header, stated: Unit | None) -> Unit:
    """What the column says, then study.yml, then the title, then what the publisher uses."""
    setting = UNITS[sheet.options.unit.lower()] if sheet.options.unit else None
    usual = UNITS.get(sheet.options.usual.get("unit", "").lower())
    _doubt_multiple(sheet, header, stated)
    if stated and stated.quantity == "reactive":
        sheet.refuse(
            f"The readings are in {stated.symbol}.", "Supply real power or energy, such as MW or kWh."
        )
    if (
        stated
        and setting
        and stated.quantity == "active"
        and stated.symbol != setting.symbol
        and sheet.options.role == "meter"
    ):
        message = f"The file says {stated.symbol}, so `meter.unit: {setting.symbol}` does not apply to it."
        sheet.say("warning", message, "If the file is wrong, correct its heading.")
    if not stated and setting and not sheet.options.scale and (multiple := stated_multiple(header.title)):
        message = f"The title says {multiple.symbol}, but `meter.unit: {setting.symbol}` is used."
        sheet.say("warning", message, "If the title is right, remove the setting or add `scale`.")
    unit = stated or setting or _title_unit(sheet, header) or usual
    if unit is None:
        sheet.say("warning", "The file does not state its unit, so MW is assumed.", "Set `meter.unit`.")
    return unit or ASSUMED_MW


def _doubt_multiple(sheet: Sheet, header: Header, stated: Unit | None) -> None:
    """`MW x 10` may mean that the numbers were multiplied, or that they must be."""
    scale = abs(sheet.options.scale or 1)
    if scale != 1 and stated and stated.symbol.lower() not in UNITS:
        message = f"The file's unit is {stated.symbol}, and `scale` multiplies it again."
        sheet.say("warning", message, "Remove `scale` if it was meant to do the same.")
    elif scale == 1 and (found := UNCLEAR_MULTIPLE.search("\n".join(header.cells[:200]))):
        message = f"A heading has {quoted(found[0])}, which is not applied."
        sheet.say(
            "warning",
            message,
            "If the numbers are a multiple of the unit, give it.",
            scale=int(found[1] or found[2]),
        )


def _title_unit(sheet: Sheet, header: Header) -> Unit | None:
    multiple = stated_multiple(header.title)
    if len(units := {multiple} if multiple else stated_units(header.title)) != 1:
        return None
    unit = units.pop()
    sheet.say("note", f"Read in {unit.symbol}, as the title says.", "If that is wrong, set `meter.unit`.")
    return unit


def row_unit(sheet: Sheet, text: str, line: int) -> Unit | None:
    """The unit in a row's own cell; None if the cell is blank."""
    if text and unit_named(text) is None:
        remedy = "Use W, kW, MW, Wh, kWh or MWh, and remove rows of other quantities."
        sheet.refuse(f"{quoted(text)} is not a unit of power or energy.", remedy, line, ignore=[text[:60]])
    return unit_named(text)


def group_meaning(
    sheet: Sheet, header: Header, labels: Labels, texts: tuple[str, ...], line: int
) -> tuple[str, Unit | None, int]:
    """The channel and unit that a group of rows states, and its sign: 0 for rows that are not real power."""
    name, channel, unit_text = texts
    if sheet.ignores(*texts):
        return channel, None, 0
    is_other = other_measure(unit_text) == ""
    unit = None if is_other else row_unit(sheet, unit_text, line)
    is_register = labels.channel is not None and header.keys[labels.channel].endswith(REGISTER_HEADINGS)
    flow = _channel_flow(sheet, channel, is_register)
    own_unit = unit_named(channel) if len(channel) > 1 else None
    unit = unit or own_unit or (split_unit(channel)[1] if is_register else None)
    is_other |= is_register and len(channel) > 1 and other_measure(channel) is not None
    if is_other or flow == 0 or (unit and unit.quantity == "reactive"):
        label = quoted(tidy(f"{channel or name} {unit_text}"))
        sheet.say("note", f"Rows of {label} are not real power, and are left out.")
        return channel, unit, 0
    if flow and (flow < 0) != sheet.options.is_generation:
        sheet.say("note", f"Channel {quoted(channel)} flows the other way, and is subtracted.")
        return channel, unit, -1
    # Channels kW and kWh are the same demand twice.
    return "" if own_unit else channel, unit, 1


def _channel_flow(sheet: Sheet, channel: str, is_register: bool) -> int | None:
    """A generator or a bay may well be called B1 or Wool Export, so those need a meter's heading."""
    flow = direction(channel) if is_register or len(channel) > 2 else None
    if flow is None or is_only_flow(channel):
        return flow
    if is_register and direction(" ".join(words(split_unit(channel)[0])[-1:])) is not None:
        return flow
    if flow != (-1 if sheet.options.is_generation else 1):
        sheet.say(
            "warning" if is_register else "note",
            f"{quoted(channel)} is taken for a name, and its readings are added.",
            "If it is a direction or a quantity, label it with that word alone.",
        )
    return None


def measures_other(header: Header, column: int) -> bool:
    """Whether a column is volts, amps or the like. Alone, `Swift Current` is a place."""
    heading = header.cells[column]
    if _is_measure_of_another(header, heading):
        return True
    stem = other_measure(heading)
    if stem is None or split_unit(heading)[1]:
        return False
    if squash(heading) == f"{squash(stem)}a" and f"{squash(stem)}b" in header.keys:
        return False
    named = [split_unit(cell) for cell in header.cells]
    if is_reading_heading(stem) or (stem and any(squash(rest) == squash(stem) for rest, _ in named)):
        return True
    if not any(unit for _, unit in named):
        return False
    # Among other columns of numbers that state no unit, a word that places have too proves nothing.
    return words(heading)[-1] not in ("current", "a", "v") or not any(
        not (unit or is_extra(rest)) and other_measure(rest) is None and _is_filled(header, index)
        for index, (rest, unit) in enumerate(named)
    )


def _is_measure_of_another(header: Header, heading: str) -> bool:
    """As `Ryde Voltage L1` is, beside `Ryde MW`."""
    if not (found := MEASURE_WITHIN.search(heading)) or split_unit(heading)[1]:
        return False
    before = words(heading[: found.start()])
    named = (words(name) for name, unit in map(split_unit, header.cells) if unit and name)
    return any(before[: len(name)] == name for name in named)


def _is_filled(header: Header, column: int) -> bool:
    is_time = STAMP_WORDS.search(header.keys[column])
    return not is_time and bool(header.examples(column)) and holds_numbers(header, column)
