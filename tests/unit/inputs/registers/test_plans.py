"""Block loads and customers' forecasts, checked against meters that end on 14 January 2024."""

import pytest
from input_studies import as_file, plain, read

BASE = {
    "meter/a.csv": as_file(plain(("Alpha", "Beta", "Gamma", "Delta"))),
    "connection_points.csv": "connection_point,region,area\n"
    "Alpha,North,Coast\nBeta,North,\nGamma,North,Hills\nDelta,South,Hills\n",
}


def block_load(tmp_path, row, **settings):
    table = f"connection_point,mw,start_date,probability,stage\nAlpha,40,{row}\n"
    return read(tmp_path, {**BASE, "block_loads.csv": table}, **settings)


@pytest.mark.parametrize(
    ("row", "doubt"), [("2024-01-14,0.5,", "has probability 0.5"), ("2020-01-01,,applied", "stage `applied`")]
)
def test_check_asks_whether_an_overdue_load_was_built(tmp_path, row, doubt):
    warning = block_load(tmp_path, row).only("warning")
    assert warning.startswith("block_loads.csv, line 2: The 40 MW load at 'Alpha'")
    assert f"{doubt}. Was it built, or has it slipped?" in warning


@pytest.mark.parametrize(
    "row",
    ["2024-01-15,0.5,", "2020-01-01,,", "2020-01-01,1,applied", "2020-01-01,0,", "2020-01-01,,building"],
)
def test_a_certain_or_future_load_raises_no_question(tmp_path, row):
    assert block_load(tmp_path, row).said("warning") == []


def test_a_date_after_the_end_of_history_has_not_passed(tmp_path):
    assert block_load(tmp_path, "2024-01-14,0.5,", history_end="2024-01-13").said("warning") == []


def test_the_pipelines_columns(tmp_path):
    table = "Site,MW,Start,Stage,Utilization (%),Ramp years,In system forecast\n"
    table += "Alpha,90,2027-01-01,Inquiry,60,3,no"
    columns = ("stage", "probability", "utilisation", "ramp_years", "in_system_forecast")
    result = read(tmp_path, {**BASE, "block_loads.csv": table})
    assert result.rows("block_loads", *columns) == [("enquiry", None, 0.6, 3, False)]


def submission(tmp_path, row):
    table = (
        f"connection_point,area,region,customer,customer_type,basis,season,year,mw\n{row},summer,2026,50\n"
    )
    return read(tmp_path, {**BASE, "customer_forecasts.csv": table})


@pytest.mark.parametrize(
    ("row", "owner"),
    [
        (",coast,,,,", (None, "Coast", "North")),
        (",Hills,south,Power,,distributor peak", (None, "Hills", "South")),
        ("Alpha,Coast,North,,,area peak", ("Alpha", None, None)),
    ],
)
def test_a_submission_is_for_a_point_or_else_an_area(tmp_path, row, owner):
    result = submission(tmp_path, row)
    assert result.said("error") == []
    assert result.rows("customer_forecasts", "connection_point", "area", "region") == [owner]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (",,,,,", "no `connection_point` or `area`"),
        (",Caost,,,,", "unknown area. Did you mean 'Coast'?"),
        (",Hills,,,,", "Say which in `region`"),
        (",Coast,,,direct,", "Name its `connection_point`"),
        ("Beta,,,,,area_peak", "'Beta' is in no area"),
        ("Alpha,,,,,distributor_peak", "names no `customer`"),
    ],
)
def test_a_submission_that_cannot_be_placed_is_an_error(tmp_path, row, words):
    error = submission(tmp_path, row).only("error")
    assert "customer_forecasts.csv, line 2" in error
    assert words in error
