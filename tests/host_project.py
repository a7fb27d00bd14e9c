"""The example host project, built against peakcast's wheel."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import duckdb
from input_studies import write_files
from studies import ROOT, Built, environment

# Names that peakcast uses too, and macros that dbt would apply to a package if it were let.
CLASHES = {
    "models/settings.sql": "select {{ exact_sum() }} as own, * from {{ source('raw', 'weather') }}",
    "models/fct_max_demand.sql": "select * from {{ ref('settings') }}",
    "models/sources.yml": "sources: [{name: raw, tables: [{name: weather}]}]",
    "macros/own.sql": """
        {% macro exact_sum() %}'macro'{% endmacro %}
        {% macro generate_schema_name(custom, node) %}{{ custom or 'marts' }}{% endmacro %}""",
}


def build_host(folder):
    wheel = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(wheel, cwd=ROOT, check=True, capture_output=True)
    installed, project = folder / "site-packages", folder / "host"
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(installed)
    left_by_a_run = (ROOT / "examples" / "host_project" / ".gitignore").read_text().replace("/", "").split()
    shutil.copytree(
        ROOT / "examples" / "host_project", project, ignore=shutil.ignore_patterns(*left_by_a_run)
    )
    write_files(project, CLASHES)
    with duckdb.connect(project / "analytics.duckdb") as database:
        database.execute("create schema raw; create table raw.weather as select 'table' as kept")
    env = environment(PYTHONPATH=str(installed), PEAKCAST_PACKAGE=str(installed / "peakcast" / "dbt_project"))
    for command in ("deps", "build"):
        dbt = [Path(sys.executable).with_name("dbt"), command]
        result = subprocess.run(dbt, cwd=project, env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout[-4000:]
    return Built(project / "study", project / "output", 0, result.stdout)


def host_query(host, sql):
    with duckdb.connect(host.study.parent / "analytics.duckdb", read_only=True) as database:
        return database.sql(sql).df()


def as_files(host, study):
    """A study with the host's tables as CSV files."""
    tables = {
        "meter/all.csv": "half_hours order by 1, 2",
        "weather/all.csv": "stg_weather order by 2",
        "block_loads.csv": "connection_projects",
    }
    shutil.copytree(host.study, study)
    write_files(study, {file: host_query(host, f"from marts.{rows}") for file, rows in tables.items()})
    return study
