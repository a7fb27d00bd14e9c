"""dbt's conventions, held over the manifest that a build left behind."""

import msgpack
import pytest

from peakcast.catalogue import catalogue
from peakcast.pipeline.dbt_run import parse_cache


@pytest.fixture(scope="module")
def manifest(small):
    return msgpack.unpackb((parse_cache() / "partial_parse.msgpack").read_bytes())


@pytest.fixture(scope="module")
def models(manifest):
    return {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}


def names(nodes):
    return {node["name"] for node in nodes}


def test_everything_is_described(manifest, models):
    public = [node for node in models.values() if node["access"] == "public"]
    described = [
        *models.values(),
        *(
            each
            for kind in ("sources", "exposures", "groups", "selectors")
            for each in manifest[kind].values()
        ),
        *(column for node in public for column in node["columns"].values()),
    ]
    assert names(each for each in described if not each.get("description")) == set()
    assert all(node["columns"] for node in public)


def test_only_what_is_published_is_public_and_has_a_contract(models):
    assert names(node for node in models.values() if node["access"] == "public") == {*catalogue(), "release"}
    for node in models.values():
        assert node["group"] and "peakcast" in node["tags"], node["name"]
        is_published = node["name"] in catalogue()
        assert (
            node["config"]["contract"]["enforced"] == is_published == ("peakcast_published" in node["tags"])
        )


def test_only_staging_and_the_gate_read_sources(models):
    readers = [node for node in models.values() if node["sources"]]
    assert names(node for node in readers if "peakcast_inputs" not in node["tags"]) == {"gate"}


def test_every_model_waits_for_the_inputs(models):
    """The first model to run loads the sources, and only staging waits for a host's models to be built."""
    first = [node for node in models.values() if not models.keys() & set(node["depends_on"]["nodes"])]
    assert names(node for node in first if "peakcast_inputs" not in node["tags"]) == set()


def test_selectors_select_something(manifest, models):
    known = {
        "tag": {tag for node in models.values() for tag in node["tags"]},
        "fqn": names(models.values()),
        "exposure": names(manifest["exposures"].values()),
    }
    chosen = [selector["definition"] for selector in manifest["selectors"].values()]
    assert {each["method"] for each in chosen if each["value"] in known[each["method"]]} == set(known)
    assert [each for each in chosen if each["value"] not in known[each["method"]]] == []


def test_inputs_and_published_tables_have_relationship_tests(manifest):
    tests = [node for node in manifest["nodes"].values() if node["resource_type"] == "test"]
    related = {node["attached_node"] for node in tests if node["name"].startswith("relationships_")}
    assert "model.peakcast.stg_block_loads" in related
    assert "published_keys_are_in_their_dimensions" in names(tests)
