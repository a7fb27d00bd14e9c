import re

import pytest
import yaml
from studies import ROOT

from peakcast.report.extracts import POINT_TABLES, QUERIED_TABLES, STUDY_TABLES

QUERIES = re.findall(r"```sql\n(.*?)```", (ROOT / "docs" / "bi.md").read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("number", range(6))
def test_each_example_query_finds_rows(demo, number):
    assert len(QUERIES) == 6
    rows = demo.query(QUERIES[number])
    assert len(rows) > 0
    assert rows.notna().all(axis=None)


def test_the_obvious_chart_adds_up_to_the_system(demo):
    chart = demo.query(QUERIES[0]).set_index(["region", "year"])["summer_mw"]
    system = demo.query(
        """select region, year, demand_mw - outside_mw as mw from fct_system_demand
        where season = 'summer' and scenario = 'medium' and poe = 50"""
    ).set_index(["region", "year"])["mw"]
    assert chart.to_dict() == pytest.approx(system.to_dict())


@pytest.mark.parametrize(
    ("outlook", "rows", "subject"),
    [
        ("fct_point_outlook", "fct_max_demand", "connection_point"),
        ("fct_system_outlook", "fct_system_demand", "region"),
    ],
)
def test_each_column_of_an_outlook_holds_what_its_name_says(demo, outlook, rows, subject):
    wide, long = demo.query(f"from {outlook}"), demo.query(f"from {rows}")
    for column in wide.filter(like="_mw"):
        season, scenario, poe, figure = re.fullmatch(
            r"(\w{6})_(?:(low|high)_)?poe(\d+)_(.+)", column
        ).groups()
        chosen = long.query(f"season == '{season}' and scenario == '{scenario or 'medium'}' and poe == {poe}")
        chosen = chosen.query("counts_in_system") if figure == "coincident_mw" else chosen
        expected = chosen.set_index([subject, "year"])["demand_mw" if figure == "mw" else figure].to_dict()
        assert wide.set_index([subject, "year"])[column].dropna().to_dict() == expected != {}


def test_the_reports_exposure_names_the_tables_that_it_reads():
    exposures = yaml.safe_load((ROOT / "models" / "marts" / "_exposures.yml").read_text())["exposures"]
    (report,) = [exposure for exposure in exposures if exposure["name"] == "report"]
    tables = {*STUDY_TABLES.values(), *POINT_TABLES.values(), *QUERIED_TABLES}
    assert set(report["depends_on"]) == {f"ref('{table}')" for table in tables}
