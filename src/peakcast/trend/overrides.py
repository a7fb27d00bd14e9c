"""A planner's decisions about trend and starting point. They apply at the published origin only."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from peakcast.trend.cases import POE50
from peakcast.trend.population import extend
from peakcast.trend.rules import OFF_THE_LINE, Candidates, Choice

DECISIONS = ["trend", "growth_rate", "growth_from", "start", "start_mw"]


@dataclass(frozen=True)
class Decided:
    """The rule's choice with the overrides applied, for every case."""

    trend: np.ndarray
    start: np.ndarray
    reason: np.ndarray
    override_reason: np.ndarray
    paths: np.ndarray
    """Within the guards."""
    is_guarded: np.ndarray


def apply_overrides(
    candidates: Candidates, choice: Choice, overrides: pd.DataFrame, system_paths: pd.DataFrame
) -> Decided:
    """`system_paths` has the system's POE50 by region, season and year, for `trend: system`."""
    table = candidates.cases.table
    start = candidates.starts(choice.trend)
    guarded = candidates.guard(choice.trend, choice.paths)
    is_guarded = (guarded != choice.paths)[..., POE50].any(axis=1)
    decided = Decided(
        choice.trend.copy(), start, choice.reason.copy(), np.full(len(table), None), guarded, is_guarded
    )
    published = table[table["is_published"]]
    rows = dict(
        zip(
            zip(published["connection_point"], published["season"], strict=True), published.index, strict=True
        )
    )
    pending = {rows[key]: decision for key, decision in decisions_by_point(overrides).items() if key in rows}

    def settle(row: int) -> None:
        decision = pending.pop(row)
        case, donor_path = table.loc[row], None
        if (donor := rows.get((decision.get("growth_from"), case["season"]))) is not None:
            # The other point's override comes first. A ring ends on the rule's own trend.
            if donor in pending:
                settle(donor)
            donor_path = decided.paths[donor, :, POE50]
        decided.paths[row], decided.is_guarded[row] = choice.paths[row], False
        _apply(
            candidates, decided, row, decision, _growth(candidates, row, decision, donor_path, system_paths)
        )

    while pending:
        settle(min(pending))
    return decided


def decisions_by_point(overrides: pd.DataFrame) -> dict[tuple[Any, str], dict[str, Any]]:
    """One decision for each point and season. A row for one season beats a row for both."""
    decisions: dict[tuple[Any, str], dict[str, Any]] = {}
    rows = overrides.dropna(subset=DECISIONS, how="all").sort_values(
        ["season", "reason"], na_position="first"
    )
    for row in rows.to_dict("records"):
        given = {name: row[name] for name in DECISIONS if pd.notna(row[name])}
        for season in ("summer", "winter") if pd.isna(row["season"]) else (row["season"],):
            decision = decisions.setdefault((row["connection_point"], season), {"reasons": []})
            for rivals in (DECISIONS[:3], DECISIONS[3:]):
                if given.keys() & set(rivals):
                    decision.update(dict.fromkeys(rivals))
            decision.update(given)
            decision["reasons"].append(row["reason"])
    return {
        key: {name: value for name, value in each.items() if value is not None}
        for key, each in decisions.items()
    }


def _growth(
    candidates: Candidates,
    row: int,
    decision: dict[str, Any],
    donor: np.ndarray | None,
    system_paths: pd.DataFrame,
) -> tuple[str, np.ndarray] | None:
    """The name and path of the trend that was asked for; NaN where it cannot be had."""
    cases, name = candidates.cases, decision.get("trend")
    multipliers = np.full(len(cases.steps), np.nan)
    if "growth_rate" in decision:
        name, multipliers = "growth_rate", (1 + decision["growth_rate"]) ** cases.years_since_last[row]
    elif "growth_from" in decision:
        name = "growth_from"
        if donor is not None and donor[0] > 0:
            multipliers = np.maximum(donor, 0) / donor[0]
    elif name == "system":
        case = cases.table.loc[row]
        is_own = (system_paths["region"] == case["region"]) & (system_paths["season"] == case["season"])
        system = system_paths[is_own & (system_paths["mw"] > 0)].sort_values("year")
        if len(system) >= 2:
            path = extend(
                system["year"],
                system["mw"],
                case["origin_year"] + cases.steps,
                candidates.settings.growth_years,
            )
            multipliers = path / path[0]
    else:
        return (name, candidates.paths[name][row]) if name else None
    return name, cases.last_levels[row] * multipliers[:, None]


def _apply(
    candidates: Candidates,
    decided: Decided,
    row: int,
    decision: dict[str, Any],
    asked: tuple[str, np.ndarray] | None,
) -> None:
    decided.override_reason[row] = "; ".join(dict.fromkeys(decision["reasons"]))
    if asked and np.isfinite(asked[1]).all():
        decided.trend[row], decided.paths[row] = asked
        (decided.start[row],) = candidates.starts(decided.trend[row : row + 1], slice(row, row + 1))
        decided.reason[row] = "the planner chose it"
    elif asked:
        decided.reason[row] += f"; the override was not applied, as there is no series for {asked[0]}"

    path = decided.paths[row]
    if decision.get("start", decided.start[row]) != decided.start[row]:
        decided.start[row] = decision["start"]
        wanted = candidates.paths["line" if decision["start"] == "line" else "zero"][row, 0]
        if decided.trend[row] in OFF_THE_LINE or not (path[0] > 0).all():
            path += wanted - path[0]
        else:
            path *= wanted / path[0]
    _guard(candidates, decided, row, decided.trend)

    # After the guard, because a given start may lie far outside the history's range.
    if "start_mw" in decision:
        decided.start[row] = "given"
        if path[0, POE50] > 0 and decision["start_mw"] > 0:
            path *= decision["start_mw"] / path[0, POE50]
        else:
            path += decision["start_mw"] - path[0, POE50]
            _guard(candidates, decided, row, np.full_like(decided.trend, "given"))


def _guard(candidates: Candidates, decided: Decided, row: int, trends: np.ndarray) -> None:
    (guarded,) = candidates.guard(trends, decided.paths, slice(row, row + 1))
    decided.is_guarded[row] |= (guarded != decided.paths[row])[:, POE50].any()
    decided.paths[row] = guarded
