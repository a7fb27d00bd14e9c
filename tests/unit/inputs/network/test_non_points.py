"""Totals, differences and other measures are not points, and real points are never mistaken for them."""

import numpy as np
import pandas as pd
import pytest
from input_studies import read

from peakcast.inputs.network.sums import exact_sums

STAMPS = pd.date_range("2024-01-12", periods=96, freq="h")


def zones(count, seed=0):
    """Alike in their daily shape, as real zones are."""
    random = np.random.default_rng(seed)
    shape = 1 + 0.3 * np.sin(np.arange(len(STAMPS)) / 24 * 2 * np.pi)[:, None]
    mw = random.uniform(100, 900, count) * shape * random.normal(1, 0.03, (len(STAMPS), count))
    return pd.DataFrame(
        mw.round(1), columns=[f"Zone {chr(65 + n % 26)}{n // 26 or ''}" for n in range(count)]
    )


def points_of(tmp_path, frame, files=(), **meter):
    wide = frame.assign(interval_start=STAMPS)
    result = read(tmp_path, {"meter/a.csv": wide, **dict(files)}, meter={"unit": "MW", **meter})
    return sorted(name for (name,) in result.rows("connection_points", "connection_point")), result


ZONES = zones(5)
SUM = ZONES.sum(axis=1)
METERED = (SUM * np.random.default_rng(1).normal(1.03, 0.003, len(SUM))).round(1)
EXTRAS = {
    "a total with any name": {"Grove": SUM},
    "rounded": {"Grove": SUM.round()},
    "subtotals": {
        "North": ZONES.iloc[:, :2].sum(axis=1),
        "South": ZONES.iloc[:, 2:].sum(axis=1),
        "Grove": SUM,
    },
    "with losses": {"Grove": METERED},
    "two measures and their difference": {"Grove": METERED, "Woods": SUM, "Gap": SUM - METERED},
    "named, of a larger network": {"Network total": SUM * 1.4},
    "by name": {"Residual load": SUM / 3, "Diff": SUM * 0 + 1},
    "now and then wrong": {"Grove": SUM.where(SUM.index % 20 > 0, 0)},
}


@pytest.mark.parametrize("kind", EXTRAS)
def test_extras_are_left_out_and_each_is_named(tmp_path, kind):
    points, result = points_of(tmp_path, ZONES.assign(**EXTRAS[kind]))
    assert points == list(ZONES)
    assert sorted(text.split("'")[1] for text in result.said("warning")) == sorted(EXTRAS[kind])


def test_a_total_among_many_points_in_a_file_of_its_own(tmp_path):
    many = zones(70)
    total = pd.DataFrame({"interval_start": STAMPS, "mw": many.sum(axis=1).round(1)})
    assert points_of(tmp_path, many, {"meter/Grove.csv": total})[0] == sorted(many)


def test_demand_is_kept_where_it_is_a_residual_and_the_wind(tmp_path):
    frame = pd.DataFrame({"Grove": SUM, "Wind": ZONES["Zone A"], "Residual": SUM - ZONES["Zone A"]})
    assert points_of(tmp_path, frame)[0] == ["Grove"]


def test_the_register_the_system_and_ignore_each_settle_it(tmp_path):
    frame = ZONES.assign(Grove=SUM)
    for meter in ({"ignore": ["grove"]}, {"system_series": "Grove"}):
        points, result = points_of(tmp_path, frame, **meter)
        assert (points, result.said("warning")) == (list(ZONES), [])
    register = {"connection_points.csv": "\n".join(["connection_point", *frame])}
    assert points_of(tmp_path, frame, register)[0] == sorted(frame)


def test_series_of_one_shape_and_numbered_subtotals_are_kept(tmp_path):
    scaled = pd.DataFrame({f"Zone {times}x": ZONES["Zone A"] * times for times in (1, 2, 3, 6)})
    assert points_of(tmp_path, scaled)[0] == list(scaled)
    numbered = ZONES.set_axis(list("12345"), axis=1).assign(**{"6": ZONES["Zone A"] + ZONES["Zone B"]})
    points, result = points_of(tmp_path, numbered)
    assert points == list("123456") and "'6' equals the sum of '1', '2'" in result.only("warning")


def test_amps_and_volts_are_not_points_whether_columns_or_files(tmp_path):
    own = pd.DataFrame({"interval_start": STAMPS, "value": ZONES["Zone A"]})
    logger = pd.DataFrame(
        {"interval_start": STAMPS, "Current L1 Avg": 170, "MW Inst": ZONES["Zone B"], "Volts Inst": 11}
    )
    files = {
        "meter/Ryde.csv": own,
        "meter/Ryde Amps.csv": own,
        "meter/Ryde kV.csv": own,
        "meter/Ryde_current.csv": own,
        "meter/Menai.csv": logger,
    }
    frame = pd.DataFrame(
        {
            "Swift Current": ZONES["Zone C"],
            "Oil (°C)": 60,
            "Zetland MW": ZONES["Zone D"],
            "Zetland Voltage L1": 11,
        }
    )
    assert points_of(tmp_path, frame, files)[0] == ["Menai", "Ryde", "Swift Current", "Zetland"]


def test_in_random_networks_exactly_the_planted_sums_are_found():
    for seed in range(150):
        random = np.random.default_rng(seed)
        mw = zones(int(random.integers(3, 20)), seed).to_numpy()
        assert exact_sums(mw) == {}
        parts = sorted(
            random.choice(mw.shape[1], random.integers(2, mw.shape[1] + 1), replace=False).tolist()
        )
        assert exact_sums(np.column_stack([mw, mw[:, parts].sum(axis=1)])) == {mw.shape[1]: parts}
