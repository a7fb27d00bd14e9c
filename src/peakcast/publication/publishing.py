"""Write a release beside the others, then make it current."""

import json
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from peakcast import __version__
from peakcast.catalogue import catalogue
from peakcast.gate.verdict import write_results
from peakcast.publication import disk, releases
from peakcast.publication.releases import Release
from peakcast.publication.traces import store_sources
from peakcast.report import write_report
from peakcast.settings import Settings
from peakcast.sql import parquet_scan, sql_text
from peakcast.workspace import Workspace


def publish(
    session: duckdb.DuckDBPyConnection, marts: list[str], settings: Settings, workspace: Workspace
) -> pa.Table:
    """Until the last step, all work is in a hidden folder that the next build clears away."""
    folder = workspace.published / "releases"
    folder.mkdir(parents=True, exist_ok=True)
    for abandoned in folder.glob(".[0-9]*_*"):
        disk.discard(abandoned)
    created = datetime.now(UTC)
    number = max((release.number for release in releases.list_releases(workspace.published)), default=0) + 1
    release = Release(folder / f"{number:04d}_{created:%Y%m%dT%H%M%SZ}")
    draft = folder / f".{release.id}"
    draft.mkdir()
    try:
        rows = _write_parquet(session, sorted(marts), draft)
        inputs = session.sql(
            "select file, sha256 from fct_input_files where sha256 != '' order by file"
        ).fetchall()
        checks = session.table("gate").to_arrow_table()
        previous = releases.current_release(workspace.published)
        manifest = {
            "format_version": releases.FORMAT_VERSION,
            "product_version": __version__,
            "release_id": release.id,
            "created_at": created.isoformat(timespec="seconds"),
            "previous_release_id": previous.id if previous else None,
            "settings": settings.model_dump(mode="json"),
            "inputs": dict(inputs),
            "tables": rows,
        }
        with ThreadPoolExecutor(2) as background:
            results = background.submit(write_results, checks, draft / "quality", workspace.runner(settings))
            database = background.submit(_write_database, sorted(marts), draft)
            sources = background.submit(store_sources, session, draft)
            write_report(draft, manifest)
            for task in (database, results, sources):
                task.result()
        _seal(draft, manifest)
    except BaseException:
        disk.discard(draft)
        raise
    disk.move(draft, release.folder)
    disk.sync(folder)
    releases.make_current(workspace.published, release)
    if settings.releases.keep:
        releases.prune(workspace.published, settings.releases.keep)
    return pa.table({"release_id": [release.id]})


def _write_parquet(cursor: duckdb.DuckDBPyConnection, marts: list[str], draft: Path) -> dict[str, int]:
    """Rows are sorted, so that the same numbers make the same files."""
    rows = {}
    for name in marts:
        target = sql_text(str(Release(draft).table(name)))
        ((rows[name],),) = cursor.execute(
            f"copy (from {name} order by all) to {target} (compression zstd)"
        ).fetchall()
    return rows


def _write_database(marts: list[str], draft: Path) -> None:
    """In DuckDB's 1.0 format, which BI tools' older drivers can open."""
    statements = []
    for name in marts:
        table, source = catalogue()[name], parquet_scan([Release(draft).table(name)])
        statements += [
            f"create table draft.{name} as from {source}",
            f"comment on table draft.{name} is {sql_text(table.description)}",
            *(
                f'comment on column draft.{name}."{column}" is {sql_text(text)}'
                for column, text in table.columns.items()
            ),
        ]
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(
            f"attach {sql_text(str(draft / releases.DATABASE))} as draft (storage_version 'v1.0.0')"
        )
        connection.execute(f"begin; {'; '.join(statements)}; commit; checkpoint draft; detach draft")


def _seal(draft: Path, manifest: dict[str, Any]) -> None:
    text = json.dumps({**manifest, "files": releases.file_hashes(draft)}, indent=2)
    (draft / releases.MANIFEST).write_text(text, encoding="utf-8")
    disk.seal(draft)
