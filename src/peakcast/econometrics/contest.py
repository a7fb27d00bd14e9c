"""Combine the specifications that pass by their out-of-sample error, in three ordered scenarios."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd
from pydantic import ValidationError

from peakcast.econometrics.drivers import MEDIUM, SIDES, band_width, walk_spread
from peakcast.econometrics.trial import Case, Trial, run_trial
from peakcast.problems import suggest
from peakcast.settings.system import ContestSettings, DriverSettings, Specification

Kind = TypeVar("Kind", bound=Specification)
# Errors that differ only by rounding are a tie, which the earlier model in the catalogue takes.
ERROR_DECIMALS = 9
CHOSEN = "Chosen in study.yml."
DATA_FAULTS = ("gap_in_driver", "stale_driver", "not_positive", "jump_in_forecast")


@dataclass(frozen=True)
class Contest:
    case: Case
    trials: list[Trial]
    passed: list[Trial]
    """The models with no objection, best first."""
    winner: Trial | None
    """The model with the most weight."""
    verdict: str
    """Why the winner won."""
    cautions: list[str]
    """What a planner should look at before trusting the forecast."""
    weights: dict[str, float]
    """By name, each combined model's share of the forecast."""

    @property
    def members(self) -> list[tuple[Trial, float]]:
        named = ((trial, self.weights.get(trial.specification.name)) for trial in self.trials)
        return [(trial, weight) for trial, weight in named if weight]

    def spread(self) -> tuple[np.ndarray, np.ndarray]:
        """The least and the greatest medium forecast among the combined models, year by year."""
        paths = [trial.forecasts[MEDIUM] for trial, _ in self.members]
        return np.min(paths, axis=0), np.max(paths, axis=0)


def read_catalogue(seed: pd.DataFrame, kind: type[Kind]) -> list[Kind]:
    """A seed's rows, by tier and then by name, so that the order of rows never decides a tie."""
    catalogue = []
    for row in seed.sort_values(["tier", "name"]).to_dict("records"):
        try:
            catalogue.append(kind(**{key: value for key, value in row.items() if pd.notna(value)}))
        except ValidationError as error:
            raise ValueError(f"The catalogue's model {row['name']}: {error.errors()[0]['msg']}") from None
    return catalogue


def with_additions(catalogue: Iterable[Kind], additions: Iterable[Kind]) -> list[Kind]:
    return list({model.name: model for model in (*catalogue, *additions)}.values())


def run_contest(
    catalogue: Sequence[Specification], case: Case, rules: ContestSettings, chosen: str | None = None
) -> Contest:
    """The models of the lowest tier that has any pass are combined, unless one is `chosen`."""
    trials = [run_trial(specification, case, rules) for specification in catalogue]
    passed = sorted((trial for trial in trials if not trial.objection), key=_standing)
    named = next((trial for trial in trials if trial.specification.name == chosen), None)
    cautions = _doubtful_start(case, rules)
    if named and named.has_forecast:
        cautions += [named.objection.detail] if named.objection else []
        return Contest(case, trials, passed, named, CHOSEN, cautions, {named.specification.name: 1.0})
    if named:
        cautions.append(f"study.yml chose {chosen}, which gives no forecast.")
    elif chosen:
        nearest = suggest(chosen, (specification.name for specification in catalogue))
        cautions.append(f"study.yml chose {chosen}, which is not a model. {nearest}".rstrip())
    faults = [trial.objection for trial in trials if trial.objection]
    cautions += dict.fromkeys(fault.detail for fault in faults if fault.reason in DATA_FAULTS)
    winner, weights = passed[0] if passed else None, _weights(passed)
    return Contest(case, trials, passed, winner, _verdict(passed, trials, weights), cautions, weights)


def _weights(passed: list[Trial]) -> dict[str, float]:
    """In inverse proportion to the square of the backcast error; equal where there is no backcast."""
    members = [trial for trial in passed if trial.specification.tier == passed[0].specification.tier]
    errors = np.array([_standing(trial)[1] for trial in members])
    precision = (
        np.maximum(errors, 10.0**-ERROR_DECIMALS) ** -2 if np.isfinite(errors).any() else np.ones(len(errors))
    )
    names = [trial.specification.name for trial in members]
    return dict(zip(names, (precision / precision.sum()).tolist(), strict=True))


