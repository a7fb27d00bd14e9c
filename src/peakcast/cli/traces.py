"""The command that writes a future year's half hours."""

from pathlib import Path
from typing import Annotated

import typer
from rich.progress import track

from peakcast.cli.releases import NAMES, Output
from peakcast.cli.studies import AsJson
from peakcast.cli.terminal import err, out, print_json
from peakcast.problems import InputError, Problem
from peakcast.publication.disk import replacing
from peakcast.publication.releases import CURRENT, locate
from peakcast.text.names import counted


def traces(
    year: Annotated[int, typer.Option(help="The year in which its seasons end.")],
    to: Annotated[Path, typer.Option(help="FILE.parquet or FILE.csv.")],
    output: Output = Path(),
    more_points: Annotated[list[str] | None, typer.Argument(hidden=True)] = None,
    point: Annotated[list[str] | None, typer.Option(help="One or more points. By default, all.")] = None,
    scenario: Annotated[str, typer.Option(help="low, medium or high.")] = "medium",
    poe: Annotated[int, typer.Option(help="10, 50 or 90.")] = 50,
    release: Annotated[str, typer.Option(help=NAMES)] = CURRENT,
    as_json: AsJson = False,
) -> None:
    """Write a future year, half hour by half hour, in each weather year."""
    from peakcast.publication.export import check_target
    from peakcast.publication.traces import Request, write_traces

    if to.suffix.lower() not in (".parquet", ".csv") or to.is_dir():
        raise InputError([Problem(str(to), "Traces go in one file.", "Name FILE.parquet or FILE.csv.")])
    if more_points and not point:
        raise typer.BadParameter("Put --point before the points' names.")
    source = locate(output, release)
    check_target(source, to)
    request = Request.of(source, year, scenario.lower(), poe, [*(point or ()), *(more_points or ())])
    with replacing(to) as draft, draft.open("wb") as file:
        written = write_traces(request, file, is_csv=to.suffix.lower() == ".csv")
        rows = sum(
            track(
                written,
                "Points",
                len(request.members),
                console=err,
                transient=True,
                disable=not err.is_terminal,
            )
        )
    points, seasons = len(request.members), request.seasons
    if as_json:
        print_json({"release_id": source.id, "path": to, "points": points, "seasons": seasons, "rows": rows})
        return
    out.print(
        f"Wrote {year} at {scenario.lower()} POE{poe} for {counted(points, 'point')} of {source.id}, "
        f"{rows:,} rows, to {to}. Each timestamp starts its half hour, on standard time."
    )
    if len(seasons) == 1:
        out.print(f"Only the {seasons[0]} of {year} is forecast, so this is half a year.")
