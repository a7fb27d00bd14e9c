"""Between our short form of a suite and the JSON that Great Expectations itself saves and loads."""

import json
from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from peakcast.problems import suggest

if TYPE_CHECKING:
    from peakcast.gate.suites import Suite

SEVERITIES = {"critical": "blocking", "warning": "warning", "info": "warning"}
# These concern how and where the library reports, which is the gate's business.
RUN_OPTIONS = ("batch_id", "result_format", "catch_exceptions")


def to_native(suite: "Suite") -> str:
    """All that can be checked on the published table alone, an expectation a line."""
    required = [name for name in (*suite.key, *suite.required) if name not in suite.optional_in_key]
    expectations: list[dict[str, Any]] = [
        {"type": "expect_column_values_to_not_be_null", "kwargs": {"column": name}} for name in required
    ]
    has_rows, _, *others = suite.all_checks(
        suite.rows_at_least if isinstance(suite.rows_at_least, int) else 0
    )
    for check in (has_rows, *others):
        if check.table or check.arguments == {"min_value": 0}:
            continue
        conditions: list[dict[str, Any]] = [
            {"type": "comparison", "column": {"name": column}, "operator": "==", "parameter": value}
            for column, value in check.where.items()
        ]
        condition = conditions[0] if len(conditions) == 1 else {"type": "and", "conditions": conditions}
        expectations.append(
            {
                "type": check.expect,
                "kwargs": check.arguments | ({"row_condition": condition} if conditions else {}),
                "severity": "critical" if check.severity == "blocking" else "warning",
                "description": check.description,
                "meta": {"check_name": check.name},
            }
        )
    notes = json.dumps(f"`make docs` writes this from {suite.table}.yml.")
    lines = ",\n".join(f"    {json.dumps(each)}" for each in expectations)
    return f'{{\n  "name": "{suite.table}",\n  "notes": {notes},\n  "expectations": [\n{lines}\n  ]\n}}\n'


def from_native(saved: dict[str, Any], stem: str, tables: Collection[str]) -> dict[str, Any]:
    """The short form of a saved suite. Raises ValueError if it is not one."""
    try:
        checks = [
            _check(each, f"study_{stem}", number, saved.get("suite_parameters") or {})
            for number, each in enumerate(saved["expectations"], 1)
        ]
        table = (saved.get("meta") or {}).get("table") or _table_named([saved["name"], stem], tables)
    except (KeyError, TypeError, AttributeError) as error:
        raise ValueError(
            f"This is not a suite as Great Expectations 1 saves it ({error!r}). Write `suite.to_json_dict()`."
        ) from None
    if not checks:
        raise ValueError("This suite has no expectations, so it would check nothing. Add one, or remove it.")
    return {"table": table, "rows_at_least": 0, "checks": checks}


def _check(saved: dict[str, Any], prefix: str, number: int, parameters: dict[str, Any]) -> dict[str, Any]:
    if saved["type"] == "unexpected_rows_expectation":
        raise ValueError(f"Expectation {number} is SQL, and the gate checks frames. Use a `row_condition`.")
    arguments = {
        name: parameters[value["$PARAMETER"]] if isinstance(value, dict) and "$PARAMETER" in value else value
        for name, value in saved["kwargs"].items()
        if name not in RUN_OPTIONS
    }
    stated = ", ".join(f"{name} = {value}" for name, value in arguments.items() if name != "row_condition")
    return {
        "name": f"{prefix}_{(saved.get('meta') or {}).get('check_name', number)}",
        "description": saved.get("description") or f"{saved['type']}: {stated}.",
        "expect": saved["type"],
        "arguments": arguments,
        "severity": SEVERITIES[saved.get("severity") or "critical"],
    }


def _table_named(names: list[str], tables: Collection[str]) -> str:
    """
    >>> _table_named(["fct_min_demand_accuracy.strict"], ["fct_min_demand", "fct_min_demand_accuracy"])
    'fct_min_demand_accuracy'
    """
    for name in names:
        if found := [table for table in tables if table in name]:
            return max(found, key=len)
    raise ValueError(
        "The suite does not say which table it checks. Put the table's name in its own, or in `meta.table`. "
        + suggest(names[0], tables)
    )
