"""Suites as Great Expectations saves them, Data Docs, and the gate on a release that is already stored."""

import json

import duckdb
import great_expectations as gx
import pandas as pd
import pyarrow.compute as pc
import pytest
from edited_releases import edited_release
from great_expectations.expectations.row_conditions import Column
from small_study import NAMES
from studies import ROOT
from typer.testing import CliRunner

from peakcast.cli.app import app
from peakcast.gate.data_docs import data_docs
from peakcast.gate.native import to_native
from peakcast.gate.suites import builtin_suites, read_suites
from peakcast.gate.verdict import run_suite
from peakcast.pipeline import stored_gate

EXPECT = gx.expectations


def gate(*arguments):
    result = CliRunner().invoke(app, ["gate", *map(str, arguments), "--json"], catch_exceptions=False)
    document = json.loads(result.stdout)
    return result.exit_code, {check["check_name"]: check for check in document["checks"]} or document[
        "damage"
    ]


def save(folder, *expectations, name="fct_max_demand.planning"):
    suite = gx.ExpectationSuite(name=name, expectations=expectations)
    (folder / "ours.json").write_text(json.dumps(suite.to_json_dict()))


@pytest.fixture
def forecast_suite_only(monkeypatch):
    """The other suites take seconds, and are run once."""
    suites = [suite for suite in builtin_suites() if suite.table == "fct_max_demand"]
    monkeypatch.setattr(stored_gate, "builtin_suites", lambda: suites)


def test_the_json_suites_are_up_to_date():
    saved = {path.stem: path.read_text(encoding="utf-8") for path in (ROOT / "expectations").glob("*.json")}
    assert saved == {suite.table: to_native(suite) for suite in builtin_suites()}, "run `make docs`"


def test_great_expectations_alone_loads_every_suite_and_agrees_with_the_gate(small):
    context = gx.get_context(mode="ephemeral")
    rows = (
        context.data_sources.add_pandas("own")
        .add_dataframe_asset("rows")
        .add_batch_definition_whole_dataframe("all")
    )
    verdicts = small.query("from fct_quality_checks").set_index("check_name")["passed"]
    assert not verdicts.all()
    for path in (ROOT / "expectations").glob("*.json"):
        saved = json.loads(path.read_text(encoding="utf-8"))
        suite = gx.ExpectationSuite(**saved)
        assert len(suite.expectations) == len(saved["expectations"]) > 0
        if suite.name in ("fct_max_demand", "fct_review"):
            batch = rows.get_batch({"dataframe": pd.read_parquet(small.release / f"{suite.name}.parquet")})
            for result in batch.validate(suite).results:
                assert result.success == verdicts.get(result.expectation_config.meta.get("check_name"), True)


def test_a_stored_release_gets_the_verdicts_of_its_build(small):
    status, checks = gate(small.out)
    built = small.query("from fct_quality_checks").set_index("check_name")["status"].to_dict()
    assert (status, {name: check["status"] for name, check in checks.items()}) == (0, built)


def test_a_broken_forecast_fails_whether_or_not_its_manifest_was_rewritten(
    small, tmp_path, forecast_suite_only
):
    def swap_levels(name, table):
        if name != "fct_max_demand":
            return table
        return table.set_column(table.schema.get_field_index("poe"), "poe", pc.subtract(100, table["poe"]))

    release = edited_release(small.release, tmp_path, swap_levels)
    status, checks = gate(tmp_path)
    assert (status, checks["poe10_above_poe50"]["status"]) == (1, "failed")
    (release / "dim_poe.parquet").unlink()
    assert gate(tmp_path, 1) == (1, ["dim_poe.parquet is missing"])


def test_a_suite_written_with_the_library_is_run_as_written(small, tmp_path, forecast_suite_only):
    forecast = small.query("from fct_max_demand")
    limit = forecast.query("poe == 50")["non_coincident_mw"].median()
    save(
        tmp_path,
        EXPECT.ExpectColumnValuesToBeBetween(
            column="non_coincident_mw", max_value=limit, row_condition=Column("poe") == 50, severity="warning"
        ),
        EXPECT.ExpectTableColumnsToMatchOrderedList(column_list=list(forecast)),
    )
    status, checks = gate(small.out, "--suites", tmp_path)
    assert (status, checks["study_ours_2"]["status"]) == (0, "passed")
    assert checks["study_ours_1"]["offending_rows"] == len(
        forecast.query("poe == 50 and non_coincident_mw > @limit")
    )

    save(tmp_path, EXPECT.ExpectColumnValuesToNotBeNull(column="year", row_condition=Column("poe") == 55))
    status, checks = gate(small.out, "--suites", tmp_path)
    assert (status, checks["study_ours_1"]["examples"]) == (
        1,
        "No row meets the row_condition, so nothing was checked.",
    )


@pytest.mark.parametrize(
    ("contents", "says"),
    [
        ('{"name": "fct_max_demand",\n"expectations": [}', "ours.json, line 2: This is not JSON"),
        ('{"name": "fct_max_demand", "expectations": []}', "no expectations"),
        ('{"name": "fct_max_demand", "expectations": [{"expectation_type": "x"}]}', "to_json_dict"),
        ('{"name": "fct_max_demnd", "expectations": [{"type": "x", "kwargs": {}}]}', "mean 'fct_max_demand'"),
        ('{"name": "fct_max_demand", "expectations": [{"type": "x", "kwargs": {}}]}', "no expectation 'x'"),
    ],
)
def test_a_mistake_in_a_saved_suite_is_named(tmp_path, contents, says):
    (tmp_path / "ours.json").write_text(contents)
    suites, (problem,) = read_suites(tmp_path, "suites")
    assert (suites, says in str(problem)) == ([], True)


def test_data_docs_show_every_check_and_keep_names_as_text(small, tmp_path):
    page = (small.release / "quality" / "data_docs" / "index.html").read_text(encoding="utf-8")
    checks = small.query("from fct_quality_checks")
    assert (page.count("fas fa-check-circle"), page.count("fas fa-times")) == (
        checks["passed"].sum(),
        (~checks["passed"]).sum(),
    )
    assert "http" not in page.replace("http-equiv", "")

    save(
        tmp_path,
        EXPECT.ExpectColumnValuesToBeInSet(
            column="connection_point", value_set=[NAMES[0] + "!"], description=NAMES[0]
        ),
        EXPECT.ExpectColumnMostCommonValueToBeInSet(column="connection_point", value_set=["A"]),
    )
    with duckdb.connect(small.release / "forecast.duckdb", read_only=True) as session:
        page = data_docs(run_suite(session, read_suites(tmp_path, "")[0][0]))
    assert ("&lt;img src=x" in page, "<img" in page, "the gate refused" in page) == (True, False, True)
