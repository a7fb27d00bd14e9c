import io
from datetime import date

import pandas as pd
import pytest
from input_studies import as_file, daily_weather, plain, read, workbook

BASE = {"meter/a.csv": as_file(plain()), "weather/a.csv": daily_weather()}
CLEAN = {
    "connection_points": """connection_point,region,area,load_class,latitude,longitude,\
weather_station,aliases,customers,rating_mva,retired_on
Alpha,North,Côte,residential,-33.9,151.25,Airport,Old Alpha|A1,12500,40.5,
Beta,South,,industrial,-34.125,150.5,,,1,60,2030-06-30
""",
    "pv_capacity": "connection_point,region,date,mw\nAlpha,,2020-12-31,1.5\n,South,2021-01-02,1250.25\n",
    "block_loads": """connection_point,start_date,end_date,mw,season,probability,scenario,description
Alpha,2026-02-01,2028-03-31,12.5,winter,0.5,high,"Mine, stage 2; ""big"" one"
Beta,2027-03-04,,-1.125,,,,
""",
    "transfers": "from_point,to_point,start_date,end_date,mw,season\nAlpha,Beta,2025-11-15,,3.5,summer\n",
    "adjustments": "region,kind,year,mw\nNorth,energy_efficiency,2026,0.25\nSouth,other,2027,-2\n",
    "overrides": "connection_point,trend,growth_rate,exclude_from,exclude_to,reason\nAlpha,,0.025,,,Estate\n"
    "Beta,zero,,2020-01-02,2020-01-20,Fault\n",
    "system_forecast": "region,season,year,scenario,poe,mw\nNorth,summer,2026,medium,10,1234.5\n"
    "North,summer,2026,low,50,1100\n",
    "customer_forecasts": "connection_point,season,year,mw,customer,submission\n"
    "Beta,winter,2026,55.5,Smelter,2025\n",
    "past_forecasts": "forecaster,vintage,region,season,year,mw\nUs,2019,North,summer,2021,987.6\n",
    "drivers": "region,year,scenario,gdp,population\nNorth,2020,,112594.5,3454301\n"
    "North,2030,high,,4000000\n",
    "sector_energy": "region,year,sector,gwh\nNorth,2020,residential,10164.2\n",
    "profiles": "kind,time,share\n" + "".join(f"batteries,{hour:02}:00,{hour / 40}\n" for hour in range(24)),
}
DATES = ["date", "start_date", "end_date", "retired_on", "exclude_from", "exclude_to"]


def typed(text):
    frame = pd.read_csv(io.StringIO(text))
    return frame.assign(**{name: pd.to_datetime(frame[name]) for name in DATES if name in frame})


def respelt(frame):
    changes = {
        "connection_point": lambda name: f" {name.upper()} ",
        "from_point": lambda _: "old  alpha",
        "season": str.title,
        "scenario": str.upper,
        "kind": lambda kind: kind.replace("_", " ").title(),
        "poe": lambda poe: "POE10" if poe == 10 else "50%",
        "year": lambda year: f"FY{year % 100}",
        "probability": lambda ratio: f"{ratio:.0%}",
        "growth_rate": lambda ratio: f"{ratio * 100} %",
        "mw": lambda mw: f"{mw:,}",
        "population": lambda count: f"{count:,}",
    }
    if "aliases" in frame:
        del changes["connection_point"]
    frame = frame.assign(
        **{
            name: frame[name].map(change, na_action="ignore")
            for name, change in changes.items()
            if name in frame
        }
    )
    return frame.rename(columns=lambda name: f" {name.replace('_', ' ').title()}")


def serials(frame):
    return frame.assign(
        **{name: (frame[name] - pd.Timestamp("1899-12-30")).dt.days for name in DATES if name in frame}
    )


