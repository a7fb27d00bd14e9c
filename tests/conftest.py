import os
import uuid
from pathlib import Path

import pytest
from studies import build_once, build_study


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not os.environ.get("PEAKCAST_TEST_SLOW"):
        pytest.skip("needs builds of its own; set PEAKCAST_TEST_SLOW=1, as .ci/run does")


@pytest.fixture(scope="session")
def real_data():
    folder = os.environ.get("PEAKCAST_TEST_DATA")
    if not folder:
        pytest.skip("set PEAKCAST_TEST_DATA to the folder of public data sets")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def shared_build(tmp_path_factory):
    """Builds are slow, so each named one is made once for all test processes.

    Set PEAKCAST_TEST_BUILDS to a folder to keep them between runs while writing tests.
    """
    base = tmp_path_factory.getbasetemp()
    root = Path(
        os.environ.get("PEAKCAST_TEST_BUILDS")
        or (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base)
    )
    root.mkdir(exist_ok=True)
    return lambda name, make_study: build_once(root / name, make_study)


@pytest.fixture(scope="session")
def demo(shared_build):
    from peakcast.demo import write_demo

    def make_study(folder):
        write_demo(folder / "study")
        return folder / "study"

    return shared_build("demo", make_study)


@pytest.fixture(scope="session")
def sydney(shared_build, real_data):
    return shared_build("sydney", lambda _: real_data / "sydney")


@pytest.fixture(scope="session")
def texas(shared_build, real_data):
    return shared_build("texas", lambda _: real_data / "texas")


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Build any study into a new folder; `expect` is the exit status."""
    return lambda study, **options: build_study(study, tmp_path_factory.mktemp("out"), **options)


@pytest.fixture(scope="session")
def small(shared_build):
    from small_study import write_small_study

    return shared_build("small", lambda folder: write_small_study(folder / "study"))


@pytest.fixture
def database():
    """A new, empty database."""
    address = os.environ.get("PEAKCAST_TEST_POSTGRES")
    if not address:
        pytest.skip("set PEAKCAST_TEST_POSTGRES to a server's address, as .ci/postgres.sh does")
    from databases import Database

    server, name = Database(address), f"test_{uuid.uuid4().hex}"
    server.run(f"create database {name}")
    yield Database(f"{address.rpartition('/')[0]}/{name}")
    server.run(f"drop database {name} with (force)")
