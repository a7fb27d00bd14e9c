"""Read a whole study: every file, every table, and every problem at once."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from peakcast.execution import Runner
from peakcast.inputs.checks import coverage
from peakcast.inputs.checks.balance import balance_problems
from peakcast.inputs.checks.date_orders import date_order_slips
from peakcast.inputs.checks.overlaps import overlap_problems
from peakcast.inputs.checks.register_mismatches import register_mismatches
from peakcast.inputs.checks.unit_slips import unit_slips
from peakcast.inputs.files.discovery import Found, discover, shown
from peakcast.inputs.files.members import FileRecord, cannot_open, member_on_disk
from peakcast.inputs.files.postgres_tables import use_postgres
from peakcast.inputs.files.snapshots import Snapshot, use_models
from peakcast.inputs.network import Network, assignment
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.completion import completed
from peakcast.inputs.network.levels import settle_levels
from peakcast.inputs.network.non_points import without_non_points
from peakcast.inputs.network.seasons import settle_seasons
from peakcast.inputs.network.series_names import named_sources
from peakcast.inputs.network.stations import merge_weather
from peakcast.inputs.options import options_for
from peakcast.inputs.registers.joining import join_table
from peakcast.inputs.registers.plans import overdue_loads
from peakcast.inputs.registers.reading import Table, read_table
from peakcast.inputs.registers.specs import SPECS
from peakcast.inputs.results import frames
from peakcast.inputs.results.problem_summary import condensed
from peakcast.inputs.store.bundles import bundled
from peakcast.inputs.store.cache import Entry, read_files
from peakcast.problems import Problem
from peakcast.settings import Settings
from peakcast.settings.loading import STUDY_FILE, encoding_remarks


@dataclass(frozen=True)
class StudyInputs:
    """The tables are complete only when no problem is an error."""

    problems: list[Problem]
    reading_files: list[Path]
    tables: dict[str, pa.Table]
    # The series in use and the weather stations, file by file.
    sources: list[Assigned]
    # The study's settings, with the seasons that the inputs settled.
    settings: Settings

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "error"]


def read_study(
    study: Path, settings: Settings, cache: Path, runner: Runner, models: Sequence[Snapshot] = ()
) -> StudyInputs:
    """Never raises for bad input, and writes only under `cache`."""
    found = discover(study, settings)
    use_models(found, models, settings)
    use_postgres(found, settings, cache.resolve() / "databases", but=models)
    entries = read_files(found.tasks, cache.resolve(), runner)
    tables, files = _read_tables(study, found, settings, cache)
    problems = found.problems + [problem for entry in entries for problem in entry.parsed.problems]
    problems += [problem for table in tables.values() for problem in table.problems]
    problems += encoding_remarks(study, settings) if (study / STUDY_FILE).is_file() else []

    network = Network(settings)
    problems += network.register(tables["connection_points"].rows)
    sources, naming = named_sources(entries, network)
    sources, completing = completed(sources, network, cache.resolve() / "revisions")
    sources, excluding = without_non_points(sources, network)
    problems += naming + completing + excluding
    assignment.assign_meters(sources, network)
    if not network.rows and "max_demand" not in settings.outputs:
        for row in tables["sector_energy"].rows:
            network.regions.add(row["region"] or network.default_region)
    # Without the register, every name and region that it holds would be reported as unknown.
    is_blind = tables["connection_points"].is_unreadable
    joining = assignment.assign_others(sources, network)
    observations = [one for one in sources if one.role == "weather"]
    weather, weather_problems = merge_weather(observations, network, settings.history_end)
    joining += [problem for table in tables.values() for problem in join_table(table, network)]
    joining += settle_levels(network, sources, {name: table.rows for name, table in tables.items()})
    problems += weather_problems + [one for one in joining if not (is_blind and "an unknown" in one.message)]

    latitudes = [row["latitude"] for row in network.rows.values() if row["latitude"] is not None]
    settings, season_problems = settle_seasons(settings, weather, latitudes)
    problems += season_problems

    series = [one for one in sources if one.region]
    problems += overlap_problems(series, settings.time_zone, cache, runner)
    failed = _failed_roles(entries) | found.unreadable
    problems += coverage.missing_inputs(found, sources, tables, failed, settings)
    problems += unit_slips(series, network)
    problems += date_order_slips(sources)
    if not failed & {"meter", "weather"}:
        problems += balance_problems(series, tables["pv_capacity"].rows, network)
        problems += coverage.weather_coverage(weather, sources, settings)
        problems += register_mismatches(series, tables, network)
    metered_to = max((one.source.last_at for one in series if one.role == "meter"), default=0)
    problems += overdue_loads(tables["block_loads"].rows, metered_to, settings.history_end)
    problems = condensed(problems)

    tables["connection_points"].rows = [network.rows[name] for name in sorted(network.rows)]
    files += found.skipped + [record for entry in entries for record in entry.parsed.files]
    typed = {
        **{name: frames.user_table(table.spec, table.rows) for name, table in tables.items()},
        "reading_sources": frames.sources_table(series),
        "weather": weather,
        "files": frames.files_table(
            sorted({record.file: record for record in files}.values(), key=lambda r: r.file)
        ),
        "problems": frames.problems_table(problems),
    }
    parts = bundled(list({one.part for one in series}), cache.resolve() / "bundles", runner)
    return StudyInputs(problems, parts, typed, series + observations, settings)


def _read_tables(
    study: Path, found: Found, settings: Settings, cache: Path
) -> tuple[dict[str, Table], list[FileRecord]]:
    tables, files = {spec.name: Table(spec) for spec in SPECS}, []
    if (study / STUDY_FILE).is_file():
        member = member_on_disk(study / STUDY_FILE, STUDY_FILE)
        files.append(FileRecord(STUDY_FILE, "settings", "settings", "read", member.sha256, member.size))
    for name, path in found.tables.items():
        file, spec = found.table_names.get(name, shown(path.name)), tables[name].spec
        try:
            member = member_on_disk(path, file)
        except OSError as error:
            tables[name] = Table(spec, problems=[cannot_open(file, error)], is_unreadable=True)
            continue
        with tempfile.TemporaryDirectory(dir=cache / "entries") as scratch:
            tables[name] = read_table(member, spec, options_for(file, "table", settings), Path(scratch))
        status = "skipped" if tables[name].is_unreadable else "read"
        files.append(FileRecord(file, "table", name, status, member.sha256, member.size))
    return tables, files


def _failed_roles(entries: list[Entry]) -> set[str]:
    return {
        entry.options.role
        for entry in entries
        if any(problem.severity == "error" for problem in entry.parsed.problems)
    }
