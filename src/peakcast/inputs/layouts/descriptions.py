"""Layouts that are data: those in publishers.yml, and a study's own. Each is a set of a file's settings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files

import yaml

from peakcast.inputs.options import Description, Options, stated
from peakcast.inputs.sheets.sheet import SAMPLE_ROWS, TITLE_LETTERS, Header, Sheet
from peakcast.inputs.sheets.stacked_tables import is_data_row
from peakcast.settings.inputs import MeterSettings, WeatherSettings
from peakcast.text.names import tidy

# After this many rows of numbers in a row, the header has been passed.
DATA_RUN = 4


@cache
def publishers(section: str) -> Mapping[str, Description]:
    text = (files(__package__) / "publishers.yml").read_text(encoding="utf-8")
    written = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    model = WeatherSettings if section == "weather" else MeterSettings
    return model.model_validate({"layouts": written[section]}).layouts


def describe(sheet: Sheet) -> str:
    """Give the sheet the settings of the first layout that fits it, and return its name, or ''."""
    options = sheet.options
    found = find_description(
        sheet,
        {
            **options.layouts,
            **{name: one for name, one in publishers(options.section).items() if name not in options.layouts},
        },
    )
    if found:
        sheet.use(_combined(options, *found[1:]))
    elif options.section == "meter" and (weather := find_description(sheet, publishers("weather"))):
        # Its columns of numbers would pass for points.
        sheet.say(
            "warning", f"This looks like {weather[0]} data, in the wrong folder.", "Move it to weather/."
        )
    return found[0] if found else ""


def find_description(
    sheet: Sheet, known: Mapping[str, Description]
) -> tuple[str, Description, Header | None] | None:
    """With the header, where it is the headings that were recognised."""
    rows = list(_opening_rows(sheet))
    for name, described in known.items() if rows else ():
        wanted = described.recognise
        if wanted.file and not re.search(wanted.file, sheet.file):
            continue
        candidates: Sequence[Header | None] = [*rows] if wanted.headings else [None]
        for header in candidates:
            if header and not all(header.matching(heading) is not None for heading in wanted.headings):
                continue
            title = header.title if header else f"{rows[-1].title}{' '.join(rows[-1].cells)}"
            below = _as_lines(header.sample if header else [rows[0].cells]) if wanted.row else ""
            if re.search(wanted.title or "", title) and re.search(wanted.row or "", below, re.MULTILINE):
                return name.split(" / ")[0], described, header
    return None


def _as_lines(rows: list[list[str]]) -> str:
    return "\n".join(",".join(cell.strip() for cell in row) for row in rows)


def _opening_rows(sheet: Sheet) -> Iterator[Header]:
    title, run = "", 0
    for index, (line, raw) in enumerate(sheet.head):
        cells = [tidy(cell) for cell in raw]
        if (
            (is_data := is_data_row(cells))
            and line >= (sheet.header_line or 0)
            and (run := run + 1) > DATA_RUN
        ):
            return
        run *= is_data
        # Only the first row of a run of numbers can be a header, as one of times is.
        if line >= (sheet.header_line or 0) and run <= 1:
            below = [row for _, row in sheet.head[index + 1 : index + 1 + SAMPLE_ROWS]]
            yield Header(cells, line, title, below, sheet.file)
        title = f"{title}{' '.join(cells[:200])}\n"[:TITLE_LETTERS]


def _combined(options: Options, described: Description, header: Header | None) -> Options:
    """A layout knows better than the folder's settings, and a pattern for the file better still.

    The study's own columns and names are choices and not facts, so those stand.
    """
    given = stated(described)
    columns = given.pop("columns", {})
    if header:
        given["header_row"] = header.line
        columns = {
            part: heading
            for own in (columns, options.columns)
            for part, heading in own.items()
            if header.matching(heading) is not None
        }
    else:
        columns = columns | options.columns
    chosen = {"columns": columns, "name_pattern": options.name_pattern or given.get("name_pattern")}
    where = {"where": given.get("where", {}) | options.where}
    return replace(options.overlaid(given | options.own | chosen | where), usual=stated(described.usual))
