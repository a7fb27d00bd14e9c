"""Order a study's problems, and count those that repeat."""

import re
from collections import Counter
from dataclasses import replace

from peakcast.problems import Problem, Severity

SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
# How many problems of one kind are spelt out before the rest are counted.
SPELT_OUT = {"error": 25, "warning": 5, "note": 3}
# What differs between problems of one kind: quoted text and lists of it, paths, numbers and plurals.
PARTICULARS = re.compile(
    r"(?<!\w)'.*?'(?!\w)(, | and \S+ more)?|\S+/.*(?= for \d|: )|[-+]?\d[\d,.:]*(e[-+]?\d+)?|[,.]|s\b"
)


def condensed(problems: list[Problem]) -> list[Problem]:
    """Worst first, then by place. A thousand files with one fault are counted, not listed."""
    ordered = sorted(
        dict.fromkeys(problems), key=lambda one: (SEVERITIES.index(one.severity), one.file, one.line or 0)
    )
    kinds = [(one.severity, one.file.split("/")[0], PARTICULARS.sub("", one.message)) for one in ordered]
    totals, seen, kept = Counter(kinds), Counter[tuple[str, str, str]](), []
    for problem, kind in zip(ordered, kinds, strict=True):
        seen[kind] += 1
        limit = SPELT_OUT[problem.severity]
        if seen[kind] < limit or totals[kind] <= limit + 1:
            kept.append(problem)
        elif seen[kind] == limit:
            kept.append(
                replace(problem, message=f"{problem.message} (And {totals[kind] - limit:,} more like this.)")
            )
    return kept
