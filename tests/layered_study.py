"""A bulk supply point with no meter, over two metered zones, one of which has three feeders."""

from dataclasses import replace

import pandas as pd

from peakcast.demo import load
from peakcast.demo.network import POINTS
from peakcast.demo.study import STUDY_YML, half_hours, write_weather

SETTINGS = """
method: aemo
reconciliation: {diversity_follows_peak: true}
compute: {batch_readings: 150000}
"""
REGISTERS = {
    "connection_points": """connection_point,parent,region,customers
        Bulk,,,
        Zone,Bulk,East,
        Other zone,Bulk,,3000
        Homes,Zone,,4000
        Bus,zone,,
        Offices,Bus,,1000
        Shops,Bus,,2000""",
    "pv_capacity": "connection_point,date,mw\n"
    + "".join(f"Homes,{day},{mw}\n" for day, mw in POINTS[0].pv_mw),
    "ratings": """connection_point,normal_mva,firm_mva
        Bulk,400,
        Zone,300,205
        Homes,150,""",
    "adjustments": "region,kind,year,count\nEast,electric_vehicles,2030,10000",
    "system_forecast": "season,year,mw\nsummer,2025,235\nsummer,2034,250",
}


def write_layered_study(folder):
    """The zone's meter reads 10% more than its feeders. It is forecast by the reports' method."""
    write_weather(folder)
    models = {"Homes": POINTS[0], "Offices": POINTS[6], "Shops": POINTS[1], "Other zone": POINTS[4]}
    series = {
        name: half_hours(load.metered_mw(replace(point, name=name)))["2020-04-01":]
        for name, point in models.items()
    }
    series["Zone"] = 1.1 * (series["Homes"] + series["Offices"] + series["Shops"])
    (folder / "meter").mkdir()
    for name, mw in series.items():
        frame = pd.DataFrame({"connection_point": name, "timestamp": mw.index, "mw": mw.to_numpy()})
        frame.to_parquet(folder / "meter" / f"{name}.parquet")
    for name, text in REGISTERS.items():
        (folder / f"{name}.csv").write_text("\n".join(line.strip() for line in text.splitlines()))
    (folder / "study.yml").write_text(STUDY_YML + SETTINGS)
    return folder
