"""Name each series: by its own column or heading, by `name_pattern`, or by its sheet, file or folder."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import PurePosixPath
from urllib.parse import unquote

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.grouping import grouped
from peakcast.inputs.layouts.demand.names_and_units import CHANNELS, POINTS, REGIONS
from peakcast.inputs.layouts.weather.daily import STATIONS
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.names import Network
from peakcast.inputs.store.cache import Entry
from peakcast.inputs.store.sources import Source
from peakcast.problems import Problem
from peakcast.settings.loading import STUDY_FILE
from peakcast.text.dates import MONTHS
from peakcast.text.names import listed, name_key, quoted, squash, tidy

FILE_ENDINGS = re.compile(
    r"(\.(csv|tsv|txt|dat|met|dly|xls[xmb]?|ods|parquet|pq|snappy|duckdb|db|(nd)?jsonl?|xml|zip|tar|tgz|gz|bz2|xz))+$",
    re.IGNORECASE,
)
# Energex's suffix, and what browsers and file managers add to a second copy.
FILE_SUFFIXES = re.compile(r"_(EGX|EECL)_\d+.*$| ?\(\d\)$| - Copy$")
PERIOD = re.compile(
    r"(?:^|[ _-]+|(?=FY))(?:FY ?)?((?:19|20)\d\d)(?:[ _-]?(?:(?:19|20)\d\d|Q[1-4]|\d\d(?:-?\d\d)?))?$",
    re.IGNORECASE,
)
# Anything in a name that may be a date, with the words and marks around it.
ANY_PERIOD = re.compile(
    r"(?<!\d)(?:(?:19|20)\d\d(?:[ _.T-]?[0-5]\d){,5}"
    r"|(?:[0-3]\d[_.-]?){1,2}(?:19|"
    r"20)\d\d(?![_.-]?\d\d(?!\d\d)))(?!\d)"
    rf"|(?<![a-z])(?:(?:{'|'.join(MONTHS)})(?:[ _-]?\d\d(?!\d))?|fy\d\d|"
    rf"[qh][1-4]|to|bis|(?:part|week)[ _-]?\d+)(?![a-z\d])",
    re.IGNORECASE,
)
UNNAMED_TAB = re.compile(
    r"((sheet|tabelle|feuil|hoja|blad|page)[ _\d]*|data|readings|export|report)?", re.IGNORECASE
)
UNNAMED_FILE = re.compile(
    r"(data|part|chunk|export|output|file|download|results?|readings?|load|demand|meter|interval|weather|daily"
    r"|hourly|temperatures?|tmax|tmin|[ _.-]|\d)*(-[0-9a-f-]{30,}.*)?|[0-9a-f]{32}(-\d+)?",
    re.IGNORECASE,
)
PERIOD_FOLDER = re.compile(r"(year|month|day|date|dt|hour|week|quarter)=.*|\d{1,2}", re.IGNORECASE)
NAME_KEYS = frozenset((*POINTS, *REGIONS, *STATIONS))
IsKnown = Callable[[str], str | None]


def named_sources(entries: list[Entry], network: Network) -> tuple[list[Assigned], list[Problem]]:
    """Every series with the name that its file gives it, weakest precedence first.

    The series that runs later wins, as the newer download; then the file whose name sorts later.
    """
    named, by_file = [], list[Assigned]()
    for entry in entries:
        role = entry.options.role
        is_known = network.stations.find if role == "weather" else network.points.find
        for sources in grouped(entry.parsed.sources, lambda source: source.file).values():
            own = [
                Assigned(
                    source,
                    entry.folder / source.part,
                    "pv" if source.is_pv else role,
                    source.name,
                    entry.options,
                )
                for source in sources
            ]
            by_file += _name_one_files(own, is_known)
            named += own
    by_file = [one for one in by_file if not network.points.find(one.name)]
    _part_namesakes(by_file, named)
    problems = list(_join_instalments(by_file))
    ignored = {id(one): one.options.ignoring(one.name) for one in named}
    used = {entry for own in (*ignored.values(), *(one.parsed.ignored for one in entries)) for entry in own}
    problems += _unused_entries(entries, used)
    named = [one for one in named if not ignored[id(one)]]
    named.sort(
        key=lambda one: (one.source.rank, one.source.last_at, one.source.file, one.source.tab, one.name)
    )
    for precedence, one in enumerate(named, start=1):
        one.precedence = precedence
    return named, problems


def _name_one_files(own: list[Assigned], is_known: IsKnown) -> list[Assigned]:
    """Returns those that had only the file's own name to go by."""
    first = own[0].source
    folders = [part.partition("=") for part in PurePosixPath(first.file).parts[:-1] if "=" in part]
    partitions = {squash(key): tidy(unquote(value)) for key, _, value in folders}
    given = first.pattern_name or next(
        (partitions[key] for key in reversed(partitions) if key in NAME_KEYS), ""
    )
    channel = next((partitions[key] for key in CHANNELS if key in partitions), "")
    has_tabs = len({one.source.tab for one in own}) > 1
    for one in own:
        one.source = (
            replace(one.source, channel=channel) if channel and not one.source.channel else one.source
        )
        if not one.name and has_tabs and not UNNAMED_TAB.fullmatch(one.source.tab):
            one.name = _less_period(one.source.tab, one.source, is_known)
    are_several = len({name_key(one.name) for one in own}) > 1
    unnamed = [one for one in own if not one.name]
    for one in own if first.pattern_name else unnamed:
        one.name = f"{given} {one.name}".strip() if given and are_several else given
    for one in unnamed:
        names = (_less_period(name, one.source, is_known) for name in _path_names(one.source))
        one.name = one.name or next(filter(None, names), _path_names(one.source)[0])
    return [] if given else unnamed


