"""What moved between two releases, step by step."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from peakcast.problems import InputError, Problem
from peakcast.publication.releases import Release
from peakcast.settings import Settings

KEY = ["connection_point", "season", "year"]
TOTAL = "non_coincident_mw"
NEGLIGIBLE_MW = 1e-6


@dataclass(frozen=True)
class Comparison:
    old: Release
    new: Release
    moves: list[dict[str, Any]]
    """For each forecast that both have and that differs: its key, both figures and the steps that changed."""
    added: list[str]
    removed: list[str]

    def causes(self) -> dict[str, list[str]]:
        before, after = self.old.manifest, self.new.manifest
        # A setting that is newer than a release has not changed unless the user has set it.
        defaults = _flat(Settings(time_zone="UTC").model_dump(mode="json"))
        settings = [defaults | _flat(each["settings"]) for each in (before, after)]
        versions = [each["product_version"] for each in (before, after)]
        return {
            "Version changed": [" to ".join(versions)] if len(set(versions)) > 1 else [],
            "Inputs changed": _differing(before["inputs"], after["inputs"]),
            "Settings changed": _differing(*settings),
            "Forecasts added": self.added,
            "Forecasts removed": self.removed,
        }

    def largest_moves(self) -> list[dict[str, Any]]:
        """One move for each point and season, largest first."""
        largest: dict[tuple[str, str], dict[str, Any]] = {}
        for move in sorted(self.moves, key=lambda move: -round(abs(move["new_mw"] - move["old_mw"]), 6)):
            largest.setdefault((move["connection_point"], move["season"]), move)
        return list(largest.values())

    def as_dict(self) -> dict[str, Any]:
        causes = {heading.lower().replace(" ", "_"): names for heading, names in self.causes().items()}
        return {"old": self.old.id, "new": self.new.id, **causes, "moves": self.moves}


def compare(old: Release, new: Release, scenario: str = "medium", poe: int = 50) -> Comparison:
    before, after = (_waterfall(release, scenario, poe) for release in (old, new))
    if before.empty and after.empty:
        message = f"Neither release has a {scenario} POE{poe} forecast."
        raise InputError([Problem(new.id, message, "Choose another --scenario or --poe.")])
    shared = before.index.intersection(after.index).sort_values()
    changes = after.loc[shared].sub(before.loc[shared], fill_value=0).drop(columns=TOTAL)
    changes = changes[(changes.abs() > NEGLIGIBLE_MW).any(axis=1)]
    totals = zip(before.loc[changes.index, TOTAL], after.loc[changes.index, TOTAL], strict=True)
    moves = [
        {
            **dict(zip(KEY, key, strict=True)),
            "old_mw": old_mw,
            "new_mw": new_mw,
            "steps": {step.removesuffix("_mw"): mw for step, mw in steps.items() if abs(mw) > NEGLIGIBLE_MW},
        }
        for (key, steps), (old_mw, new_mw) in zip(changes.to_dict("index").items(), totals, strict=True)
    ]
    return Comparison(old, new, moves, _only_in(after, before), _only_in(before, after))


def _waterfall(release: Release, scenario: str, poe: int) -> pd.DataFrame:
    try:
        rows = release.read("fct_waterfall", filters=[("scenario", "=", scenario), ("poe", "=", poe)])
    except (OSError, ValueError):
        path = release.table("fct_waterfall")
        remedy = "`peakcast verify` lists the damage; restore the release from a backup."
        raise InputError([Problem(str(path), "This table is missing or damaged.", remedy)]) from None
    return rows.to_pandas().set_index(KEY).filter(regex="_mw$")


def _only_in(these: pd.DataFrame, those: pd.DataFrame) -> list[str]:
    """Points, and whole years, that one release has and the other lacks."""
    points = sorted(set(these.index.unique("connection_point")) - set(those.index.unique("connection_point")))
    seasons = sorted(set(these.index.droplevel(0)) - set(those.index.droplevel(0)))
    return [*points, *(f"{season} {year}" for season, year in seasons)]


def _flat(settings: dict[str, Any]) -> dict[Any, Any]:
    return pd.json_normalize(settings).iloc[0].to_dict()


def _differing(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    return [name for name in sorted({*before, *after}) if before.get(name) != after.get(name)]
