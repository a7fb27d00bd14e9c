"""Tables laid out as planners keep them, against the same table in the documented form."""

import pytest
from input_studies import as_file, plain, read

METER = {"meter/a.csv": as_file(plain(days=1))}
BLOCK = "connection_point,start_date,mw,probability\nAlpha,2026-01-01,0.5,0.25\n"
SYSTEM = "season,year,poe,mw\nsummer,2026,10,110\nsummer,2026,50,100\nsummer,2027,50,105\n"
ALIKE = {
    "a column of units": ("block_loads", BLOCK, "site,start,load,unit,prob\nAlpha,2026-01-01,500,kW,25%\n"),
    "a row of units": (
        "block_loads",
        BLOCK,
        "site,start,load,probability\n,,kW,%\nAlpha,2026-01-01,500,25\n",
    ),
    "a unit in the title": (
        "block_loads",
        BLOCK,
        "Loads (kW)\nsite,start,size,prob\nAlpha,2026-01-01,500,25%",
    ),
    "a heading that outranks the title": ("block_loads", BLOCK, f"Loads in kW\n{BLOCK}"),
    "a code fence": ("block_loads", BLOCK, f"```csv\n{BLOCK}```\n"),
    "wide digits": ("block_loads", BLOCK, BLOCK.replace("0.5", "\uff10\uff0e\uff15")),
    "a column a POE": (
        "system_forecast",
        SYSTEM,
        "season,year,10% POE,POE50 (kW)\nsummer,2026,110,100000\nsummer,2027,,105000\n",
    ),
    "a column a year": (
        "system_forecast",
        SYSTEM,
        "Forecast,2026,2027\nseason,poe,2025/26,2026/27\nsummer,10,110,-\nsummer,50,100,105\n",
    ),
    "drivers with units": (
        "drivers",
        "year,gdp,price\n2020,5,7\n",
        "Year,GDP ($m),Price [c/kWh]\n2020,5,7\n",
    ),
    "a dash for no unit": ("drivers", "year,gdp,price\n2020,5,7\n", "year,gdp,price\n,-,$\n2020,5,7\n"),
    "months": (
        "pv_capacity",
        "site,date,mw\nAlpha,2011-12-01,1\nAlpha,2012-01-01,2\n",
        "site,date,mw\nAlpha,2011-12,1\nAlpha,2012-01,2\n",
    ),
}


def table(tmp_path, name, text):
    return read(tmp_path, {**METER, f"{name}.csv": text})


@pytest.mark.parametrize("form", ALIKE)
def test_each_form_gives_the_documented_forms_rows(tmp_path, form):
    name, *texts = ALIKE[form]
    results = [table(tmp_path, name, text) for text in texts]
    clean, kept = ([{**row, "source_line": 0} for row in result.rows(name)] for result in results)
    assert clean
    assert kept == clean
    assert all("as the title says" in problem.message for problem in results[1].inputs.problems)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("block_loads", BLOCK.replace("0.25", "#REF!"), "line 2: '#REF!' in column 'probability'"),
        ("block_loads", BLOCK.replace("0.25", "?"), "line 2: '?' in column 'probability'"),
        ("block_loads", "site,start,load,unit\nAlpha,2026-01-01,5,MVA\n", "'MVA' is not a unit that `mw`"),
        ("pv_capacity", "site,date,mw\nAlpha,2009/10,1\nAlpha,2010/11,2\n", "a month or two years"),
        ("system_forecast", "season,2026,2027\nsummer,100,#DIV/0!\n", "line 2: '#DIV/0!' in column '2027'"),
    ],
)
def test_a_cell_that_cannot_be_trusted_is_an_error(tmp_path, name, text, expected):
    assert expected in table(tmp_path, name, text).only("error")


def test_drivers_that_only_their_brackets_tell_apart_keep_them(tmp_path):
    result = table(tmp_path, "drivers", "year,GDP (real),GDP (nominal)\n2020,5,7\n")
    assert result.rows("drivers", "driver") == [("gdp_real",), ("gdp_nominal",)]


def test_points_under_an_unknown_heading_are_not_the_region_in_silence(tmp_path):
    warning = table(tmp_path, "pv_capacity", "Plant,date,mw\nAlpha,2030-01-01,5\n").only("warning")
    assert "whole region. 'Plant' went unread" in warning
