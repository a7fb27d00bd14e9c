"""Commands on an output folder's releases."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from peakcast.cli.studies import AsJson
from peakcast.cli.terminal import err, out, print_json, print_table
from peakcast.problems import InputError
from peakcast.publication import approvals, sign_off
from peakcast.publication import releases as store
from peakcast.publication.releases import CURRENT, Release, published_in

DAMAGED = 1
NAMES = "A release's number or id, `current`, `previous` or `approved`."
Output = Annotated[Path, typer.Argument(help="An output folder, or a study that holds one.")]
Name = Annotated[str, typer.Argument(help=NAMES)]


def releases(output: Output = Path(), as_json: AsJson = False) -> None:
    """List the releases, oldest first."""
    published = published_in(output)
    current = store.current_release(published)
    rows: list[dict[str, Any]] = [
        {
            "number": release.number,
            "release_id": release.id,
            "is_current": release == current,
            **_description(release),
            "approvals": _approvals(published, release),
        }
        for release in store.list_releases(published) or [store.find_release(published, CURRENT)]
    ]
    if as_json:
        print_json(rows)
        return
    print_table(
        ("No.", "Release", "Method", "Version", "", "Approved by"),
        (
            (
                row["number"],
                row["release_id"],
                row["method"] or "unreadable",
                row["product_version"] or "",
                CURRENT if row["is_current"] else "",
                "; ".join(f"{each['by']}, {each['at'][:10]}" for each in row["approvals"]),
            )
            for row in rows
        ),
    )


def _description(release: Release) -> dict[str, str | None]:
    """One damaged release must not hide the others."""
    try:
        manifest = release.manifest
    except InputError as error:
        err.print(str(error.problems[0]))
        return dict.fromkeys(("created_at", "method", "product_version"))
    return {
        "created_at": manifest["created_at"],
        "method": manifest["settings"]["method"],
        "product_version": manifest["product_version"],
    }


def _approvals(published: Path, release: Release) -> list[dict[str, Any]]:
    given = []
    for record in approvals.records(published):
        if record.release_id == release.id:
            try:
                release.require_as_approved(record)
                given.append(asdict(record.read()))
            except InputError as error:
                err.print(str(error))
    return given


def diff(
    output: Output = Path(),
    old: Name = "previous",
    new: Name = CURRENT,
    scenario: Annotated[str, typer.Option(help="low, medium or high.")] = "medium",
    poe: Annotated[int, typer.Option(help="10, 50 or 90.")] = 50,
    top: Annotated[int, typer.Option(min=1, help="How many points and seasons to list.")] = 20,
    as_json: AsJson = False,
) -> None:
    """Explain what moved between two releases, and by which step of the waterfall."""
    from peakcast.publication.comparison import compare

    published = published_in(output)
    before, after = store.find_release(published, old), store.find_release(published, new)
    comparison = compare(before, after, scenario, poe)
    if as_json:
        print_json(comparison.as_dict())
        return
    out.print(f"From {before.id} to {after.id}, {scenario} POE{poe}.", style="bold")
    for heading, names in comparison.causes().items():
        if names:
            out.print(f"{heading}: {', '.join(names[:top])}{', ...' * (len(names) > top)}")
    largest = comparison.largest_moves()
    if not largest:
        out.print("No forecast that both releases have has moved.")
        return
    out.print(f"{len(largest)} forecasts moved. Each is shown in the year of its largest change:")
    print_table(
        ("Point", "Season", "Year", "Was, MW", "Now, MW", "Because of"),
        (
            (
                *(move["connection_point"], move["season"], move["year"]),
                *(f"{move['old_mw']:.2f}", f"{move['new_mw']:.2f}"),
                ", ".join(f"{step.replace('_', ' ')} {mw:+.2f}" for step, mw in move["steps"].items()),
            )
            for move in largest[:top]
        ),
    )


def restore(output: Output, name: Name) -> None:
    """Make an earlier release current again."""
    from peakcast.pipeline.output_folder import lock_output

    published = published_in(output)
    release = store.find_release(published, name)
    lock_output(published.parent)
    _require_whole(release)
    sign_off.restore(published, release)
    out.print(f"{release.id} is now current.")


def approve(
    by: Annotated[str, typer.Option(help="Who approves it.")],
    output: Output = Path(),
    name: Name = CURRENT,
    note: Annotated[str, typer.Option(help="Why, or on what terms.")] = "",
    as_json: AsJson = False,
) -> None:
    """Record that a release is approved, and serve it at published/approved."""
    published = published_in(output)
    release = store.find_release(published, name)
    _require_whole(release)
    approval = sign_off.approve(published, release, by, note)
    if as_json:
        print_json(asdict(approval))
    else:
        out.print(f"{approval.by} approved {release.id}. Read it at {published / store.APPROVED}")


def verify(
    output: Output = Path(),
    name: Annotated[str | None, typer.Argument(help=f"{NAMES} Default: current, and all approved.")] = None,
) -> None:
    """Check a release's files against its manifest, and its approvals. Exits 1 if they differ."""
    published = published_in(output)
    records = approvals.records(published)
    # A changed approved release is a finding here, not bad input.
    release = store.locate(
        output, records[-1].release_id if name == store.APPROVED and records else name or CURRENT
    )
    _require_whole(release)
    faults = sign_off.approval_faults(published, release if name else None)
    if faults := faults + ([] if name else sign_off.stable_path_faults(published)):
        err.print(f"{release.id} matches its manifest, but:", *faults, sep="\n- ")
        raise typer.Exit(DAMAGED)
    out.print(f"{release.id} is whole: {len(release.manifest['files'])} files match its manifest.")
    for record in records:
        if not name or record.release_id == release.id:
            approval = record.read()
            out.print(
                f"{approval.release_id} is as {approval.by} approved it at {approval.at}. {approval.note}"
            )


def prune(
    output: Output, keep: Annotated[int, typer.Option(min=0, help="How many of the newest to keep.")]
) -> None:
    """Delete old releases, never the current one or an approved one."""
    from peakcast.pipeline.output_folder import lock_output

    published = published_in(output)
    store.find_release(published, CURRENT)
    lock_output(published.parent)
    deleted = store.prune(published, keep)
    out.print(f"Deleted {', '.join(release.id for release in deleted) or 'nothing'}.")


def _require_whole(release: Release) -> None:
    if differences := release.verify():
        err.print(f"{release.id} does not match its manifest:", *differences, sep="\n- ")
        raise typer.Exit(DAMAGED)