def _blend(members: list[tuple[Trial, float]], scenario: str) -> np.ndarray:
    """The weighted mean, written so that where the models agree it is exactly their figure."""
    first = members[0][0].forecasts[scenario]
    departures = [trial.forecasts[scenario] - first for trial, _ in members]
    return first + np.average(departures, axis=0, weights=[weight for _, weight in members])


def scenario_paths(contest: Contest, rules: DriverSettings) -> tuple[dict[str, np.ndarray], str]:
    """The combined forecast in each scenario, with low <= medium <= high, and where the range came from.

    The range is that of the combined models that respond to the scenarios, or else of the best that does.
    """
    case, medium = contest.case, _blend(contest.members, MEDIUM)
    if len(case.outlook.paths) == 1:
        return {MEDIUM: medium}, "none"
    own = [(trial, weight) for trial, weight in contest.members if _responds(trial)]
    sources = own or [(trial, 1.0) for trial in contest.passed if _responds(trial)][:1]
    if sources:
        with np.errstate(all="ignore"):
            ratios = np.nan_to_num(
                [_blend(sources, name) / _blend(sources, MEDIUM) for name in case.outlook.paths], nan=1
            )
        is_varied = any(case.outlook.is_varied(name) for name in SIDES if name in case.outlook.paths)
        basis = "drivers' past variation" if is_varied else "drivers' scenarios"
        basis += "" if own else f", through {sources[0][0].specification.name}"
    elif len(contest.trials) == 1:
        ratios, basis = np.ones((1, len(medium))), "the same in every scenario"
    else:
        spread = walk_spread(case.demand, np.maximum(np.arange(len(medium)) - case.start, 0))
        ratios, basis = np.exp(np.outer([-1, 1], band_width(rules) * spread)), "demand's past variation"
    paths = medium * ratios
    return {"low": paths.min(axis=0), MEDIUM: medium, "high": paths.max(axis=0)}, basis


def _doubtful_start(case: Case, rules: ContestSettings) -> list[str]:
    """Every forecast starts from the last year, so a part year there would carry through."""
    before, last = case.demand[case.known[-2:]][[0, -1]]
    if before <= 0 or abs(last / before - 1) <= rules.max_yearly_change:
        return []
    return [
        f"The forecast starts from {case.outlook.years[case.start]}, a change of {last / before - 1:+.0%}."
    ]


def _responds(trial: Trial) -> bool:
    medium = trial.forecasts[MEDIUM]
    return any(not np.allclose(path, medium, equal_nan=True) for path in trial.forecasts.values())


def _standing(trial: Trial) -> tuple[int, float]:
    error = round(trial.backcast_mape, ERROR_DECIMALS) if np.isfinite(trial.backcast_mape) else np.inf
    return trial.specification.tier, error


def _verdict(passed: list[Trial], trials: list[Trial], weights: dict[str, float]) -> str:
    if not passed:
        return "No model passed."
    winner, tier = passed[0], passed[0].specification.tier
    rivals = [trial for trial in passed[1:] if trial.specification.tier == tier]
    is_fallback = any(trial.specification.tier < tier for trial in trials)
    opening = "No model of a lower tier passed. " if is_fallback else ""
    if not rivals:
        return f"{opening}The only model of its tier that passed."
    if np.isnan(winner.backcast_mape):
        return f"{opening}History is too short to backcast, so the models that passed weigh alike."
    second = f"{rivals[0].backcast_mape:.2%} for {rivals[0].specification.name}"
    lowest = f"The lowest backcast error of {len(rivals) + 1} models that passed"
    share = f"It has {weights[winner.specification.name]:.0%} of the weight."
    return f"{opening}{lowest}: {winner.backcast_mape:.2%}, against {second}. {share}"
