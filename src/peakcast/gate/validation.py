"""Run checks on a pandas frame with Great Expectations, whose SQL path does not work on DuckDB."""

import logging
import os
from functools import cache
from typing import TYPE_CHECKING, Any

import pandas as pd

from peakcast.problems import suggest

if TYPE_CHECKING:
    from peakcast.gate.suites import Check

os.environ["GX_ANALYTICS_ENABLED"] = "false"
logging.getLogger("great_expectations").setLevel(logging.ERROR)
logging.getLogger("great_expectations.data_context.types.base").disabled = True
# It logs a traceback for any optional sentence of Data Docs that it cannot word.
logging.getLogger("great_expectations.render").setLevel(logging.CRITICAL)

EXAMPLES = 200


def expectation(check: "Check") -> Any:
    """The library's object for a check; ValueError if it has no such expectation or arguments."""
    from great_expectations.expectations import registry

    known = registry.list_registered_expectation_implementations()
    if check.expect not in known:
        raise ValueError(f"There is no expectation '{check.expect}'. {suggest(check.expect, known)}")
    return registry.get_expectation_impl(check.expect)(**check.arguments, meta={"check_name": check.name})


def load_library() -> None:
    """It takes seconds, so a build has it done while the models run."""
    _batch_definition()


@cache
def _batch_definition() -> Any:
    import great_expectations as gx
    from great_expectations.data_context.types.base import ProgressBarsConfig

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("peakcast").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("all rows")


def validate(frame: pd.DataFrame, checks: list["Check"]) -> dict[str, dict[str, Any]]:
    """Great Expectations' result for each check, by the check's name."""
    from great_expectations import ExpectationSuite

    batch = _batch_definition().get_batch(batch_parameters={"dataframe": frame})
    suite = ExpectationSuite(name="gate", expectations=[expectation(check) for check in checks])
    outcome = batch.validate(
        suite, result_format={"result_format": "SUMMARY", "partial_unexpected_count": EXAMPLES}
    )
    return {result.expectation_config.meta["check_name"]: result.to_json_dict() for result in outcome.results}
