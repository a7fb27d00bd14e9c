"""Ratings, parents, counts and profiles, as planners write them and as they get them wrong."""

import pytest
from input_studies import as_file, plain, read

METERS = {"meter/a.csv": as_file(plain(("Alpha", "Beta", "Zone")))}
REGISTER = """connection_point,parent,region,area,rating_mva
Alpha,Bus,,Coast,40
Beta,zone,,,
Bus,Zone,,,
Zone,Bulk,North,,
Bulk,,,,
"""


def study(tmp_path, **tables):
    files = {f"{name}.csv": text for name, text in {"connection_points": REGISTER, **tables}.items()}
    return read(tmp_path, METERS | files)


def test_levels_are_settled_to_any_depth_and_share_a_region(tmp_path):
    result = study(tmp_path)
    assert result.said("error") + result.said("warning") == []
    assert result.rows(
        "connection_points", "connection_point", "region", "is_summed", "suppliers", "summed_in"
    ) == [
        ("Alpha", "North", False, ["Zone"], ["Bus"]),
        ("Beta", "North", False, ["Zone"], []),
        ("Bulk", "North", True, [], []),
        ("Bus", "North", True, ["Zone"], []),
        ("Zone", "North", False, [], ["Bulk"]),
    ]


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        (
            "Bulk,,,,",
            "Bulk,Bus,,,",
            "line 6: The parents go round in a circle: 'Bulk' → 'Bus' → 'Zone' → 'Bulk'.",
        ),
        ("Beta,zone", "Beta,Beta", "line 3: The parents go round in a circle: 'Beta' → 'Beta'."),
        ("Beta,zone", "Beta,Zoen", "line 3: 'Zoen' is an unknown connection point. Did you mean 'Zone'?"),
        (
            "Beta,zone,",
            "Beta,zone,South",
            "line 3: 'Beta' is in region 'South', but its parent 'Zone' is in 'North'.",
        ),
    ],
)
def test_a_bad_parent_is_refused_by_name(tmp_path, old, new, error):
    assert f"connection_points.csv, {error}" in study(
        tmp_path, connection_points=REGISTER.replace(old, new)
    ).only("error")


def test_a_parent_with_no_meter_takes_no_load_of_its_own(tmp_path):
    error = study(tmp_path, block_loads="connection_point,start_date,mw\nBulk,2030-01-01,5").only("error")
    assert error.startswith("block_loads.csv, line 2: 'Bulk' has no meter")


RATINGS = "Substation,Season,Start date,Normal (MVA),Firm (MVA),Transfer (MVA),Reverse (MVA)\n"


def test_ratings_are_read_under_a_planners_headings(tmp_path):
    result = study(tmp_path, ratings=f"{RATINGS}alpha,Summer,,,30,5,\nAlpha,,2030-10-01,90,60,,\nBulk,,,,,,0")
    assert result.said("error") + result.said("warning") == []
    assert result.rows(
        "ratings", "connection_point", "season", "normal_mva", "firm_mva", "transfer_mva", "reverse_mva"
    ) == [
        ("Alpha", "summer", None, 30, 5, None),
        ("Alpha", None, 90, 60, None, None),
        ("Bulk", None, None, None, None, 0),
    ]


@pytest.mark.parametrize(
    ("rows", "error"),
    [
        ("Beta,,,50,60,,", "line 2: The firm limit of 'Beta', 60 MVA, is above its normal limit of 50 MVA."),
        ("Alpha,,,,45,,", "line 2: The firm limit of 'Alpha', 45 MVA, is above its normal limit of 40 MVA."),
        (
            "Beta,,,50,40,,\nBeta,winter,2030-01-01,30,,,",
            "line 3: The firm limit of 'Beta', 40 MVA, is above",
        ),
        ("Beta,,,50,,5,", "line 2: 'Beta' has a `transfer_mva`"),
        ("Beta,summer,,,,,", "line 2: The row gives no rating."),
        ("Beta,,,-5,,,", "line 2: '-5' in column 'Normal (MVA)' is negative."),
        ("Betta,,,50,,,", "line 2: 'Betta' is an unknown connection point. Did you mean 'Beta'?"),
        ("Beta,,,50,,,\nBeta,,,60,,,", "line 3: Line 2 has the same `connection_point`, with other values."),
    ],
)
def test_a_bad_rating_is_refused_by_its_line(tmp_path, rows, error):
    assert study(tmp_path, ratings=RATINGS + rows).only("error").startswith(f"ratings.csv, {error}")


def test_counts_are_by_point_area_or_region_and_need_no_mw_column(tmp_path):
    table = 'connection_point,area,region,kind,year,count\nBulk,,,EV,2030,"10,000.0"\n'
    table += ",coast,,Heat pumps,2030,50\n,,North,battery,2030,7"
    result = study(tmp_path, adjustments=table)
    assert result.said("error") + result.said("warning") == []
    assert result.rows("adjustments", "connection_point", "area", "region", "kind", "count") == [
        ("Bulk", None, None, "electric_vehicles", 10_000),
        (None, "Coast", "North", "heat_pumps", 50),
        (None, None, "North", "batteries", 7),
    ]


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("Alpha,,heat_pumps,2030,2,500", "both `mw` and `count`"),
        ("Alpha,,heat_pumps,2030,,", "no `mw` or `count`"),
        ("Alpha,,embedded_generation,2030,,3", "embedded_generation cannot be counted"),
        ("Alpha,,heat_pumps,2030,-2,", "heat_pumps adds to demand"),
        (",Cost,heat_pumps,2030,,5", "Did you mean 'Coast'?"),
    ],
)
def test_a_bad_adjustment_is_refused(tmp_path, row, error):
    assert error in study(tmp_path, adjustments=f"connection_point,area,kind,year,mw,count\n{row}").only(
        "error"
    )


def test_a_profile_may_be_for_a_season_and_a_generators_for_a_point(tmp_path):
    owners = ("heat_pumps,winter,", "heat_pumps,,", "embedded_generation,,Alpha")
    table = "kind,season,connection_point,time,share\n" + "".join(
        f"{owner},{hour}:00,0.5\n" for owner in owners for hour in range(24)
    )
    assert len(study(tmp_path, profiles=table).rows("profiles")) == 3 * 48
    assert (
        "applies to every point"
        in study(tmp_path, profiles=table.replace("embedded_generation", "batteries")).said("error")[0]
    )
