"""Whatever is done to a file, reading gives sound readings or a problem: never a crash."""

import contextlib
import tempfile
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from input_studies import as_file, daily_weather, plain, read, workbook, write_files, zipped

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.numbers import parse_number, parse_numbers
from peakcast.inputs.cells.stamps import BLANK, parse_stamp, parse_stamps
from peakcast.inputs.options import Options
from peakcast.problems import InputError
from peakcast.settings import load_settings

seeded = settings(derandomize=True, deadline=None, database=None)
FILE = as_file(plain(["A"], "2024-04-07", 1, 60))[:8]
DAY = ",".join(["1.5"] * 24)
HOURS = ",".join(f"h{hour}" for hour in range(1, 25))
PERIODS = ",".join(f"TP{period}" for period in range(1, 51))
SAMPLES = {
    "meter/long.csv": FILE.to_csv(index=False),
    "meter/apart.csv": "Date;Time;kWh;kVArh\n"
    + "".join(f"01.10.2023;0{hour}:00;1,5;2\n" for hour in range(1, 7)),
    "meter/periods.csv": "site,date,period,mw\n"
    + "".join(f"A,2024-04-07,{n},1\n" for n in (1, 2, 3, 49, 50)),
    "meter/wide.csv": "Hour Ending,A MW,B MW\n"
    + "".join(f"10/13/2023 0{hour}:00 AEST,1,2\n" for hour in range(4)),
    "meter/days.csv": f"zone_id,year,month,day,{HOURS}\n1,2023,10,1,{DAY}\n1,2023,10,2,{DAY}\n",
    "meter/grid.csv": f"POC,Trader,Unit_Measure,Flow_Direction,Trading_Date,{PERIODS}\n"
    f"A,T,kWh,X,2023-01-01,{DAY},{DAY},,\n",
    "meter/nem12.csv": f"100,NEM12,1,A,B\n200,N,E1,1,E1,,S,kWh,30,\n300,20240101,{DAY},{DAY},V,,\n400,1,4,N\n"
    f"200,N,Q1,1,Q1,,S,kvarh,60,\n300,20240101,{DAY},A\n900\n",
    "pv/report.csv": "C,NEMP,X,AEMO,PUBLIC\nI,ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,TYPE\n"
    'D,ROOFTOP,ACTUAL,2,"2024/01/01 12:00:00",NSW1,5,DAILY\n'
    "I,DEMAND,HISTORIC,1,REGIONID,SETTLEMENTDATE,PERIODID,DEMAND\n"
    'D,DEMAND,HISTORIC,1,NSW1,"2024/01/01 00:00:00",1,7\nC,"END OF REPORT",5\n',
    "meter/book.xlsx": workbook({"Data": FILE}),
    "meter/typed.parquet": FILE.to_parquet(),
    "meter/packed.zip": zipped({"a.csv": FILE}),
    "weather/daily.csv": daily_weather(days=4).to_csv(index=False),
    "weather/hourly.csv": FILE.set_axis(["station", "time", "temp"], axis=1).to_csv(index=False),
    "weather/acorn.txt": "MAX TEMP 040842 1 2 missing_value=99999.9 X\n19490603    20.7\n19490604 99999.9\n",
    "connection_points.csv": "connection_point,region,aliases,latitude,longitude,customers\n"
    "A,N,B|C,-33.9,151,5\nD,N,,,,\n",
    "block_loads.csv": "connection_point,start_date,end_date,mw,probability\n"
    'A,1/2/2026,Feb 2028,"1,250",50%\n',
    "overrides.csv": "connection_point,season,growth_rate,exclude_from,reason\nA,summer,2%,2020-01-01,Why\n"
    "A,winter,0.01,,So\n",
    "drivers.csv": "region,area,year,scenario,gdp\nSYSTEM,,2025/26,high,1.5\nSYSTEM,,FY27,,2\n",
    "profiles.csv": "kind,time,share\nbatteries,00:00,0.5\nbatteries,01:00,1\n",
}
PIECES = [
    b"",
    b",",
    b";",
    b"\n",
    b'"',
    b" ",
    b"-",
    b":",
    b".",
    b"0",
    b"9",
    b"99999999999999999999",
    b"e9",
    b"nan",
    b"\xff",
    b"\x00",
    "²٣".encode(),
]
edits = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 0, 1, 1, 3, 12, 10**6]), st.sampled_from(PIECES)),
    min_size=1,
    max_size=4,
)


