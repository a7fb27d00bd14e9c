from types import SimpleNamespace

from peakcast.publication.comparison import Comparison
from peakcast.settings import Settings


def release(version, settings):
    return SimpleNamespace(manifest={"product_version": version, "inputs": {}, "settings": settings})


def causes(old, new):
    return {heading: names for heading, names in Comparison(old, new, [], [], []).causes().items() if names}


def test_an_upgrade_is_named_and_its_new_settings_only_if_they_are_set():
    today = Settings(time_zone="UTC", futures={"battery_kw": 7}).model_dump(mode="json")
    earlier = {name: value for name, value in today.items() if name != "futures"}
    assert causes(release("0.1.0", earlier), release("0.2.0", today)) == {
        "Version changed": ["0.1.0 to 0.2.0"],
        "Settings changed": ["futures.battery_kw"],
    }
    assert causes(release("0.2.0", today), release("0.2.0", today)) == {}
