"""peakcast as a package in someone else's dbt project."""

import pytest
from host_project import as_files, build_host, host_query
from studies import build_study, differing_tables

from peakcast.publication.releases import locate

pytestmark = pytest.mark.xdist_group("host")
# These name the file or model that a row came from.
NAMING_INPUTS = ("fct_input_files", "fct_input_notes", "fct_load_pipeline", "fct_network_changes")


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return build_host(tmp_path_factory.mktemp("host"))


@pytest.fixture(scope="module")
def from_files(host, tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    return build_study(as_files(host, folder / "study"), folder / "out")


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


def test_the_numbers_are_those_of_a_build_from_files(host, from_files):
    assert differing_tables(host, from_files, but=NAMING_INPUTS) == []
