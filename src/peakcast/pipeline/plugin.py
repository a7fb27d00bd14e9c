"""The dbt-duckdb plugin that lets plain `dbt build` run with no set-up."""

from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.events.logging import AdapterLogger
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError

from peakcast.pipeline.output_folder import OutputBusyError, prepare
from peakcast.problems import InputError
from peakcast.workspace import STUDY_VARIABLE, Workspace


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        workspace = _workspace()
        try:
            prepare(workspace)
        except (InputError, OutputBusyError) as error:
            raise DbtRuntimeError(str(error)) from None
        if workspace.is_demo:
            AdapterLogger("peakcast").info(
                f"{STUDY_VARIABLE} is not set, so this is the demo, an invented network. "
                f"Output: {workspace.out}"
            )

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        creds.path = str(_workspace().warehouse)


def _workspace() -> Workspace:
    given = getattr(get_flags(), "VARS", None) or {}
    return Workspace.from_environment(given.get("peakcast_study"), given.get("peakcast_out"))