FORMS = {
    "utf-16 with tabs": (".txt", lambda frame: frame.to_csv(index=False, sep="\t").encode("utf-16")),
    "windows": (
        ".csv",
        lambda frame: frame.to_csv(index=False, lineterminator="\r\n", date_format="%d/%m/%Y").encode(
            "cp1252"
        ),
    ),
    "european": (
        ".csv",
        lambda frame: frame.to_csv(index=False, sep=";", decimal=",", date_format="%d.%m.%Y").encode(
            "utf-8-sig"
        ),
    ),
    "titles and blanks": (
        ".CSV",
        lambda frame: (
            "Planning, 2025 round\n,,\n"
            + frame.to_csv(date_format="%d-%b-%y").replace("\n", "\n\n")
            + "Source: planners"
        ),
    ),
    "respelt": (".csv", lambda frame: respelt(frame).to_csv(index=False, date_format="%B %d, %Y")),
    "excel serials": (".csv", lambda frame: serials(frame).to_csv(index=False)),
    "excel": (
        ".xlsx",
        lambda frame: workbook({"Cover": pd.DataFrame({"Draft": [1]}), "Data": frame}, startrow=2),
    ),
    "parquet": (".parquet", lambda frame: frame.to_parquet()),
}


def contents(result):
    assert result.said("error") == []
    return {
        name: result.inputs.tables[name].drop_columns(["source_file", "source_line"]).to_pylist()
        for name in CLEAN
    }


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return read(
        tmp_path_factory.mktemp("clean"), BASE | {f"{name}.csv": text for name, text in CLEAN.items()}
    )


def test_clean_tables_have_their_values_and_defaults(clean):
    assert clean.inputs.problems == []
    assert clean.rows(
        "block_loads", "start_date", "end_date", "mw", "season", "probability", "description", "source_line"
    ) == [
        (date(2026, 2, 1), date(2028, 3, 31), 12.5, "winter", 0.5, 'Mine, stage 2; "big" one', 2),
        (date(2027, 3, 4), None, -1.125, None, None, None, 3),
    ]
    assert clean.rows("drivers", "year", "scenario", "driver", "value") == [
        (2020, None, "gdp", 112594.5),
        (2020, None, "population", 3454301),
        (2030, "high", "population", 4e6),
    ]
    assert clean.rows("customer_forecasts", "scenario", "poe", "customer_type", "basis") == [
        ("medium", 50, "distributor", "own_peak")
    ]
    assert clean.rows("profiles", "half_hour", "share")[:4] == [(0, 0), (1, 0), (2, 0.025), (3, 0.025)]


@pytest.mark.parametrize("form", FORMS)
def test_every_table_in_every_form_is_the_clean_table(tmp_path, clean, form):
    suffix, save = FORMS[form]
    result = read(tmp_path, BASE | {name + suffix: save(typed(text)) for name, text in CLEAN.items()})
    assert contents(result) == contents(clean)


def test_absent_and_empty_tables_have_the_same_types(tmp_path, clean):
    result = read(
        tmp_path, BASE | {"block_loads.csv": "", "transfers.csv": "from_point,to_point,start_date,mw\n"}
    )
    assert result.only("warning").startswith("block_loads.csv: The file is empty.")
    assert {name: table.schema for name, table in result.inputs.tables.items()} == {
        name: table.schema for name, table in clean.inputs.tables.items()
    }
    assert result.rows("connection_points", "connection_point", "region", "is_registered") == [
        ("Alpha", "SYSTEM", False),
        ("Beta", "SYSTEM", False),
    ]


