"""Readings that their own file disowns: a historian's state in place of a number, or a flag beside it."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from peakcast.inputs.cells.bad_states import PLANT_STATES, is_bad_state
from peakcast.inputs.cells.distinct import distinct, parse_distinct
from peakcast.inputs.cells.units import split_unit
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.text.names import quoted, squash

FLAG_HEADING = re.compile(r"(.*?)(opc|data)?(quality|status|flag)(flag|code)?")
# An OPC quality is bad when its top two bits are clear; an OPC UA status, when its top bit is set.
OPC_UNCERTAIN, OPC_BAD_STATUS = 64, 2**31


def find_flags(header: Header, value_columns: Sequence[int]) -> dict[int, list[int]]:
    """Each column of flags, and the places among `value_columns` of those that it speaks for."""
    stems = {
        column: found[1]
        for column, key in enumerate(header.keys)
        if column not in value_columns and (found := FLAG_HEADING.fullmatch(key))
    }
    places: dict[str, list[int]] = {"": list(range(len(value_columns)))}
    for place, column in enumerate(value_columns if stems else ()):
        for name in {header.keys[column], squash(split_unit(header.cells[column])[0])} - {""}:
            places.setdefault(name, []).append(place)
    flags = {column: places[stem] for column, stem in stems.items() if stem in places}
    # A plain heading that repeats follows each series in turn.
    for column in flags:
        if not stems[column] and header.keys.count(header.keys[column]) > 1:
            flags[column] = [place for place, own in enumerate(value_columns) if own == column - 1]
    return flags


def without_flagged(
    sheet: Sheet, header: Header, block: Block, flags: dict[int, list[int]], values: np.ndarray
) -> np.ndarray:
    for column, places in flags.items():
        is_bad_flag = partial(_is_bad_flag, header.keys[column])
        is_bad = parse_distinct(block.columns[column], is_bad_flag, False, bool)[0]
        if is_bad.any() and not np.isnan(values[places][:, is_bad]).all():
            values = values if values.flags.writeable else values.copy()
            values[np.ix_(np.array(places), np.flatnonzero(is_bad))] = np.nan
            for flag in distinct(block.columns[column].filter(is_bad))[0]:
                heading = quoted(header.cells[column])
                sheet.say("note", f"Readings with {quoted(flag)} under {heading} are missing.")
    return values


def _is_bad_flag(key: str, text: str) -> bool:
    if "opc" in key and text.strip().isdigit():
        return int(text) < OPC_UNCERTAIN if "quality" in key else int(text) >= OPC_BAD_STATUS
    return is_bad_state(text) and ("quality" in key or squash(text) not in PLANT_STATES)
