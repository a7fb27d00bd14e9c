"""However dbt is run, only what the gate checked is published."""

import shutil

import duckdb
import pandas as pd
import pytest
from studies import ROOT, differing_tables, plain_dbt

from peakcast.publication.releases import file_hashes, list_releases
from peakcast.workspace import SCHEMA

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("routes")]


@pytest.fixture(scope="module")
def built(small, tmp_path_factory):
    return small.copy(tmp_path_factory.mktemp("routes"))


@pytest.fixture
def dbt(built):
    """Runs dbt, which must leave every release as it was, and puts the study back afterwards."""
    saved = {path: path.read_bytes() for path in built.study.glob("*.*")}

    def run(command, says=None, **options):
        before = file_hashes(built.out / "published"), built.release.readlink()
        result = plain_dbt(built.study, built.out, *command.split(), **options)
        assert (file_hashes(built.out / "published"), built.release.readlink()) == before
        assert (result.returncode != 0) == bool(says), result.stdout[-3000:]
        assert all(words in result.stdout for words in says or ()), result.stdout[-3000:]
        assert "Traceback" not in result.stdout

    yield run
    for path, contents in saved.items():
        path.write_bytes(contents)


def narrow_the_system_forecast(study):
    poe50 = pd.read_csv(study / "system_forecast.csv")
    both = pd.concat([poe50, poe50.assign(poe=10, mw=poe50["mw"] * 1.002)])
    both.to_csv(study / "system_forecast.csv", index=False)


def test_a_dry_run_publishes_nothing_and_empties_nothing(built, dbt):
    narrow_the_system_forecast(built.study)
    forecast = built.warehouse("from fct_max_demand order by all")
    dbt("build --empty --resource-type seed --resource-type model")
    pd.testing.assert_frame_equal(built.warehouse("from fct_max_demand order by all"), forecast)


def test_a_table_edited_by_hand_is_not_published(built, dbt):
    with duckdb.connect(built.out / "work" / "warehouse.duckdb") as warehouse:
        warehouse.execute(
            f"update {SCHEMA}.fct_capacity set demand_mva = demand_mva + 1e-9 where year = 2030"
        )
    dbt("run -s release", says=["their parents: fct_capacity.", "Run `dbt build`"])


def test_a_verdict_does_not_outlive_its_settings(built, dbt):
    with (built.study / "study.yml").open("a") as settings:
        settings.write("gate: {block_on: [forecast_is_reconciled]}\n")
    dbt("run -s release", says=["out of date", "Run `dbt build`"])


def test_a_new_model_runs_on_what_is_built_and_an_edited_one_is_out_of_date(built, dbt, tmp_path):
    for name in ("models", "python_models", "macros", "seeds"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "models" / "my_rows.sql").write_text("select count(*) as n from {{ ref('fct_max_demand') }}")
    with (tmp_path / "models" / "intermediate" / "trend" / "int_trend_cases.sql").open("a") as model:
        model.write("where false\n")
    dbt("run -s my_rows release", says=["out of date", "int_trend_cases"], project=tmp_path)
    assert built.warehouse("from my_rows")["n"].item() == 3 * 2 * 10 * 3


def test_a_broken_forecast_is_refused_by_every_route(built, dbt):
    narrow_the_system_forecast(built.study)
    dbt("run -s +fct_max_demand")
    dbt("run -s release", says=["out of date", "Run `dbt build`"])
    dbt("run --exclude gate", says=["out of date", "their parents: gate."])
    dbt("run -s source:raw.system_forecast+", says=["The gate refused", "system_poe10_above_poe50"])


def test_the_mended_study_is_published_with_the_same_numbers(built, small):
    result = plain_dbt(built.study, built.out, "run")
    assert result.returncode == 0, result.stdout[-3000:]
    assert len(list_releases(built.out / "published")) == 2
    assert differing_tables(built, small) == []
