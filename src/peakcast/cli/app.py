"""The commands, and the exit status of each way that they can end."""

import gc
import io
import os
import sys
import traceback
from dataclasses import asdict
from typing import Any, NoReturn

import typer

from peakcast import __version__
from peakcast.cli import export, gate, releases, studies, traces
from peakcast.cli.terminal import err, out, print_errors, print_json
from peakcast.problems import InputError

BAD_INPUT, FAILED = 2, 3

app = typer.Typer(
    help="Ten-year maximum demand forecasts.\n\n"
    "Exit status: 0 done, 1 the gate refused, 2 bad input, 3 anything else.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    studies.init,
    studies.check,
    studies.build,
    releases.releases,
    releases.diff,
    export.export,
    traces.traces,
    gate.gate,
    releases.approve,
    releases.restore,
    releases.verify,
    releases.prune,
):
    app.command()(command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        out.print(f"peakcast {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_print_version, help="Show the version."),
) -> None:
    pass


def main() -> None:
    # Threads inside one small matrix product only fight the worker processes for the same cores.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # dbt and Great Expectations hold millions of small objects, which frequent collections rescan in vain.
    gc.set_threshold(200_000, 20, 50)
    # A pipe on Windows has the local code page, which may lack a letter of a point's name.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="peakcast")
    except InputError as error:
        print_errors(error.problems)
        _stop(BAD_INPUT, "bad_input", problems=[asdict(problem) for problem in error.problems])
    except Exception as error:
        message = str(error) if isinstance(error, OSError) else traceback.format_exc()
        err.print(message)
        # Python's own status would be 1, which means that the gate refused.
        _stop(FAILED, "failed", errors=[message])
    finally:
        # Nor need they be collected on the way out.
        gc.freeze()


def _stop(exit_status: int, status: str, **details: list[Any]) -> NoReturn:
    """A program that asked for JSON gets a document however the command ended."""
    if "--json" in sys.argv[1:]:
        print_json({"status": status, "exit_status": exit_status, "problems": [], "errors": [], **details})
    sys.exit(exit_status)
