"""Run single dbt models on tables that a test sets up, without the cost of a build."""

import runpy
from types import SimpleNamespace

import duckdb
import jinja2
import pandas as pd
from studies import ROOT

from peakcast.settings import Settings, settings_table


class Warehouse:
    def __init__(self, connection=None):
        self.connection = connection or duckdb.connect()

    def settings(self, **given):
        self.table("settings", settings_table(Settings(time_zone="Australia/Sydney", **given)))
        self.run("int_interval_settings")
        return self

    def table(self, name, rows, /, **constants):
        """`rows` is a frame, an Arrow table or a list of dicts; `constants` are further columns."""
        self.connection.register(
            "given", pd.DataFrame(rows).assign(**constants) if constants or isinstance(rows, list) else rows
        )
        self.connection.execute(f"create or replace table {name} as select * from given")
        return self

    def run(self, *names):
        """Build the models in order, and return the last."""
        for name in names:
            (path,) = [*ROOT.glob(f"models/**/{name}.sql"), *ROOT.glob(f"python_models/**/{name}.py")]
            if path.suffix == ".py":
                dbt = SimpleNamespace(ref=self.connection.table, config=lambda **_: None)
                self.table(name, runpy.run_path(str(path))["model"](dbt, self.connection))
            else:
                self.connection.execute(f"create or replace table {name} as {model_sql(name)}")
        return self.query(f"select * from {names[-1]}")

    def query(self, sql):
        return self.connection.sql(sql).df()


def model_sql(name):
    (path,) = ROOT.glob(f"models/**/{name}.sql")
    files = [*ROOT.glob("macros/*.sql"), *ROOT.glob("macros/half_hours/*.sql")]
    macros = "".join(file.read_text() for file in files if file.stem != "unique_key")
    return jinja2.Template(macros + path.read_text()).render(
        ref=str, source=lambda _, name: name, config=lambda **_: ""
    )
