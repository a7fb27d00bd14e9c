"""Small studies written for a test and read without dbt."""

import io
import json
import re
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import yaml
from rich.console import Console

from peakcast.execution import Runner
from peakcast.inputs import StudyInputs, read_study
from peakcast.inputs.check import check_study
from peakcast.settings import load_settings

SYDNEY = {"time_zone": "Australia/Sydney", "holidays": "AU-NSW"}


@dataclass
class Read:
    inputs: StudyInputs
    time_zone: str

    def rows(self, table, *columns):
        rows = self.inputs.tables[table].to_pylist()
        return [tuple(row[column] for column in columns) for row in rows] if columns else rows

    def said(self, severity):
        return [str(problem) for problem in self.inputs.problems if problem.severity == severity]

    def only(self, severity):
        assert len(self.said(severity)) == 1, self.inputs.problems
        return self.said(severity)[0]

    def readings(self):
        """Every reading with its owner, and its start in UTC as pandas works it out."""
        assert self.said("error") == [], self.said("error")
        sources = self.inputs.tables["reading_sources"].to_pandas()
        sources["owner"] = sources["connection_point"].fillna(sources["region"])
        frame = pd.concat(pq.read_table(path).to_pandas() for path in self.inputs.reading_files)
        frame = frame.merge(sources[["source_id", "owner", "role", "channel", "clock", "precedence"]])
        standard = min(pd.Timestamp(2025, month, 1, tz=self.time_zone).utcoffset() for month in (1, 7))
        frame["utc"] = frame["starts_at"].where(frame["clock"] == "utc", frame["starts_at"] - standard)
        local = frame[frame["clock"] == "local"]
        aware = local["starts_at"].dt.tz_localize(
            self.time_zone, ambiguous=~local["is_second_pass"].to_numpy()
        )
        frame.loc[local.index, "utc"] = aware.dt.tz_convert(None)
        return frame.sort_values(["owner", "channel", "utc"], ignore_index=True)

    def weather(self):
        assert self.said("error") == [], self.said("error")
        return self.inputs.tables["weather"].to_pandas()


def write_files(folder: Path, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False)
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def read(folder: Path, files, **settings):
    """By default the study wants energy alone, so that it needs no weather."""
    study = folder / "study"
    write_files(study, {"study.yml": yaml.safe_dump({**SYDNEY, "outputs": "energy", **settings}), **files})
    loaded = load_settings(study)
    return Read(read_study(study, loaded, folder / "cache", Runner()), loaded.time_zone)


def plain(points=("Alpha", "Beta"), first="2024-01-12", days=3, minutes=30, zone="Australia/Sydney"):
    """Readings on the wall clock, stamped at their ends, and the truth that they should be read as."""
    opens = pd.Timestamp(first, tz=zone)
    closes = pd.Timestamp(pd.Timestamp(first) + pd.Timedelta(days=days), tz=zone)
    starts = pd.date_range(opens, closes, freq=f"{minutes}min", inclusive="left")
    generator = np.random.default_rng(0)
    frames = [
        pd.DataFrame(
            {
                "connection_point": point,
                "timestamp": (starts + pd.Timedelta(minutes=minutes)).tz_localize(None),
                "mw": generator.uniform(1, 60, len(starts)).round(2),
                "utc": starts.tz_convert(None),
                "start": starts,
            }
        )
        for point in points
    ]
    return pd.concat(frames, ignore_index=True)


def as_file(truth):
    return truth[["connection_point", "timestamp", "mw"]]


def assert_read_as(result, truth, minutes=30):
    readings = result.readings()
    assert readings["owner"].tolist() == truth["connection_point"].tolist()
    assert readings["utc"].tolist() == truth["utc"].tolist()
    assert set(readings["minutes"]) == {minutes}
    np.testing.assert_allclose(readings["mw"], truth["mw"], rtol=1e-12)


def daily_weather(first="2023-12-01", days=90, station="Airport"):
    dates = pd.date_range(first, periods=days)
    tmax = (25 + 8 * np.sin(np.arange(days))).round(1)
    return pd.DataFrame({"station": station, "date": dates, "tmax": tmax, "tmin": (tmax - 9).round(1)})


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(
                name, content.to_csv(index=False) if isinstance(content, pd.DataFrame) else content
            )
    return buffer.getvalue()


def workbook(sheets, **options):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer, engine="xlsxwriter") as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, index=False, **options)
    return buffer.getvalue()


def lines(*columns, separator=","):
    """Rows of text from columns, any of which may be one value for all."""
    frame = pd.DataFrame({at: getattr(column, "values", column) for at, column in enumerate(columns)})
    return "".join(separator.join(map(str, row)) + "\n" for row in frame.itertuples(index=False))


def checked(folder: Path):
    """What `peakcast check --json` prints of a study that `read` wrote."""
    console = Console(file=io.StringIO())
    check_study(folder / "study", console, as_json=True)
    return json.loads(console.file.getvalue())


def mend_in(message):
    """The settings in the line of study.yml that a problem shows."""
    return yaml.safe_load(re.search(r"study.yml needs: `(.*)`", message)[1])
