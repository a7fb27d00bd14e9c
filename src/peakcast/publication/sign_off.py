"""Approve a release, and check that approvals and stable paths still say what they should."""

from datetime import UTC, datetime
from pathlib import Path

from peakcast.problems import InputError, Problem
from peakcast.publication import approvals, releases
from peakcast.publication.approvals import Approval
from peakcast.publication.pointers import APPROVED, CURRENT
from peakcast.publication.releases import Release


def approve(published: Path, release: Release, by: str, note: str = "") -> Approval:
    """The release must be whole. A build may be running meanwhile."""
    if not by.strip():
        raise InputError([Problem("--by", "An approval needs a name.", "Say who approves the release.")])
    with releases.approvals_lock(published):
        number = max((record.number for record in approvals.records(published)), default=0) + 1
        at = datetime.now(UTC).isoformat(timespec="seconds")
        approval = Approval(number, release.id, release.digest, by.strip(), at, note)
        approvals.write(published, approval)
        releases.point_to(published, APPROVED, release)
    return approval


def restore(published: Path, release: Release) -> None:
    """Make a release current, and bring `approved` up to date if a reader or a kill held it back."""
    releases.make_current(published, release)
    with releases.approvals_lock(published):
        if (records := approvals.records(published)) and _path_faults(
            published, APPROVED, records[-1].release_id
        ):
            releases.point_to(published, APPROVED, releases.find_release(published, APPROVED))


def approval_faults(published: Path, only: Release | None = None) -> list[str]:
    """What is wrong with every approval, or with those of one release."""
    records, faults = approvals.records(published), []
    kept = {release.id: release for release in releases.list_releases(published)}
    for record in records:
        if only and record.release_id != only.id:
            continue
        if record.release_id not in kept:
            faults.append(f"{record.release_id} was approved, and is missing.")
            continue
        release = kept[record.release_id]
        try:
            release.require_as_approved(record)
            faults += [f"{release.id} was approved, and {each}." for each in release.verify()]
        except InputError as error:
            faults.append(str(error))
    if not only:
        lost = set(range(1, records[-1].number if records else 0)) - {record.number for record in records}
        faults += [f"The record of approval {number} is missing." for number in sorted(lost)]
    return list(dict.fromkeys(faults))


def stable_path_faults(published: Path) -> list[str]:
    """Readers use these paths, which may be copies, and not the releases themselves."""
    current, records = releases.current_release(published), approvals.records(published)
    faults = _path_faults(published, CURRENT, current.id) if current else []
    if records:
        return faults + _path_faults(published, APPROVED, records[-1].release_id)
    return faults + [f"{published / APPROVED} has no approval on record."] * (published / APPROVED).exists()


def _path_faults(published: Path, name: str, release_id: str) -> list[str]:
    path = published / name
    held = Release(path.resolve())
    try:
        if held.digest == Release(published / "releases" / release_id).digest and (
            path.is_symlink() or not held.verify()
        ):
            return []
    except InputError:
        pass
    return [f"{path} does not hold {release_id}. `peakcast restore OUT current` renews it."]
