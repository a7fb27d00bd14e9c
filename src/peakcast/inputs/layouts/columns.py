"""Find a layout's columns by their headings, and read them, naming the line of any bad cell."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NoReturn

import numpy as np
import pyarrow as pa

from peakcast.inputs.cells.bad_states import is_bad_state
from peakcast.inputs.cells.distinct import as_text, distinct, parse_distinct
from peakcast.inputs.cells.numbers import is_number, parse_number, parse_numbers
from peakcast.inputs.cells.stamps import suggested_format
from peakcast.inputs.options import Options, fits
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.text.names import counted, is_missing, listed, quoted, tidy

Rows = np.ndarray | slice


def find_column(header: Header, options: Options, part: str, names: Sequence[str] = ()) -> int | None:
    """The column that study.yml names for this part if the file has it, else one with a usual heading."""
    mapped = {key: header.matching(heading) for key, heading in options.columns.items()}
    if mapped.get(part) is not None:
        return mapped[part]
    taken = {header.keys[column] for column in mapped.values() if column is not None}
    return header.find(name for name in names if name not in taken)


def doubt_mapping(sheet: Sheet, header: Header) -> None:
    """A mapping that half fits a file is probably misspelt."""
    absent = [heading for heading in sheet.options.columns.values() if header.matching(heading) is None]
    if 0 < len(absent) < len(sheet.options.columns):
        message = f"`{sheet.options.section}.columns` names {listed(absent)}, which this file does not have."
        sheet.say("warning", message, f"Its columns are {listed(header.cells, 12)}.", header.line)


def refuse_twins(sheet: Sheet, header: Header, columns: Sequence[int | None]) -> None:
    for column in columns:
        if column is not None and header.keys[column] and header.keys.count(header.keys[column]) > 1:
            refuse_twin(sheet, header, header.cells[column])


def refuse_twin(sheet: Sheet, header: Header, heading: str) -> NoReturn:
    numbered = [
        cell if cell not in header.cells[:at] else f"{cell} {at + 1}" for at, cell in enumerate(header.cells)
    ]
    mend = {"header_row": header.line, "header": numbered} if len(numbered) <= 12 else {}
    message = f"More than one column is headed {quoted(heading)}."
    sheet.refuse(message, "Rename or remove all but one.", header.line, **mend)


def holds_numbers(header: Header, column: int) -> bool:
    """Whether the column's first cells are mostly numbers, or all blank."""
    examples = [cell for cell in header.examples(column) if not (is_missing(cell) or is_bad_state(cell))]
    return sum(map(is_number, examples)) >= len(examples) / 2


def readings(sheet: Sheet, header: Header, block: Block, columns: Sequence[int]) -> np.ndarray:
    """As `numbers`, under the settings `missing` and `value_pattern`."""
    options = sheet.options
    marks = {mark.casefold() for mark in options.missing}
    codes = [float(mark) for mark in marks if re.fullmatch(r"[-+]?\d+(\.\d*)?(e[-+]?\d+)?", mark)]

    def number_in(text: str) -> str:
        if (cell := tidy(text)).casefold() in marks:
            return ""
        if not options.value_pattern or not cell:
            return cell
        if not (found := re.search(options.value_pattern, cell)):
            sheet.say("note", "Cells that do not fit the layout's `value_pattern` are missing readings.")
        return (found and found[1]) or ""

    for column in columns if marks or options.value_pattern else ():
        if not pa.types.is_floating(block.columns[column].type):
            texts, places = distinct(block.columns[column])
            block = block.with_column(column, pa.array(map(number_in, texts), pa.string()).take(places))
    values = numbers(sheet, header, block, columns)
    return np.where(np.isin(values, codes), np.nan, values) if codes else values


def chosen_rows(sheet: Sheet, header: Header, block: Block) -> Block:
    """The rows that the setting `where` keeps. A column that the file lacks keeps them all."""
    for heading, wanted in sheet.options.where.items():
        if (column := header.matching(heading)) is not None:
            texts, places = distinct(block.columns[column])
            is_kept = np.array([any(fits(tidy(text), one) for one in wanted) for text in texts], bool)[places]
            if not is_kept.all():
                sheet.say("note", f"Only rows with {listed(list(wanted))} under {quoted(heading)} are read.")
                block = block.take(np.flatnonzero(is_kept))
    return block


