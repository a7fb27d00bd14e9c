"""The command that checks a stored release, as a step in someone else's pipeline."""

from pathlib import Path
from typing import Annotated

import typer

from peakcast.cli.releases import Name, Output
from peakcast.cli.studies import AsJson
from peakcast.cli.terminal import out, print_json
from peakcast.publication.releases import CURRENT, locate

REFUSED = 1


def gate(
    output: Output = Path(),
    name: Name = CURRENT,
    suites: Annotated[Path | None, typer.Option(help="A folder of your own suites, to run as well.")] = None,
    as_json: AsJson = False,
) -> None:
    """Check a stored release against its manifest and the suites. Exits 1 if it does not pass."""
    from peakcast.pipeline.stored_gate import gate_release

    release = locate(output, name)
    damage = release.verify()
    checks = [] if damage else gate_release(release, suites)
    failed = [check for check in checks if not check["passed"]]
    passed = not damage and all(check["severity"] != "blocking" for check in failed)
    if as_json:
        print_json({"release_id": release.id, "passed": passed, "damage": damage, "checks": checks})
    elif damage:
        out.print(f"{release.id} does not match its manifest:", *damage, sep="\n- ")
    else:
        ran = sum(check["status"] != "not_applicable" for check in checks)
        out.print(
            f"{release.id} {'passes' if passed else 'fails'} the gate: {len(failed)} of {ran} checks failed."
        )
        for check in checks:
            if check["examples"] or not check["passed"]:
                standing = "skipped" if check["passed"] else check["severity"]
                out.print(f"- {check['check_name']} ({standing}): {check['description']} {check['examples']}")
    raise typer.Exit(0 if passed else REFUSED)
