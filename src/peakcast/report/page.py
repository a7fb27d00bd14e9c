"""Put the template, styles, scripts, chart library and data into one file."""

import base64
import hashlib
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import jinja2

from peakcast.report.extracts import extract
from peakcast.report.packing import pack_points, pack_study

REPORT = "report.html"
SOURCE = Path(__file__).parent
STYLES = ("page.css", "parts.css", "print.css")
SCRIPTS = ("base/*.js", "cards/*.js", "pages/*.js", "main.js")


def write_report(folder: Path, manifest: dict[str, Any]) -> Path:
    """Write the report of the release in `folder`, from its Parquet files and its manifest alone."""
    extracts = extract(folder)
    about = {key: manifest[key] for key in ("release_id", "previous_release_id", "settings")}
    chart_library, script = _chart_library(), _own_script()
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    html = environment.from_string(_read(SOURCE / "page.html")).generate(
        manifest=manifest,
        policy=_security_policy([chart_library, script]),
        style="\n".join(_read(SOURCE / "styles" / name) for name in STYLES),
        chart_library=chart_library,
        script=script,
        study=pack_study(about, extracts.study),
        points=pack_points(extracts.study["points"]["connection_point"].to_pylist(), extracts.by_point),
    )
    path = folder / REPORT
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(html)
    return path


def _security_policy(scripts: list[str]) -> str:
    """Only these scripts may run, and nothing may be fetched. The chart library sets styles inline."""
    digests = (base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:;"
        " base-uri 'none'; form-action 'none'"
    )


def _chart_library() -> str:
    """The plotly package carries plotly.js; its Python side is never imported."""
    return _read(Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js"))))


def _own_script() -> str:
    """One file cannot import from another inside a page, so the scripts share one scope."""
    paths = [path for pattern in SCRIPTS for path in sorted((SOURCE / "scripts").glob(pattern))]
    return "\n".join(['"use strict";', "(() => {", *map(_read, paths), "})();"])


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