def mangle(content, changes):
    content = content.encode() if isinstance(content, str) else content
    for share, removed, piece in changes:
        place = int(share * 7919 % 1 * len(content))
        content = content[:place] + piece + content[place + removed :]
    return content


def read_mangled(name, changes):
    with tempfile.TemporaryDirectory() as folder:
        inputs = read(
            Path(folder), {"meter/base.csv": FILE, name: mangle(SAMPLES[name], changes)}, holidays=[]
        ).inputs
        assert all(problem.file and problem.remedy for problem in inputs.errors)
        for path in inputs.reading_files:
            readings = pq.ParquetFile(path).read()
            assert np.isfinite(readings["mw"].to_numpy()).all()
            assert readings["minutes"].to_numpy().min() > 0
            keys = readings.select(["source_id", "starts_at", "is_second_pass"]).to_pylist()
            assert len({tuple(key.values()) for key in keys}) == len(keys)


@pytest.mark.parametrize("name", SAMPLES)
@settings(seeded, max_examples=20)
@given(changes=edits)
def test_a_mangled_file_gives_readings_or_a_problem(name, changes):
    read_mangled(name, changes)


@settings(seeded, max_examples=60)
@given(edits)
def test_mangled_settings_give_settings_or_a_problem(changes):
    text = (
        "time_zone: UTC\nhistory_end: 2024-01-01\nseasons:\n  summer: [11-01, 03-31]\nmeter:\n  "
        "files: {a: {unit: kW}}\n"
    )
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder), {"study.yml": mangle(text, changes)})
        try:
            assert load_settings(Path(folder)).time_zone
        except InputError as error:
            assert error.problems


@seeded
@given(st.lists(st.integers(-(10**9), 10**9), min_size=1), st.sampled_from([",.", ".,", " ,", "'.", "_."]))
def test_numbers_survive_any_convention(cents, marks):
    spelling = str.maketrans({",": marks[0].strip("_"), ".": marks[1]})
    cells = [f"{cent / 100:,.2f}".translate(spelling) for cent in cents]
    values, failed = parse_numbers(pa.array(cells), Conventions(Options()))
    assert values.tolist() == [cent / 100 for cent in cents]
    assert not failed.any()


@seeded
@given(
    st.lists(st.datetimes(datetime(1950, 1, 1), datetime(2039, 1, 1)), min_size=1),
    st.sampled_from(
        ["%Y-%m-%d %H:%M:%S", "%d/%m/%y %H:%M:%S", "%b %d, %Y %I:%M:%S %p", "%Y%m%dT%H%M%S", "%Y%m%d%H%M%S"]
    ),
)
def test_stamps_survive_any_spelling(moments, pattern):
    stamps = parse_stamps(pa.array([moment.strftime(pattern) for moment in moments]), Conventions(Options()))
    assert pd.to_datetime(stamps.seconds, unit="s").tolist() == [
        moment.replace(microsecond=0) for moment in moments
    ]


@settings(seeded, max_examples=300)
@given(
    st.sampled_from(
        ["2024-01-13 10:30:00", "13/01/2024 10:30", "2024-01-13T10:30+10:00", "45304.5", "1,234.5", "-1e3"]
    ),
    edits,
)
def test_a_column_is_read_as_its_cell_would_be(sample, changes):
    cell = mangle(sample, changes).decode(errors="replace")
    stamp = number = None
    with contextlib.suppress(ValueError):
        stamp = parse_stamp(cell, Conventions(Options()))
    with contextlib.suppress(ValueError):
        number = parse_number(cell, Conventions(Options()))
    assert parse_stamps(pa.array([cell]), Conventions(Options())).seconds[0] == (stamp[0] if stamp else BLANK)
    np.testing.assert_equal(
        parse_numbers(pa.array([cell]), Conventions(Options()))[0][0], np.nan if number is None else number
    )
