import json

import pytest

from peakcast.publication import releases


@pytest.fixture
def published(tmp_path):
    """Four releases, of which the second is current."""
    for number in range(1, 5):
        folder = tmp_path / "published" / "releases" / f"{number:04d}_20300101T000000Z"
        folder.mkdir(parents=True)
        (folder / "fct_max_demand.parquet").write_text(f"release {number}")
        manifest = {
            **{"format_version": 1, "product_version": "0.1.0", "created_at": "2030-01-01T00:00:00+00:00"},
            **{
                "release_id": folder.name,
                "settings": {"method": "aemo"},
                "files": releases.file_hashes(folder),
            },
        }
        (folder / "manifest.json").write_text(json.dumps(manifest))
    published = tmp_path / "published"
    releases.make_current(published, releases.find_release(published, "2"))
    return published
