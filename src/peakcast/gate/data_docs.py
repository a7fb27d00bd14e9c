"""The gate's results as Data Docs: Great Expectations' own rendering, on one page that needs no network."""

import json
from collections import defaultdict
from html import escape
from pathlib import Path
from typing import Any

from jinja2 import Environment

from peakcast.gate import validation  # noqa: F401  It turns the library's analytics off.

SHOWN_VALUES = 10


def data_docs(checks: list[dict[str, Any]]) -> str:
    """The library's own site would load scripts from other hosts, and add megabytes to each release."""
    from great_expectations.render.renderer.content_block import ValidationResultsTableContentBlockRenderer
    from great_expectations.render.view.view import DefaultJinjaView

    by_table = defaultdict(list)
    for check in sorted(
        checks, key=lambda check: (check["passed"], check["table_name"], check["check_name"])
    ):
        by_table[check["table_name"]].append(check)
    view, tables = DefaultJinjaView(), {}
    for name, own in by_table.items():
        rows = []
        for check in own:
            rendered: Any = ValidationResultsTableContentBlockRenderer.render([_result(check)])
            block = rendered.to_json_dict()
            rows += [[status, escape(check["check_name"]), *rest] for status, *rest in block["table"]]
        headings = ["Status", "Check", "Expectation", "Observed value"]
        tables[name] = view.render_content_block({}, {**block, "header_row": headings, "table": rows})
    template = Path(__file__).with_name("data_docs.html").read_text(encoding="utf-8")
    return (
        Environment(autoescape=True)
        .from_string(template)
        .render(checks=checks, by_table=by_table, tables=tables)
    )


def _result(check: dict[str, Any]) -> Any:
    from great_expectations.core.expectation_validation_result import expectationValidationResultSchema

    saved = json.loads(check["result"])
    # The library escapes an expectation's arguments, but not what it found.
    found = {key: _escaped(saved[key]) for key in ("result", "exception_info")}
    return expectationValidationResultSchema.load({**saved, **found, "success": check["passed"]})


def _escaped(found: Any) -> Any:
    if isinstance(found, dict):
        return {key: _escaped(each) for key, each in found.items()}
    if isinstance(found, list):
        return [_escaped(each) for each in found[:SHOWN_VALUES]]
    return escape(found, quote=False) if isinstance(found, str) else found
