"""Series that are each read correctly, but do not belong together."""

import pytest
from input_studies import as_file, daily_weather, plain, read

FILE = as_file(plain())
STUDY = {"meter/a.csv": FILE, "weather/a.csv": daily_weather()}
TRACE = as_file(plain(["Alpha"])).drop(columns="connection_point")
STATE_PV = {"pv/state.csv": TRACE.assign(mw=3000)}
CAPACITY = "connection_point,region,date,mw\n,NSW,2023-01-01,{}\n,NSW,2040-01-01,9000\n"


def study(tmp_path, files):
    return read(tmp_path, {**STUDY, **files}, outputs="max_demand", region="NSW")


@pytest.mark.parametrize("files", [STATE_PV, {"pv_capacity.csv": CAPACITY.format(3000)}])
def test_a_whole_states_pv_is_not_shared_among_two_substations(tmp_path, files):
    assert "3,000 MW of PV in 'NSW' would all be shared" in study(tmp_path, files).only("error")


def test_pv_a_little_above_demand_is_only_doubted(tmp_path):
    assert "150 MW of PV" in study(tmp_path, {"pv_capacity.csv": CAPACITY.format(150)}).only("warning")


def test_a_states_trace_serves_points_that_have_their_own_capacity(tmp_path):
    capacity = CAPACITY.format(4000) + "Alpha,,2023-01-01,5\nBeta,,2023-01-01,5\n"
    assert study(tmp_path, {**STATE_PV, "pv_capacity.csv": capacity}).inputs.problems == []


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"system_demand/a.csv": as_file(plain(["NSW"], "2018-01-12"))}, "no time in common"),
        ({"meter/b.csv": as_file(plain(["Gamma"])).assign(mw=-3)}, "'Gamma' is never above zero"),
        (
            {
                "meter/b.csv": FILE.assign(
                    connection_point="Gamma", mw=7, transformer=["T1"] * 144 + ["Total"] * 144
                )
            },
            "'Total' of 'Gamma' is added to its others",
        ),
    ],
)
def test_series_that_do_not_fit_are_reported(tmp_path, files, expected):
    assert expected in study(tmp_path, files).only("warning")


def test_a_pv_trace_that_ends_early_is_reported_unless_capacity_stands_in(tmp_path):
    files = {"pv/Alpha.csv": as_file(plain(["Alpha"], "2023-10-12")).assign(mw=1)}
    assert "PV trace of 'Alpha' ends on 2023-10-14" in study(tmp_path, files).only("warning")
    capacity = {"pv_capacity.csv": "connection_point,date,mw\nAlpha,2023-01-01,2\n"}
    assert study(tmp_path, capacity).said("warning") == []