def test_every_mistake_is_reported_in_one_run(tmp_path):
    files = {
        "meter/bad.csv": "site,timestamp,mw\nAlpha,2020-01-01 00:30,oops\n",
        "connection_points.csv": "connection_point,aliases,weather_station\nAlpha,Old,Airprot\nBeta,,\n",
        "block_loads.csv": "connection_point,start_date,end_date,mw\n"
        "Alpah,2026-01-01,,1\nBeta,2026-01-01,2025-01-01,x\n",
        "transfers.csv": "from_point,to_point,start_date,mw\n\nAlpha,old,2026-01-01,1\n",
        "overrides.csv": "connection_point,trend,reason\nAlpha,zero,\nBeta,cubik,Because\n",
        "system_forecast.csv": "region,season,year,mw\nNSV,summer,2026,1\n",
    }
    result = read(tmp_path, BASE | files, region="NSW")
    expected = [
        "block_loads.csv, line 2: 'Alpah' is an unknown connection point. Did you mean 'Alpha'?",
        "block_loads.csv, line 3: 'x' in column 'mw' is not a number.",
        "block_loads.csv, line 3: `end_date` (2025-01-01) is before `start_date` (2026-01-01).",
        "connection_points.csv, line 2: 'Airprot' is an unknown weather station. Did you mean 'Airport'?",
        "meter/bad.csv, line 2: 'oops' in column 'mw' is not a number.",
        "overrides.csv, line 2: The row has no `reason`.",
        "overrides.csv, line 3: 'cubik' in column 'trend' is not one of the choices. Did you mean 'cubic'?",
        "system_forecast.csv, line 2: 'NSV' is an unknown region. Did you mean 'NSW'?",
        "transfers.csv, line 3: The transfer is from 'Alpha' to itself.",
    ]
    assert [
        error[: len(start)] for error, start in zip(result.said("error"), expected, strict=True)
    ] == expected


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("overrides", "connection_point,growth_rate,reason\nAlpha,2,Why", "0.02 or 2%"),
        ("overrides", "connection_point,trend,growth_rate,reason\nAlpha,line,1%,Why", "both set the trend"),
        (
            "overrides",
            "connection_point,season,trend,reason\nAlpha,,line,A\nalpha,winter,zero,B",
            "Line 2 sets another trend",
        ),
        ("overrides", "connection_point,growth_from,reason\nAlpha,ALPHA,Why", "from itself"),
        ("overrides", "connection_point,reason\nAlpha,Why", "decides nothing"),
        ("overrides", "connection_point,trend\nAlpha,line", "no column 'reason'"),
        ("block_loads", "connection_point,start_date,mw,probability\nAlpha,2026-01-01,1,50", "0.5 or 50%"),
        ("block_loads", "connection_point,start_date,mw\nAlpha,2026,1", "not a date"),
        ("block_loads", "connection_point,start_date,mw\nAlpha,2026-01-01,1,5", "4 cells"),
        ("block_loads", "connection_point,strat_date,mw\nAlpha,2026-01-01,1", "Rename 'strat_date'"),
        (
            "block_loads",
            "connection_point,start_date,mw\nAlpha,13/01/2026,1\nAlpha,01/14/2026,1",
            "opposite order",
        ),
        (
            "block_loads",
            'connection_point,start_date,mw\nAlpha,2026-01-01,"1\nBeta,2026-01-01,2',
            "never closed",
        ),
        (
            "block_loads",
            "connection_point,start_date,mw\nGamma,2026-01-01,1",
            "must be listed in connection_points.csv",
        ),
        ("block_loads", "connection_point,start_date,mw,MW\nAlpha,2026-01-01,1,2", "More than one column"),
        ("transfers", "from_point,to_point,start_date,mw\nAlpha,Beta,2026-01-01,-1", "swap the points"),
        ("adjustments", "kind,year,mw\nenergy efficiency,2026,-1", "the kind gives the sign"),
        ("system_forecast", "season,year,poe,mw\nsummer,2026,20,1", "10, 50 or 90"),
        ("system_forecast", "season,year,mw\nsummer,2025/27,1", "two years in a row"),
        ("system_forecast", "season,year,mw\nsummer,2025/26,1\nSummer,2026,2", "Line 2 has the same"),
        ("connection_points", "connection_point,aliases\nAlpha,Beta\nBeta,", "already means 'Beta'"),
        ("connection_points", "connection_point,area\nAlpha,X\nALPHA,Y\nBeta,", "Line 2 has the same"),
        (
            "connection_points",
            "connection_point,latitude,longitude\nAlpha,151.2,-33.9\nBeta,,",
            "between -90 and 90",
        ),
        ("profiles", "kind,time,share\nbatteries,17:00,1", "whole day"),
        ("drivers", "year,gdp\n2020,1\n2021,about 2", "'about 2' in column 'gdp'"),
    ],
)
def test_a_mistake_is_named(tmp_path, name, text, expected):
    assert expected in read(tmp_path, BASE | {f"{name}.csv": text}).only("error")


