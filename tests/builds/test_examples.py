"""The examples: a host project builds from its own tables, then the notebook and the task from files."""

import json
import os
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import pytest
from host_project import as_files, build_host, host_query
from studies import ROOT, Built, differing_tables, environment

import peakcast
from peakcast.publication.releases import locate

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("host")]


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return build_host(tmp_path_factory.mktemp("host"))


@pytest.fixture(scope="module")
def notebook(host, tmp_path_factory):
    """The notebook's variables, once its cells have run on the host's tables as files."""
    study = as_files(host, tmp_path_factory.mktemp("files") / "study")
    cells, variables = json.loads((ROOT / "examples" / "forecast.ipynb").read_text())["cells"], {}
    with chdir(study.parent):
        before = Path.cwd(), dict(os.environ)
        exec("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), variables)
        assert (Path.cwd(), dict(os.environ)) == before
    return {**variables, "built": Built(study, study / "output", 0, "")}


def test_the_host_publishes_from_its_own_models_and_reads_the_forecast(host):
    release = locate(host.out)
    assert release.verify() == []
    models = {"model half_hours", "model stg_weather", "model connection_projects"}
    assert set(release.manifest["inputs"]) == {"study.yml", *models}
    peaks = host_query(host, "from marts.summer_peaks order by 1, 2")
    published = host.query(
        "from fct_max_demand where (season, scenario, poe) = ('summer', 'medium', 10) order by all"
    )
    assert peaks["poe10_mw"].tolist() == published["non_coincident_mw"].tolist()
    assert set(peaks["release_id"]) == {release.id}


def test_neither_project_takes_the_others_names(host):
    assert host_query(host, "from marts.fct_max_demand").to_numpy().tolist() == [["macro", "table"]]
    counts = host_query(host, "select table_schema, count(*) from information_schema.tables group by 1")
    tables = dict(counts.to_numpy())
    assert set(tables) == {"raw", "marts", "main_peakcast", "main_peakcast_raw"}
    assert (tables["raw"], tables["marts"]) == (1, 6)


def test_the_numbers_are_those_of_a_build_from_files(host, notebook):
    for name in differing_tables(host, notebook["built"], but=["fct_input_files"]):
        query = f"select * exclude (source_file) from {name} order by all"
        assert host.query(query).equals(notebook["built"].query(query)), name


def test_the_notebook_shows_the_same_peaks(host, notebook):
    peaks = host_query(host, "from marts.summer_peaks order by year, connection_point")
    assert notebook["peaks"].to_numpy().ravel().tolist() == peaks["poe10_mw"].tolist()
    assert notebook["release"] == peakcast.open_release(notebook["built"].out, 1)


def test_the_scheduled_task_lands_the_same_numbers_in_postgres(host, notebook, database):
    task = [sys.executable, ROOT / "examples" / "scheduled_task.py", notebook["built"].study]
    result = subprocess.run(
        task, env=environment(FORECAST_DATABASE=database.address), capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr
    assert result.stdout.strip() == locate(notebook["built"].out).id != notebook["release"].id
    peakcast.open_release(host.out).to_postgres(database.address, "host", ["fct_max_demand"])
    from_files, from_host = (
        database.rows(f"select * from {schema}.fct_max_demand order by 1, 2, 3, 4, 5, 6")
        for schema in ("forecasts", "host")
    )
    assert from_files == from_host != []
