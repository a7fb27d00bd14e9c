"""`peakcast check`: read a study, and report what was understood and every problem."""

import json
import tempfile
from dataclasses import asdict
from pathlib import Path

import joblib
from rich.console import Console

from peakcast.execution import Runner
from peakcast.inputs.results.description import Rows, describe
from peakcast.inputs.results.printing import print_report
from peakcast.inputs.study import read_study
from peakcast.problems import InputError
from peakcast.settings import load_settings

INPUT_IS_WRONG = 2


def check_study(study: Path, console: Console, as_json: bool = False) -> int:
    """Returns the exit status. Nothing is written but a temporary folder."""
    report: dict[str, Rows] = {"files": [], "skipped": [], "points": [], "stations": []}
    try:
        settings = load_settings(study)
    except InputError as error:
        problems = error.problems
    else:
        with tempfile.TemporaryDirectory(prefix="peakcast-check-") as cache:
            runner = Runner(settings.compute.threads or joblib.cpu_count())
            inputs = read_study(study, settings, Path(cache), runner)
            report = describe(inputs, settings.time_zone)
        problems = inputs.problems
    is_wrong = any(problem.severity == "error" for problem in problems)
    if as_json:
        content = {"ok": not is_wrong, **report, "problems": [asdict(problem) for problem in problems]}
        console.out(json.dumps(content, indent=2), highlight=False)
    else:
        print_report(report, problems, console)
    return INPUT_IS_WRONG if is_wrong else 0