@pytest.mark.parametrize(
    ("file", "text", "expected"),
    [
        ("block_load.csv", "anything", "Did you mean 'block_loads.csv'?"),
        ("transfers_v2.xlsx", "anything", "Did you mean 'transfers.xlsx'?"),
        ("embeded_generation/a.csv", "anything", "Did you mean 'embedded_generation/'?"),
        (
            "block_loads.csv",
            "connection_point,start_date,mw,probabilty\nAlpha,2026-01-01,1,0.5",
            "Did you mean 'probability'?",
        ),
        ("block_loads.csv", 'connection_point,start_date,mw\nAlpha,2026-01-01,"1,250"', "read as thousands"),
        (
            "block_loads.csv",
            "connection_point;start_date;mw\nAlpha;2026-01-01;1.250",
            "read as a decimal mark",
        ),
        (
            "block_loads.csv",
            "connection_point,start_date,mw\nAlpha,2026-01-01,1\nAlpha,2026-01-01,1",
            "both are counted",
        ),
        ("system_forecast.csv", "season,year,mw\nwinter,2025/26,1", "read as winter 2026"),
        ("connection_points.csv", "connection_point\nAlpha\nBeta\nGamma", "'Gamma' has no meter data"),
        ("connection_points.csv", "connection_point\nAlpha", "not listed"),
    ],
)
def test_a_doubt_is_voiced(tmp_path, file, text, expected):
    result = read(tmp_path, BASE | {file: text})
    assert result.said("error") == []
    assert expected in result.only("warning")


def test_headings_carry_units_and_months_are_whole(tmp_path):
    text = (
        "Site,Start,End,Load (kW),Probability (%)\nAlpha,Feb "
        "2026,2028-02,12500,75\nBeta,2026-02-01,31/12/9999,1,\nTotal,,,12501,"
    )
    result = read(tmp_path, BASE | {"Block Loads.csv": text})
    assert result.rows("block_loads", "start_date", "end_date", "mw", "probability") == [
        (date(2026, 2, 1), date(2028, 2, 29), 12.5, 0.75),
        (date(2026, 2, 1), None, 0.001, None),
    ]


def test_one_unambiguous_cell_settles_the_whole_table(tmp_path):
    text = (
        "connection_point;start_date;end_date;mw\nAlpha;02/03/2026;;1.250\nBeta;02/03/2026;12/31/2027;0,5\n"
    )
    result = read(tmp_path, BASE | {"block_loads.csv": text})
    assert result.rows("block_loads", "start_date", "mw") == [
        (date(2026, 2, 3), 1250),
        (date(2026, 2, 3), 0.5),
    ]
    assert result.inputs.problems == []


def test_an_energy_study_needs_neither_meters_nor_weather(tmp_path):
    result = read(tmp_path, {f"{name}.csv": CLEAN[name] for name in ("sector_energy", "drivers")})
    assert result.inputs.problems == []
    assert result.inputs.reading_files == []
    assert "sector_energy.csv" in read(tmp_path / "empty", {}).only("error")


def test_two_files_for_one_table_are_refused(tmp_path):
    files = {"drivers.csv": "year,gdp\n2020,1", "drivers.parquet": typed("year,gdp\n2020,2").to_parquet()}
    assert "same table" in read(tmp_path, BASE | files).only("error")
