"""JSON, XML, HTML, tar, fixed width and stacked tables: read as CSV would be, or refused within limits."""

import io
import json
import subprocess
import sys
import tarfile

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, daily_weather, lines, plain, read, write_files, zipped

from peakcast.inputs import limits

TRUTH = plain()
ALPHA = TRUTH[:144]
FILE = as_file(TRUTH).astype({"timestamp": str})
RECORDS = FILE.to_dict("records")
OWN = {name: rows.drop(columns="connection_point") for name, rows in FILE.groupby("connection_point")}
WIDE = (
    FILE.pivot(index="timestamp", columns="connection_point", values="mw")
    .add_suffix(" (MW)")
    .rename_axis(columns=None)
)
METER = {"meter/a.csv": FILE}


def tarred(members, mode="w:gz", links=()):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name, content in members.items():
            entry, content = (
                tarfile.TarInfo(name),
                content.to_csv(index=False).encode() if isinstance(content, pd.DataFrame) else content,
            )
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
        for name, target in links:
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
    return buffer.getvalue()


def table(rows, row="<tr>{}</tr>", cell="<td>{}</td>"):
    return "".join(row.format("".join(map(cell.format, cells))) for cells in rows)


CELLS = [list(FILE), *FILE.to_numpy().tolist()]
SPANNED = "".join(
    f"<tr><td rowspan=144>{name}"
    + "<tr>".join(f"<td>{stamp}<td><b>{mw}</b>" for stamp, mw in rows.to_numpy())
    for name, rows in OWN.items()
)
FORMS = {
    "records": json.dumps({"total": 288, "links": ["a", "b"], "response": {"data": RECORDS}}),
    "lines": "\n".join(map(json.dumps, RECORDS)),
    "columns": json.dumps(FILE.to_dict("list")),
    "pandas columns": FILE.to_json(),
    "pandas split": FILE.to_json(orient="split"),
    "rows": json.dumps(CELLS),
    "keyed by time": WIDE.to_json(orient="index"),
    "keyed by point": json.dumps({"sites": {name: rows.to_dict("records") for name, rows in OWN.items()}}),
    "pairs": json.dumps(
        [{"name": name, "unit": "MW", "data": rows.to_numpy().tolist()} for name, rows in OWN.items()]
    ),
    "utf-16": json.dumps(RECORDS).encode("utf-16"),
    "xml": "<?xml version='1.0'?><d:all xmlns:d='urn:x'>"
    + "".join(
        f"<d:site name='{name}'>"
        + "".join(f"<r><time>{at}</time><mw>{mw}</mw></r>" for at, mw in rows.to_numpy())
        + "</d:site>"
        for name, rows in OWN.items()
    )
    + "</d:all>",
    "excel 2003": "<?xml version='1.0'?><Workbook xmlns:ss='urn:x'><Worksheet ss:Name='A'><Table>"
    + table(CELLS, "<Row>{}</Row>", "<Cell><Data ss:Type='String'>{}</Data></Cell>")
    + "</Table></Worksheet></Workbook>",
    "html": f"<html><style>td {{}}</style><table><tr><td colspan=3>"
    f"Loads</td></tr>{table(CELLS)}</table></html>",
    "html with spans and no end tags": f"<table>{table(CELLS[:1])}{SPANNED}</table>",
    "tar": tarred({f"./{name}.csv": rows for name, rows in OWN.items()}, "w"),
    "tar.xz of a zip": tarred({"inner.zip": zipped({"a.csv": FILE})}, "w:xz"),
    "a table a site": "".join(f"Site: {name}\n{rows.to_csv(index=False)}\n" for name, rows in OWN.items()),
    "two headers": "\n".join(WIDE[[column]].to_csv() for column in WIDE),
    "a narrower table": WIDE[["Alpha (MW)"]].assign(note="").iloc[:, ::-1].to_csv()
    + WIDE[["Beta (MW)"]].to_csv(),
    "html under a title": "<h1>Load in MW</h1>" + FILE.rename(columns={"mw": "load"}).to_html(index=False),
    "spaces": "site date time mw\n"
    + lines(FILE["connection_point"], FILE["timestamp"], FILE["mw"], separator="  "),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_readings(tmp_path, form):
    result = read(tmp_path, {"meter/download.xls": FORMS[form]})
    assert_read_as(result, TRUTH)
    assert result.said("warning") == []


def entry(kind, address, content, title="", related=()):
    links = [("self", address), *(("related", one) for one in related)]
    written = "".join(f"<link rel='{relation}' href='/espi/{href}'/>" for relation, href in links)
    return (
        f"<entry>{written}<title>{title}</title><content>"
        f"<espi:{kind}>{content}</espi:{kind}></content></entry>"
    )


def meter_reading(point, number, starts, values, seconds=1800, uom=72, flow=1):
    address = f"UsagePoint/{point}/MeterReading/{number}"
    readings = "".join(
        f"<IntervalReading><timePeriod><duration>{seconds}</duration><start>{start.timestamp():.0f}</start>"
        f"</timePeriod><value>{value:.0f}</value></IntervalReading>"
        for start, value in zip(starts, values, strict=True)
    )
    described = (
        f"<flowDirection>{flow}</flowDirection><powerOfTenMultiplier>"
        f"-1</powerOfTenMultiplier><uom>{uom}</uom>"
    )
    return (
        entry("MeterReading", address, "", related=[f"ReadingType/{point}{number}"])
        + entry("IntervalBlock", f"{address}/IntervalBlock/1", readings)
        + entry("ReadingType", f"ReadingType/{point}{number}", described)
    )


def test_green_button_nets_directions_and_leaves_out_gas_and_daily_sums(tmp_path):
    starts, tenths = ALPHA["utc"], ALPHA["mw"] * 5e6
    feed = (
        entry("UsagePoint", "UsagePoint/1", "", "Alpha")
        + entry("UsagePoint", "UsagePoint/2", "", "Gas")
        + meter_reading(1, 1, starts, tenths + 5e6)
        + meter_reading(1, 2, starts, [5e6] * 144, flow=19)
        + meter_reading(1, 3, starts[::48], [9e9] * 3, seconds=86400)
        + meter_reading(2, 1, starts, tenths, uom=169)
    )
    result = read(tmp_path, {"meter/a.xml": f"<feed xmlns:espi='urn:x'>{feed}</feed>"})
    net = result.readings().groupby(["owner", "utc"])["mw"].sum()
    assert list(net.index) == [("Alpha", start) for start in starts]
    np.testing.assert_allclose(net, ALPHA["mw"])
    assert any("Left out 144 readings" in note for note in result.said("note"))


def test_entsoe_points_that_repeat_are_filled_in_and_a_forecast_is_refused(tmp_path):
    points = "".join(
        f"<Point><position>{at}</position><quantity>{mw}</quantity></Point>"
        for at, mw in ((1, 5), (2, 6), (4, 7))
    )
    document = (
        "<GL_MarketDocument "
        "xmlns='urn:x'><type>A65</type><process.processType>A16</process.processType><TimeSeries>"
        "<outBiddingZone_Domain.mRID "
        "codingScheme='A01'>10YAL</outBiddingZone_Domain.mRID><curveType>A03</curveType>"
        "<Period><timeInterval><start>2024-01-08T00:00Z</start><end>2024-01-08T02:30Z</end></timeInterval>"
        f"<resolution>PT30M</resolution>{points}</Period></TimeSeries></GL_MarketDocument>"
    )
    starts = pd.date_range("2024-01-08", periods=5, freq="30min")
    truth = pd.DataFrame({"connection_point": "10YAL", "utc": starts, "mw": [5, 6, 6, 7, 7]})
    assert_read_as(read(tmp_path, {"meter/a.xml": document}), truth)
    result = read(tmp_path, {"meter/a.xml": document.replace("A16", "A01")})
    assert "not of actual total load" in " ".join(map(str, result.inputs.problems))


def test_ghcn_fixed_width_is_in_tenths_and_drops_flagged_days(tmp_path):
    def month(element, value):
        days = [f"{value + day:5} {'O' if day == 3 else ' '}W" for day in range(29)] + ["-9999   "] * 2
        return f"CA00699S001202402{element}{''.join(days)}\n"

    weather = read(
        tmp_path, METER | {"weather/a.dly": month("TMAX", 10) + month("TMIN", -99) + month("PRCP", 500)}
    ).weather()
    days = np.delete(np.arange(29), 3)
    assert [day.day for day in weather["date"]] == list(days + 1)
    np.testing.assert_allclose(weather[["tmax_c", "tmin_c"]], np.column_stack([10 + days, days - 99]) / 10)


@pytest.mark.parametrize("form", ["csv", "json"])
def test_hours_and_days_in_one_download_are_one_station(tmp_path, form):
    days = daily_weather(days=4).astype({"date": str})
    hours = [f"{stamp:%Y-%m-%dT%H:%M}" for stamp in pd.date_range("2023-12-01", periods=96, freq="h")]
    fahrenheit = {f"temperature_2m_{end}": list(days[f"t{end}"] * 1.8 + 32) for end in ("max", "min")}
    content = {
        "csv": "time,temperature_2m (°F)\n"
        + lines(hours, 70)
        + "\ntime,temperature_2m_max (°F),temperature_2m_min (°F)\n"
        + lines(days["date"], *fahrenheit.values()),
        "json": json.dumps(
            {
                **{"latitude": -33.9, "utc_offset_seconds": 39600, "timezone": "Australia/Sydney"},
                **{
                    "hourly_units": {"temperature_2m": "°F"},
                    "hourly": {"time": hours, "temperature_2m": [70] * 96},
                },
                "daily_units": {"time": "iso8601", **dict.fromkeys(fahrenheit, "°F")},
                "daily": {"time": list(days["date"]), **fahrenheit},
            }
        ),
    }
    weather = read(tmp_path, METER | {f"weather/Hill.{form}": content[form]}).weather()
    assert set(weather["station"]) == {"Hill"}
    np.testing.assert_allclose(weather[["tmax_c", "tmin_c"]], days[["tmax", "tmin"]])


def test_metadata_beside_readings_is_listed_but_readings_that_fail_are_errors(tmp_path):
    about = {
        "Metadaten_Geographie.txt": "id;hoehe;von;bis\n901;112.00;19910101;20050630\n",
        "meters.csv": "serial,ratio,installed\n12345678,200,year 1999\n12345679,400,year 2004\n",
        "manifest.json": json.dumps(
            [{"name": "a.csv", "time": f"2024-01-0{n} 10:00", "size": 9} for n in (1, 2)]
        ),
    }
    result = read(tmp_path, {"meter/a.zip": zipped({"a.csv": FILE, **about})})
    assert_read_as(result, TRUTH)
    assert [status for _, status in result.rows("files", "file", "status")].count("skipped") == 3
    odd = FILE.assign(timestamp=FILE["timestamp"].str.replace("-", "|"))
    assert "b.csv" in read(tmp_path, {"meter/a.zip": zipped({"a.csv": FILE, "b.csv": odd})}).only("error")


def test_a_tar_writes_nothing_and_follows_no_link(tmp_path):
    write_files(tmp_path, {"private.csv": as_file(plain(["Private"]))})
    members = {"../../escaped.csv": FILE[:144], f"{tmp_path}/absolute.csv": FILE[144:]}
    result = read(tmp_path, {"meter/a.tgz": tarred(members, links=[("link.csv", f"{tmp_path}/private.csv")])})
    assert_read_as(result, TRUTH)
    assert sorted(path.name for path in tmp_path.rglob("*.csv")) == ["private.csv"]


@pytest.mark.parametrize("cut", [0.3, 0.5, 0.7])
@pytest.mark.parametrize("form", ["records", "xml", "html", "tar"])
def test_a_download_that_was_cut_short_is_not_read_in_silence(tmp_path, form, cut):
    content = FORMS[form].rstrip(b"\0") if form == "tar" else FORMS[form]
    result = read(tmp_path, {"meter/a.xls": content[: int(len(content) * cut)]})
    assert any("cut short" in message for message in result.said("error") + result.said("warning"))


def test_no_entity_is_resolved(tmp_path):
    (tmp_path / "name.txt").write_text("Private")
    body = (
        "<all>"
        + "".join(f"<r><site>&own;</site><time>{at}</time><mw>1</mw></r>" for at in FILE["timestamp"][:9])
        + "</all>"
    )
    (tmp_path / "own.dtd").write_text("<!ENTITY own 'Private'>")
    for declared in (
        f"[<!ENTITY own SYSTEM 'file://{tmp_path}/name.txt'>]",
        f"SYSTEM 'file://{tmp_path}/own.dtd'",
    ):
        result = read(tmp_path, {"meter/a.xml": f"<!DOCTYPE all {declared}>{body}"})
        assert "never resolved" in result.only("error")
        assert result.inputs.sources == []


def long_tar_name():
    entry = tarfile.TarInfo("x" * 100_000)
    return entry.tobuf(tarfile.GNU_FORMAT) + bytes(1024)


def sparse_tar():
    entry = tarfile.TarInfo("a.csv")
    entry.size = 2**40
    return entry.tobuf(tarfile.GNU_FORMAT) + bytes(1024)


def nested_tars():
    content = b"a,b"
    for _ in range(limits.MAX_ARCHIVE_DEPTH + 1):
        content = tarred({"a.tar": content}, "w")
    return content


LAUGHS = "".join(f"<!ENTITY e{n + 1} '{f'&e{n};' * 10}'>" for n in range(12))
RUNAWAYS = {
    "deep.json": (lambda: "[" * 10**6, "levels of nesting"),
    "deepish.json": (lambda: "[" * 60 + "]" * 60, "levels of nesting"),
    "wide.json": (lambda: "[" + "[]," * limits.MAX_DOCUMENT_MARKS + "[]]", "tags and values"),
    "ragged.json": (lambda: json.dumps([{f"k{n}": 1} for n in range(10_000)]), "cells"),
    "deep.xml": (lambda: "<a>" * 10**6, "levels of nesting"),
    "laughs.xml": (lambda: f"<!DOCTYPE a [<!ENTITY e0 'ha'>{LAUGHS}]><a>&e12;</a>", "never resolved"),
    "deep.xls": (lambda: "<table><tr><td>" * 10**5, "levels of nesting"),
    "spans.xls": (lambda: "<table><tr><td colspan=999999999>a<td>b</table>", "columns"),
    "open.xls": (lambda: "<html>" + "<a " * 10**6, "bytes in one tag"),
    "name.tar": (long_tar_name, "damaged"),
    "huge.tar": (sparse_tar, "expands to more"),
    "nested.tar": (nested_tars, "nested more than"),
}
UNDER_A_CAP = """
import json, resource, sys, tempfile
from pathlib import Path
from peakcast.execution import Runner
from peakcast.inputs import read_study
from peakcast.settings import load_settings
study = Path(sys.argv[1])
settings = load_settings(study)
resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
with tempfile.TemporaryDirectory() as cache:
    errors = read_study(study, settings, Path(cache), Runner()).errors
print(json.dumps({one.file.split("/")[1]: one.message for one in errors}))
"""


def test_runaway_files_are_refused_under_a_memory_cap(tmp_path):
    files = {f"meter/{name}": make() for name, (make, _) in RUNAWAYS.items()}
    write_files(tmp_path, {"study.yml": "time_zone: UTC\noutputs: energy", "meter/large.json": "[[", **files})
    with (tmp_path / "meter/large.json").open("ab") as large:
        large.truncate(limits.MAX_DOCUMENT_BYTES + 1)
    done = subprocess.run([sys.executable, "-c", UNDER_A_CAP, tmp_path], capture_output=True, check=True)
    messages = json.loads(done.stdout)
    assert "bytes of JSON" in messages.pop("large.json")
    assert {name: expected in messages[name] for name, (_, expected) in RUNAWAYS.items()} == dict.fromkeys(
        RUNAWAYS, True
    )
