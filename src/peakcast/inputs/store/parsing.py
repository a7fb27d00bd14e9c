"""Read one file on disk: unpack it, recognise each sheet, and write its series as Parquet."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.files.archives import Unpacker
from peakcast.inputs.files.members import FileRecord, Member
from peakcast.inputs.files.non_data import (
    is_document,
    is_metadata,
    is_mostly_digits,
    is_notes,
    looks_like_data,
)
from peakcast.inputs.grouping import grouped
from peakcast.inputs.layouts.demand import INTERVAL_LAYOUTS
from peakcast.inputs.layouts.descriptions import describe
from peakcast.inputs.layouts.recognition import Layout, recognise
from peakcast.inputs.layouts.unrecognised import has_dated_rows, lacks_weather, unrecognised
from peakcast.inputs.layouts.weather import WEATHER_LAYOUTS
from peakcast.inputs.options import Options
from peakcast.inputs.series.finishing import finish
from peakcast.inputs.series.observations import Observations, doubt_clock, join_runs, shifted
from peakcast.inputs.series.spool import Spool
from peakcast.inputs.sheets.documents import LimitError
from peakcast.inputs.sheets.formats import open_sheets
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.inputs.sheets.stacked_tables import stacked_tables
from peakcast.inputs.store.parquet import PartWriter
from peakcast.inputs.store.sources import Parsed, Source, hashed_id, measures
from peakcast.problems import InputError, Problem
from peakcast.text.names import listed, name_key, quoted, tidy

NOT_DATA, UNREADABLE = "no readings in it", "could not be read"


def parse_file(outer: Member, options: Options, key: str, folder: Path) -> Parsed:
    """Never raises for bad input, and a bad member of an archive does not hide the others' problems."""
    reader = _FileReader(options, key, folder)
    parsed = reader.parsed
    try:
        for member in Unpacker(outer, folder).members():
            reader.read_member(member)
    except InputError as error:
        parsed.problems += error.problems
    finally:
        reader.writer.close()
    reader.excuse_metadata()
    parsed.ignored = sorted(set(parsed.ignored))
    # A gzip has the name of its one member, but the hash to record is that of the bytes on disk.
    own = next((record for record in parsed.files if record.file == outer.file), None)
    own = own or FileRecord(outer.file, options.role, "archive", "read", None, 0)
    members = [record for record in parsed.files if record.file != outer.file]
    parsed.files = [replace(own, sha256=outer.sha256, bytes=outer.size), *members]
    parsed.parts = {name: (folder / name).stat().st_size for name in reader.writer.names}
    return parsed


