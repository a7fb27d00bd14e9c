"""Suites as readable files: ours in `expectations/`, and a study's own in a folder of the same name."""

import csv
import json
from functools import cache
from pathlib import Path
from typing import Any, Literal

import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from peakcast.catalogue import catalogue
from peakcast.gate.native import from_native
from peakcast.problems import InputError, Problem, suggest
from peakcast.project import project_folder
from peakcast.settings import Settings

FOLDER = "expectations"
IS_COMPLETE = "_is_complete"
"""A column that the gate adds to each table: no required value is null and no number is infinite."""


class Check(BaseModel):
    """One expectation, and what to say when it fails."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    name: str
    description: str
    expect: str
    arguments: dict[str, Any] = {}
    severity: Literal["blocking", "warning"] = "blocking"
    table: str | None = None
    """An audit model to validate in place of the suite's table."""
    where: dict[str, str | int | bool] = {}
    show: list[str] = []
    """Columns that identify an offending row, if not the suite's key."""

    @property
    def counts_rows(self) -> bool:
        return self.expect.startswith("expect_table_row_count")


class Suite(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    table: str
    key: list[str] = []
    optional_in_key: list[str] = []
    required: list[str] = []
    rows_at_least: int | str = 1
    """Row checks pass on an empty table, so each suite states its coverage: a number, or SQL for one."""
    checks: list[Check] = []
    prefix: str = Field("", exclude=True)

    @property
    def is_studys_own(self) -> bool:
        return bool(self.prefix)

    def all_checks(self, min_rows: int) -> list[Check]:
        name = self.prefix or self.table
        standard = [
            Check(
                name=f"{name}_has_rows",
                description=f"{self.table} must have at least {min_rows} rows.",
                expect="expect_table_row_count_to_be_between",
                arguments={"min_value": min_rows},
            ),
            Check(
                name=f"{name}_is_complete",
                description=f"{self.table} must have no missing or infinite values.",
                expect="expect_column_values_to_be_in_set",
                arguments={"column": IS_COMPLETE, "value_set": [True]},
            ),
        ]
        if self.key:
            is_compound = len(self.key) > 1
            standard.append(
                Check(
                    name=f"{name}_is_unique",
                    description=f"{self.table} must have one row for each {', '.join(self.key)}.",
                    expect=f"expect_{'compound_columns' if is_compound else 'column_values'}_to_be_unique",
                    arguments={"column_list": self.key} if is_compound else {"column": self.key[0]},
                )
            )
        return [*standard, *self.checks]


@cache
def builtin_suites() -> list[Suite]:
    paths = sorted((project_folder() / FOLDER).glob("*.yml"))
    return [Suite.model_validate(yaml.safe_load(path.read_text(encoding="utf-8"))) for path in paths]


def suite_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[!.]*") if path.suffix.lower() in (".yml", ".yaml", ".json"))


def read_suites(folder: Path, shown_as: str) -> tuple[list[Suite], list[Problem]]:
    """A user's suites, in either form, and the mistakes in them."""
    suites, problems = [], []
    names = _check_names(builtin_suites())
    for path in suite_files(folder):
        file = f"{shown_as}/{path.name}"
        try:
            suite = _read_study_suite(path)
            for check in suite.all_checks(1):
                if check.name in names:
                    raise ValueError(f"The name '{check.name}' is taken. Give the check or the file another.")
                names.add(check.name)
            suites.append(suite)
        except ValidationError as error:
            for detail in error.errors():
                message = f"`{'.'.join(map(str, detail['loc']))}`: {detail['msg']}."
                problems.append(Problem(file, message, "See docs/gate.md for the format."))
        except json.JSONDecodeError as error:
            problems.append(Problem(file, f"This is not JSON: {error.msg}.", "Save it again.", error.lineno))
        except (ValueError, yaml.YAMLError) as error:
            problems.append(Problem(file, " ".join(str(error).split())))
    return suites, problems


def _check_names(suites: list[Suite]) -> set[str]:
    return {check.name for suite in suites for check in suite.all_checks(1)}


def study_suites(study: Path, settings: Settings) -> list[Suite]:
    """The study's own suites. Raises InputError for a mistake in them or in the gate's settings."""
    suites, problems = read_suites(study / FOLDER, FOLDER)
    names = _check_names([*builtin_suites(), *suites])
    with (project_folder() / "seeds" / "review_thresholds.csv").open(encoding="utf-8") as seed:
        thresholds = {row["name"] for row in csv.DictReader(seed)}
    for key, given, known in (
        ("block_on", settings.gate.block_on, names),
        ("thresholds", settings.gate.thresholds, thresholds),
    ):
        problems += [
            Problem(
                "study.yml", f"`gate.{key}` has no '{name}'.", suggest(name, known) or "See docs/gate.md."
            )
            for name in given
            if name not in known
        ]
    if problems:
        raise InputError(problems)
    return suites


def _read_study_suite(path: Path) -> Suite:
    from peakcast.gate.validation import expectation

    tables = {name: table for name, table in catalogue().items() if name != "fct_quality_checks"}
    saved = (json.loads if path.suffix.lower() == ".json" else yaml.safe_load)(path.read_bytes())
    is_native = isinstance(saved, dict) and "expectations" in saved
    suite = Suite.model_validate(from_native(saved, path.stem, tables) if is_native else saved)
    if suite.table not in tables:
        raise ValueError(f"There is no published table '{suite.table}'. {suggest(suite.table, tables)}")
    if isinstance(suite.rows_at_least, str) or any(check.table for check in suite.checks):
        raise ValueError("A study's suite checks one table, and its `rows_at_least` is a number.")
    columns = tables[suite.table].columns
    for check in suite.checks:
        expectation(check)
    for column in {
        *suite.key,
        *suite.required,
        *(name for check in suite.checks for name in columns_of(check)),
    }:
        if column not in columns:
            raise ValueError(f"{suite.table} has no column '{column}'. {suggest(column, columns)}")
    key = suite.key or next(each.key for each in builtin_suites() if each.table == suite.table)
    checks = [
        each.model_copy(update={"show": each.show or [*key, *columns_of(each)]}) for each in suite.checks
    ]
    return suite.model_copy(update={"prefix": f"study_{path.stem}", "checks": checks})


def columns_of(check: Check) -> list[str]:
    named = [check.arguments.get(key) for key in ("column", "column_A", "column_B")]
    return [*filter(None, named), *check.arguments.get("column_list", []), *check.where, *check.show]
