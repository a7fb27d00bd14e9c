"""Commands on an output folder's releases."""

from pathlib import Path
from typing import Annotated

import typer

from peakcast.cli.studies import AsJson
from peakcast.cli.terminal import err, out, print_json, print_table
from peakcast.problems import InputError
from peakcast.publication import releases as store
from peakcast.publication.releases import CURRENT, Release

DAMAGED = 1
Output = Annotated[Path, typer.Argument(help="An output folder, or a study that holds one.")]
Name = Annotated[str, typer.Argument(help="A release's number or id, `current` or `previous`.")]


def published_in(output: Path) -> Path:
    """People name the output folder, the study, or `published` itself; take any of them."""
    candidates = (output / "published", output / "output" / "published", output)
    return next((each for each in candidates if (each / "releases").is_dir()), candidates[0]).resolve()


def releases(output: Output = Path(), as_json: AsJson = False) -> None:
    """List the releases, oldest first."""
    published = published_in(output)
    current = store.current_release(published)
    rows = [
        {
            "number": release.number,
            "release_id": release.id,
            "is_current": release == current,
            **_description(release),
        }
        for release in store.list_releases(published) or [store.find_release(published, CURRENT)]
    ]
    if as_json:
        print_json(rows)
        return
    print_table(
        ("No.", "Release", "Method", "Version", ""),
        (
            (
                row["number"],
                row["release_id"],
                row["method"] or "unreadable",
                row["product_version"] or "",
                CURRENT if row["is_current"] else "",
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
    store.make_current(published, release)
    out.print(f"{release.id} is now current.")


def verify(output: Output = Path(), name: Name = CURRENT) -> None:
    """Check a release's files against its manifest. Exits 1 if they differ."""
    is_release = (output / store.MANIFEST).is_file()
    release = Release(output.resolve()) if is_release else store.find_release(published_in(output), name)
    _require_whole(release)
    out.print(f"{release.id} is whole: {len(release.manifest['files'])} files match its manifest.")


def prune(
    output: Output, keep: Annotated[int, typer.Option(min=0, help="How many of the newest to keep.")]
) -> None:
    """Delete old releases, never the current one."""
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