def numbers(sheet: Sheet, header: Header, block: Block, columns: Sequence[int]) -> np.ndarray:
    """One row of the result for each column asked for, with NaN for blanks."""
    arrays = [block.columns[column] for column in columns]
    if len(arrays) > 1 and len({array.type for array in arrays}) == 1:
        arrays = [pa.concat_arrays(arrays)]
    parsed = [parse_numbers(array, sheet.conventions) for array in arrays]
    values, failed = parsed[0] if len(parsed) == 1 else map(np.concatenate, zip(*parsed, strict=True))
    if failed.any():
        failed = failed & ~_holds_states(sheet, arrays, failed)
    if failed.any():
        failed = failed.reshape(len(columns), -1)
        column = int(failed[:, failed.any(axis=0).argmax()].argmax())
        remedy = "Correct it, or leave the cell empty if the reading is missing."
        refuse_cells(sheet, header, block, columns[column], failed[column], parse_number, remedy, "missing")
    return values.reshape(len(columns), len(block))


def _holds_states(sheet: Sheet, arrays: list[pa.Array], failed: np.ndarray) -> np.ndarray:
    """Which of the cells that are not numbers say that there was no reading."""
    # Weather services write M for missing.
    marks = ("M",) if sheet.options.role == "weather" else ()
    cells = pa.concat_arrays([as_text(array) for array in arrays]).filter(failed)
    found = np.zeros(len(failed), bool)
    found[failed] = parse_distinct(cells, lambda text: is_bad_state(text) or text in marks, False, bool)[0]
    for text in distinct(cells.filter(found[failed]))[0]:
        sheet.say("note", f"Cells that say {quoted(text)} are missing readings.")
    return found


def refuse_cells(
    sheet: Sheet,
    header: Header,
    block: Block,
    column: int,
    failed: np.ndarray,
    parse: Callable[..., Any],
    remedy: str,
    setting: str = "",
) -> NoReturn:
    """The slow path: parse the first bad cell alone, to learn what is wrong with it."""
    row = int(failed.argmax())
    text = as_text(block.columns[column][row : row + 1])[0].as_py()
    try:
        parse(text, sheet.conventions)
        reason = "cannot be read"
    except ValueError as error:
        reason = str(error)
    others = int(failed.sum()) - 1
    more = f" At least {counted(others, 'other cell')} in the column cannot be read." if others else ""
    message = f"{quoted(text)} in column {quoted(header.cells[column])} {reason}.{more}"
    mends = {"missing": [tidy(text)[:60]], "time_format": suggested_format(text, sheet.options)}
    sheet.refuse(message, remedy, block.lines[row], **({setting: mends[setting]} if setting else {}))


def groups(block: Block, columns: Sequence[int | None]) -> Iterator[tuple[tuple[str, ...], Rows]]:
    """The rows of each combination of labels, in the file's order. An absent column's label is ''."""
    labels: list[tuple[str, ...]] = [()]
    codes = None
    for column in columns:
        texts, places = [""], None
        if column is not None:
            raw, places = distinct(block.columns[column])
            texts = [tidy(text) for text in raw]
        if places is None or len(texts) == 1:
            labels = [(*label, texts[0]) for label in labels]
        elif codes is None:
            labels, codes = [(*labels[0], text) for text in texts], places
        else:
            pairs, codes = np.unique(codes.astype(np.int64) * len(texts) + places, return_inverse=True)
            labels = [(*labels[pair // len(texts)], texts[pair % len(texts)]) for pair in pairs.tolist()]
    if codes is None:
        yield labels[0], slice(None)
        return
    order = np.argsort(codes.astype(np.uint16) if len(labels) < 2**16 else codes, kind="stable")
    yield from zip(labels, np.split(order, np.cumsum(np.bincount(codes))[:-1]), strict=True)


def refuse_unnamed(sheet: Sheet, header: Header, column: int, lines: np.ndarray, values: np.ndarray) -> None:
    """For rows whose name is blank: they may be ignored only if they hold nothing."""
    has_value = ~np.isnan(values).reshape(-1, len(lines)).all(axis=0)
    if has_value.any():
        message = f"The row has a value but nothing in column {quoted(header.cells[column])}."
        sheet.refuse(message, "Fill in the name on every row.", lines[has_value.argmax()])
