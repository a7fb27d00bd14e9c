"""Read one file on disk: unpack it, recognise each sheet, and write its series as Parquet."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.files.archives import Unpacker
from peakcast.inputs.files.members import FileRecord, Member
from peakcast.inputs.files.non_data import is_mostly_digits, looks_like_data
from peakcast.inputs.layouts.demand import INTERVAL_LAYOUTS
from peakcast.inputs.layouts.recognition import Layout, recognise
from peakcast.inputs.layouts.unrecognised import unrecognised
from peakcast.inputs.layouts.weather import WEATHER_LAYOUTS
from peakcast.inputs.options import Options
from peakcast.inputs.series.finishing import finish
from peakcast.inputs.series.observations import Observations, doubt_clock, join_runs
from peakcast.inputs.series.spool import Spool
from peakcast.inputs.sheets.formats import open_sheets
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.inputs.store.parquet import PartWriter
from peakcast.inputs.store.sources import Parsed, Source
from peakcast.problems import InputError, Problem
from peakcast.text.names import listed, name_key, quoted

NOT_DATA = "no readings in it"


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
        self.writer = PartWriter(folder)
        self.layouts: tuple[Layout[Any], ...] = (
            WEATHER_LAYOUTS if options.role == "weather" else INTERVAL_LAYOUTS
        )

    def read_member(self, member: Member) -> None:
        layouts, note = [], member.skipped
        try:
            if not note:
                layouts = self._read_sheets(member)
                note = "" if layouts else NOT_DATA
        except InputError as error:
            is_data = looks_like_data(member.file, member.start.decode(errors="replace"))
            was_recognised = isinstance(error, _RecognisedError)
            self.parsed.problems += error.problems if is_data or was_recognised else []
            note = "could not be read" if is_data or was_recognised else NOT_DATA
        layout = ", ".join(dict.fromkeys(layouts)) or None
        status = "skipped" if note else "read"
        self.parsed.files.append(
            FileRecord(
                member.file,
                self.options.role,
                layout,
                status,
                member.sha256 or None,
                member.size,
                note or None,
            )
        )

    def _read_sheets(self, member: Member) -> list[str]:
        layouts, unknown, passed_over = [], [], []
        for sheet in open_sheets(member, self.options, self.folder):
            wanted = self.options.table
            if (
                wanted
                and sheet.tab
                and name_key(sheet.tab) not in (name_key(wanted), name_key(wanted.split(".")[-1]))
            ):
                passed_over.append(sheet.tab)
            elif found := recognise(sheet, self.layouts):
                self._read_sheet(sheet, *found)
                layouts.append(found[0].name)
            elif sheet.head:
                unknown.append(
                    (unrecognised(sheet), " ".join(" ".join(cells[:50]) for _, cells in sheet.head))
                )
        if layouts:
            self.parsed.problems += [
                replace(problem, severity="warning" if is_mostly_digits(text) else "note")
                for problem, text in unknown
            ]
        elif unknown:
            raise InputError(problem for problem, _ in unknown)
        elif passed_over:
            remedy = f"Set `{self.options.section}.table` to one of {listed(passed_over, 20)}."
            raise InputError(
                [Problem(member.file, f"There is no sheet {quoted(self.options.table)}.", remedy)]
            )
        elif looks_like_data(member.file, ""):
            remedy = "If it should hold readings, download or export it again."
            self.parsed.problems.append(
                Problem(member.file, "The file is empty.", remedy, severity="warning")
            )
        return layouts

    def _read_sheet(self, sheet: Sheet, layout: Layout[Any], header: Header) -> None:
        try:
            if self.options.role == "weather":
                runs = sheet.conventions.settle(lambda: list(layout.read(sheet, header)))
                doubt_clock(sheet, runs)
                sources = list(self._weather_sources(sheet, layout.name, runs))
            else:
                spool = sheet.conventions.settle(lambda: Spool(layout.read(sheet, header), self.folder))
                sources = list(self._interval_sources(sheet, layout.name, spool))
        except InputError as error:
            raise _RecognisedError(error.problems) from None
        self.parsed.sources += sources
        if not sources and not sheet.problems:
            sheet.say(
                "note", "Every reading in the file is blank." if header.sample else "There is only a header."
            )
        self.parsed.problems += sheet.remarks()

    def _next_id(self) -> int:
        digest = hashlib.sha256(f"{self.key} {self.writer.series}".encode()).digest()
        return int.from_bytes(digest[:8]) >> 1

    def _interval_sources(self, sheet: Sheet, layout: str, spool: Spool) -> Iterator[Source]:
        for readings in spool:
            series = readings.series
            if (done := finish(readings, sheet)) is None:
                if series.name:
                    sheet.say("note", f"{quoted(series.name)} has only blanks here.")
                continue
            source_id = self._next_id()
            yield Source(
                source_id,
                sheet.file,
                sheet.tab,
                layout,
                series.name,
                series.stated_unit or series.unit.symbol,
                first_at=int(done.starts.min()),
                last_at=int(max(done.starts[-1] + 60 * int(done.minutes[-1]), done.starts.max() + 60)),
                readings=len(done.starts),
                **self.writer.add_readings(source_id, done)._asdict(),
                named_by=series.named_by,
                channel=series.channel,
                clock=done.clock,
                stated_clock=series.clock,
                marks=series.stated_marks or series.marks,
                rank=series.rank,
                is_pv=series.is_pv,
                min_minutes=int(done.minutes.min()),
                max_minutes=int(done.minutes.max()),
                is_half_hourly=done.is_half_hourly,
                minutes_covered=int(done.minutes.sum(dtype=np.int64)),
                mean_size_mw=float(np.abs(done.mw).mean()),
                peak_mw=float(done.mw.max()),
            )

    def _weather_sources(self, sheet: Sheet, layout: str, runs: list[Observations]) -> Iterator[Source]:
        stations: dict[str, list[Observations]] = {}
        for run in runs:
            stations.setdefault(run.station, []).append(run)
        for station, own in stations.items():
            days = join_runs(own)
            if len(days.days) == 0:
                continue
            source_id = self._next_id()
            first_at, last_at = int(days.days.min()) * DAY, int(days.days.max() + 1) * DAY
            address = self.writer.add_weather(source_id, days)
            named_by = "station" if station else "file"
            yield Source(
                source_id,
                sheet.file,
                sheet.tab,
                layout,
                station,
                days.unit,
                first_at,
                last_at,
                len(days.days),
                *address,
                named_by,
            )


class _RecognisedError(InputError):
    """The layout was recognised, so the file is data whatever its name."""
