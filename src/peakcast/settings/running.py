"""Settings of the gate and of how a build uses the machine."""

from pydantic import Field

from peakcast.settings.section import Section


class GateSettings(Section):
    block_on: tuple[str, ...] = ()
    """Names of warnings that should refuse publication."""
    thresholds: dict[str, float] = {}
    """Replacements for the limits in `seeds/review_thresholds.csv`, by name."""


class ComputeSettings(Section):
    threads: int | None = Field(None, ge=1)
    """How many cores to use. Default: all."""
    memory_limit: str | None = Field(None, pattern=r"(?i)^\d+(\.\d+)? ?[MGT]i?B$")
    """DuckDB's memory, such as `2GB`; beyond it DuckDB spills to disk. Default: sized to the study."""
    scheduler: str | None = None
    """The address of a Dask scheduler whose workers read files, clean readings and fit points."""
    batch_readings: int = Field(8_000_000, ge=1)
    """About how many readings are cleaned together. A core needs about 70 bytes for each."""


class ReleaseSettings(Section):
    keep: int | None = Field(None, ge=1)
    """After publishing, delete all but this many of the newest releases. Default: keep every one."""
