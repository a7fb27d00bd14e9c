"""Everything that an install brings can be used by a work under Apache-2.0."""

import re
import tomllib
from importlib.metadata import distribution

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from studies import ROOT

ALLOWED = r"Apache|MIT|BSD|ISC|PSF|Python Software|Zlib|CC0|MPL|Artistic"


def installed_with(requirements):
    found, waiting = {}, [(Requirement(each), "") for each in requirements]
    while waiting:
        requirement, extra = waiting.pop()
        name = canonicalize_name(requirement.name)
        if name not in found and (not requirement.marker or requirement.marker.evaluate({"extra": extra})):
            found[name] = distribution(name)
            extras = ("", *requirement.extras)
            waiting += [(Requirement(each), extra) for each in found[name].requires or [] for extra in extras]
    return found


def is_allowed(metadata):
    """Classifiers offer a choice; an expression may require several licences at once."""
    choices = [each for each in metadata.get_all("Classifier", []) if each.startswith("License ::")]
    stated = metadata.get("License-Expression") or " OR ".join(choices) or metadata.get("License", "")[:80]
    return all(re.search(ALLOWED, part) for part in stated.split(" AND "))


def test_every_dependency_has_an_allowed_licence():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = [
        each for name, listed in project["optional-dependencies"].items() if name != "dev" for each in listed
    ]
    found = installed_with([*project["dependencies"], *extras])
    assert {"dbt-core", "text-unidecode"} <= found.keys()
    assert [name for name, each in found.items() if not is_allowed(each.metadata)] == []
