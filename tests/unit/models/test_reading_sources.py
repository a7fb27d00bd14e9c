"""The sweep that finds overlapping files agrees with comparing every pair."""

from itertools import combinations

import numpy as np
import pandas as pd
from sql_models import Warehouse


def random_sources(count=900, points=300):
    generator = np.random.default_rng(11)
    first = pd.Timestamp("2024-01-01") + pd.to_timedelta(generator.integers(0, 12, count) * 12, "h")
    return pd.DataFrame(
        {
            "source_id": np.arange(count),
            "role": "meter",
            "connection_point": generator.integers(0, points, count).astype(str),
            "region": "R",
            "channel": generator.choice(["", "T1"], count, p=[0.8, 0.2]),
            "clock": generator.choice(["local", "standard", "utc"], count, p=[0.6, 0.2, 0.2]),
            "precedence": np.arange(count),
            "first_at": first,
            "last_at": first + pd.to_timedelta(generator.integers(1, 4, count) * 12, "h"),
            "is_half_hourly": True,
        }
    )


def streams_of(sources):
    house = Warehouse().settings().table("stg_reading_sources", sources)
    house.table("int_point_batches", [{"connection_point": "0", "batch": 0}])
    built = house.run("int_reading_sources")
    return (
        built[["connection_point", "stream_key", "is_contested"]]
        .drop_duplicates()
        .set_index("connection_point")
    )


def overlap(one, other):
    slack = pd.Timedelta(days=int(one.clock != other.clock))
    meets = max(one.first_at, other.first_at) < min(one.last_at, other.last_at) + slack
    return meets and one.channel == other.channel


def test_a_stream_is_contested_exactly_when_two_of_its_files_overlap():
    sources = random_sources()
    expected = {
        point: any(overlap(*pair) for pair in combinations(own.itertuples(), 2))
        for point, own in sources.groupby("connection_point")
    }
    assert streams_of(sources)["is_contested"].to_dict() == expected
    assert 0.2 < np.mean(list(expected.values())) < 0.8