def _path_names(source: Source) -> list[str]:
    """The file's name, then its folders' from the nearest."""
    parts = PurePosixPath(source.file).parts
    return [tidy(FILE_SUFFIXES.sub("", FILE_ENDINGS.sub("", part))) for part in reversed(parts[1:] or parts)]


def _less_period(name: str, source: Source, is_known: IsKnown) -> str:
    """Less any period at its end that the series' own readings fall in."""
    first, last = (int(show_stamp(seconds)[:4]) for seconds in (source.first_at, source.last_at))
    period = None if is_known(name := tidy(name)) else PERIOD.search(name)
    is_own = period and first - 1 <= int(period[1]) <= last + 1 and last - first <= 2
    return name[: period.start()] if period and is_own else name


def _undated(name: str) -> str:
    """
    >>> [_undated(name) for name in ("IDCJDW2999.202401", "2024-01-15_Ryde", "Ryde Jan 2024", "20240115pal")]
    ['IDCJDW2999', 'Ryde', 'Ryde', 'pal']
    """
    return re.sub(r"([ _.-])[ _.-]+", r"\1", ANY_PERIOD.sub("", name)).strip(" _.-")


def _stem(one: Assigned) -> str:
    """From the name in full, since taking the year off 30-01-2024 leaves no date to find."""
    return _undated(next((name for name in _path_names(one.source) if name.startswith(one.name)), one.name))


def _spans(own: list[Assigned], name_of: Callable[[Assigned], str]) -> list[tuple[int, int]]:
    return sorted(
        (min(one.source.first_at for one in same), max(one.source.last_at for one in same))
        for same in grouped(own, lambda one: name_key(name_of(one))).values()
    )


def _are_simultaneous(spans: list[tuple[int, int]]) -> bool:
    """Instalments may share a little time at their ends."""
    return any(
        min(end, last) - start > min(last - first, end - start) / 2
        for (first, last), (start, end) in pairwise(spans)
    )


def _part_namesakes(by_file: list[Assigned], named: list[Assigned]) -> None:
    """Names that mean nothing, such as data.csv or place 0, are of different series in different places."""

    def folder(one: Assigned) -> str:
        names = (name for name in _path_names(one.source)[1:] if not PERIOD_FOLDER.fullmatch(name))
        return next(filter(None, (_undated(unquote(name.rpartition("=")[2])) for name in names)), one.name)

    def numbered(one: Assigned) -> str:
        return f"{_undated(_path_names(one.source)[0])} {one.name}".strip()

    unnamed = [
        one for one in by_file if UNNAMED_FILE.fullmatch(one.name) and not re.fullmatch(r"\d{3,}", one.name)
    ]
    for own in grouped(unnamed, lambda one: one.role).values():
        if len({name_key(one.name) for one in own}) < len(own) or len({folder(one) for one in own}) == len(
            own
        ):
            _rename_if_simultaneous(own, folder)
    for own in grouped(
        (one for one in named if one.source.named_by == "position"), lambda one: one.name
    ).values():
        _rename_if_simultaneous(own, numbered)


def _rename_if_simultaneous(own: list[Assigned], name_of: Callable[[Assigned], str]) -> None:
    """Unless the new names would join series that the old ones keep apart."""
    alike = grouped(own, name_of).values()
    if _are_simultaneous(_spans(own, name_of)) and not any(
        _are_simultaneous(_spans(same, _name)) for same in alike
    ):
        for one in own:
            one.name = name_of(one)


def _name(one: Assigned) -> str:
    return one.name


def _join_instalments(by_file: list[Assigned]) -> Iterator[Problem]:
    """Files that differ only by the date in their names, and follow one another, are one series."""
    for own in grouped(by_file, lambda one: (one.role, name_key(_stem(one)))).values():
        if len(spans := _spans(own, _name)) > 1 and not _are_simultaneous(spans):
            name = _stem(own[0]) or PurePosixPath(own[0].source.file).parent.name
            for one in own:
                one.name = name
    for (role, _), own in grouped(
        by_file, lambda one: (one.role, re.sub(r"\d+", "", name_key(one.name)))
    ).items():
        spans = _spans(own, _name)
        is_chain = all(abs(start - last) <= DAY for (_, last), (start, _) in pairwise(spans))
        if role in ("meter", "weather") and len(spans) > 1 and is_chain and not _are_simultaneous(spans):
            names = sorted({one.name for one in own})
            stem = re.match(r"\D*", names[0])[0].strip(" _.-")  # type: ignore[index]
            message = (
                f"{listed(names, 3)} each start as another ends, and may be one series in several files."
            )
            remedy = (
                f"If so, set `{own[0].options.section}.name_pattern`, such as '({re.escape(stem or role)})'."
            )
            yield Problem(own[0].place, message, remedy, severity="warning")


def _unused_entries(entries: list[Entry], used: set[str]) -> Iterator[Problem]:
    if not any(problem.severity == "error" for entry in entries for problem in entry.parsed.problems):
        given = {(entry.options.section, name) for entry in entries for name in entry.options.ignore}
        for section, name in sorted(given):
            if name not in used:
                message = f"Nothing is called {quoted(name)}, which `{section}.ignore` names."
                yield Problem(STUDY_FILE, message, "Check the spelling, or remove it.", severity="warning")