class _FileReader:
    def __init__(self, options: Options, key: str, folder: Path) -> None:
        self.options, self.key, self.folder = options, key, folder
        self.parsed = Parsed()
        self.undated: list[str] = []
        self.writer = PartWriter(folder)
        self.layouts: tuple[Layout[Any], ...] = (
            WEATHER_LAYOUTS if options.role == "weather" else INTERVAL_LAYOUTS
        )

    def read_member(self, member: Member) -> None:
        name = PurePosixPath(member.file).name
        self.parsed.ignored += (
            ignored := self.options.ignoring(name, name.split(".")[0]) if "." in name else []
        )
        layouts, note = [], "under `ignore`" if ignored else member.skipped
        try:
            if not note and not is_metadata(name):
                layouts = self._read_sheets(member)
        except (_RecognisedError, LimitError) as error:
            self.parsed.problems += error.problems
            note = UNREADABLE
        except InputError as error:
            if looks_like_data(member.file, member.start.decode(errors="replace")):
                self.parsed.problems += error.problems
                note = UNREADABLE
                self.undated += [member.file] if isinstance(error, _UndatedError) else []
            elif is_document(name):
                self.parsed.problems += [replace(one, severity="warning") for one in error.problems[:1]]
        note = note or ("" if layouts else NOT_DATA)
        layout, status = ", ".join(dict.fromkeys(layouts)) or None, "skipped" if note else "read"
        record = FileRecord(
            member.file, self.options.role, layout, status, member.sha256 or None, member.size, note or None
        )
        self.parsed.files.append(record)

    def excuse_metadata(self) -> None:
        """Beside readings in one archive, a table with no run of dates is about them."""
        parsed, undated = self.parsed, set(self.undated)
        if parsed.sources and undated:
            parsed.problems = [
                replace(
                    one,
                    message="It has no run of dates, and is taken for metadata.",
                    remedy="",
                    severity="note",
                )
                if one.file in undated
                else one
                for one in parsed.problems
            ]
            parsed.files = [
                replace(one, note=NOT_DATA) if one.file in undated else one for one in parsed.files
            ]

    def _read_sheets(self, member: Member) -> list[str]:
        layouts, unknown, passed_over, is_dated = list[str](), [], [], False
        for sheet in open_sheets(member, self.options, self.folder):
            wanted = self.options.table
            if (
                wanted
                and sheet.tab
                and name_key(sheet.tab) not in (name_key(wanted), name_key(wanted.split(".")[-1]))
            ):
                passed_over.append(sheet.tab)
            elif sheet.ignores(sheet.tab) or (is_notes(member.file) and not has_dated_rows(sheet)):
                layouts.append("")
            elif read := self._read_tables(sheet):
                layouts += read
            elif sheet.head:
                unknown.append(
                    (unrecognised(sheet), " ".join(" ".join(cells[:50]) for _, cells in sheet.head))
                )
                is_dated |= has_dated_rows(sheet)
            self.parsed.ignored += sorted(sheet.ignored)
        if layouts:
            self.parsed.problems += [
                replace(problem, severity="warning" if is_mostly_digits(text) else "note")
                for problem, text in unknown
            ]
        elif unknown:
            raise (InputError if is_dated else _UndatedError)(problem for problem, _ in unknown)
        elif passed_over:
            mend = self.options.mend(table=passed_over[0])
            remedy = f"Set `{self.options.section}.table` to one of {listed(passed_over, 20)}. {mend}"
            raise InputError(
                [Problem(member.file, f"There is no sheet {quoted(self.options.table)}.", remedy)]
            )
        elif looks_like_data(member.file, "") or is_document(member.file):
            remedy = "If it should hold readings, download or export it again."
            message = (
                "The file holds no table."
                if member.size and is_document(member.file)
                else "The file is empty."
            )
            self.parsed.problems.append(Problem(member.file, message, remedy, severity="warning"))
        return list(filter(None, layouts))

    def _read_tables(self, sheet: Sheet, is_whole: bool = True) -> list[str]:
        """The layouts found. A sheet that fails as one table is tried as several, one below another."""
        options = sheet.options
        described = describe(sheet)
        if not (found := recognise(sheet, self.layouts)):
            if described and options.role == "weather" and lacks_weather(sheet):
                message = f"This {described} product has no temperature or solar exposure."
                self.parsed.problems.append(sheet.problem("warning", message, "Remove it.", None))
                return [described]
            return []
        layout, header = found
        name = sheet.format_name or described or layout.name
        try:
            self._read_table(sheet, name, layout, header)
        except InputError as error:
            tables = stacked_tables(sheet, header) if is_whole and not options.header_row else []
            read = []
            for table in tables:
                table.use(options)
                read.append(self._read_tables(table, is_whole=False))
                if not read[-1]:
                    if has_dated_rows(table):
                        raise _RecognisedError(error.problems) from None
                    self.parsed.problems.append(replace(unrecognised(table), severity="warning"))
            if not any(read):
                raise _RecognisedError(error.problems) from None
            return [name for names in read for name in names]
        return [name]

    def _read_table(self, sheet: Sheet, name: str, layout: Layout[Any], header: Header) -> None:
        settle = sheet.conventions.settle
        if self.options.role == "weather":
            runs = settle(lambda: list(layout.read(sheet, header)))
            doubt_clock(sheet, runs)
            found = list(self._stations(sheet, header, runs))
        else:
            found = list(self._series(sheet, settle(lambda: Spool(layout.read(sheet, header), self.folder))))
        order, pattern = sheet.conventions.order, sheet.options.name_pattern
        taken = pattern and (re.search(pattern, sheet.file) or re.search(pattern, header.title))
        shared: dict[str, Any] = {
            "file": sheet.file,
            "tab": sheet.tab,
            "layout": name,
            "pattern_name": tidy(taken[1] or "") if taken else "",
            "date_order": f"{order.default}?"
            if order.guessed_cell
            else ""
            if sheet.options.date_order
            else next(iter(order.proofs), ""),
        }
        self.parsed.sources += [Source(**shared, **own) for own in found]
        if self.options.name_pattern and not taken and any(not own["name"] for own in found):
            sheet.say(
                "warning",
                "`name_pattern` does not fit this path, so the file's name is used.",
                "Correct it, or set it under `files`.",
            )
        if not found and not sheet.problems and not sheet.ignored:
            sheet.say(
                "note", "Every reading in the file is blank." if header.sample else "There is only a header."
            )
        self.parsed.problems += sheet.remarks()

    def _series(self, sheet: Sheet, spool: Spool) -> Iterator[dict[str, Any]]:
        in_megawatts = {series.name for series in spool.series if series.unit.quantity == "active"}
        for readings in spool:
            series = readings.series
            if sheet.ignores(series.name, series.channel):
                continue
            if series.unit.quantity == "apparent" and series.name in in_megawatts:
                label = quoted(tidy(f"{series.channel or series.name} {series.unit.symbol}"))
                sheet.say("note", f"Rows of {label} are not real power, and are left out.")
            elif done := finish(readings, sheet):
                source_id = hashed_id(self.key, self.writer.series)
                yield {
                    "source_id": source_id,
                    **self.writer.add_readings(source_id, done)._asdict(),
                    **measures(done, self.options.time_zone),
                    **{
                        key: getattr(series, key)
                        for key in ("name", "named_by", "channel", "rank", "is_pv", "versions")
                    },
                    "unit": series.stated_unit or series.unit.symbol,
                    "is_unit_assumed": series.unit.is_assumed,
                    "stated_clock": series.clock,
                    "marks": series.stated_marks or series.marks,
                }
            elif series.name:
                sheet.say("note", f"{quoted(series.name)} has only blanks here.")

    def _stations(self, sheet: Sheet, header: Header, runs: list[Observations]) -> Iterator[dict[str, Any]]:
        runs = [one for run in runs for one in shifted(run, sheet.options.day_shift)]
        for (station, _), own in grouped(runs, lambda run: (run.station, run.quarters is None)).items():
            if len((days := join_runs(own)).days) and not sheet.ignores(station):
                source_id = hashed_id(self.key, self.writer.series)
                # Open-Meteo numbers the places of each download from zero.
                is_position = header.has("locationid") and station.isdigit()
                yield {
                    "source_id": source_id,
                    **self.writer.add_weather(source_id, days)._asdict(),
                    "name": station,
                    "named_by": "position" if is_position else "station" if station else "file",
                    "unit": days.unit,
                    "first_at": int(days.days.min()) * DAY,
                    "last_at": int(days.days.max() + 1) * DAY,
                    "readings": len(days.days),
                }


class _RecognisedError(InputError):
    """The layout was recognised, so the file is data whatever its name."""


class _UndatedError(InputError):
    """No layout fits, and the file has too few dates to be readings."""
