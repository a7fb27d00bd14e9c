"""The study's points, regions and stations, and every spelling that leads to each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from peakcast.inputs.registers.rules import Row
from peakcast.inputs.registers.specs import CONNECTION_POINTS
from peakcast.problems import Problem, suggest
from peakcast.settings import Settings
from peakcast.text.names import listed, name_key, quoted, squash

AEMO_REGIONS = {"nsw1": "nsw", "qld1": "qld", "vic1": "vic", "sa1": "sa", "tas1": "tas"}


# Each suggestion searches every name, and only the first few problems of a kind are shown.
MOST_HINTS = 200


class Names:
    """Proper names, found by any spelling."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._by_key: dict[str, str] = {}
        self._sorted: list[str] | None = None
        self._hints: dict[str, str] = {}
        for name in names:
            self.add(name)

    def add(self, spelling: str, name: str | None = None) -> str:
        """Returns the name that the spelling leads to, which an earlier entry may have settled."""
        if (key := name_key(spelling)) not in self._by_key:
            self._by_key[key], self._sorted = name or spelling, None
            self._hints.clear()
        return self._by_key[key]

    def find(self, spelling: str) -> str | None:
        return self._by_key.get(name_key(spelling))

    @property
    def all(self) -> list[str]:
        self._sorted = self._sorted or sorted(set(self._by_key.values()))
        return self._sorted

    def hint(self, spelling: str, otherwise: str = "") -> str:
        if spelling not in self._hints and len(self._hints) < MOST_HINTS:
            same_letters = [name for name in self.all if squash(name) == squash(spelling)]
            self._hints[spelling] = (
                f"Did you mean '{same_letters[0]}'?" if same_letters else suggest(spelling, self.all)
            )
        return self._hints.get(spelling) or otherwise


@dataclass
class Network:
    settings: Settings
    points: Names = field(default_factory=Names)
    regions: Names = field(default_factory=Names)
    stations: Names = field(default_factory=Names)
    rows: dict[str, Row] = field(default_factory=dict)
    default_region: str = ""
    system_region: str | None = None

    def register(self, rows: list[Row]) -> list[Problem]:
        """Take in connection_points.csv."""
        _inherit_regions(rows)
        named = Names(row["region"] for row in rows if row["region"])
        is_unset = self.settings.region == Settings.model_fields["region"].default
        self.default_region = named.all[0] if is_unset and len(named.all) == 1 else self.settings.region
        spellings, areas = Names([self.default_region]), Names()
        for row in rows:
            row["region"] = spellings.add(row["region"] or self.default_region)
            row["area"] = row["area"] and areas.add(row["area"])
            if self.is_system_series(row["connection_point"] or ""):
                self.system_region = row["region"]
            elif row["connection_point"]:
                row["connection_point"] = self.points.add(row["connection_point"])
                self.rows.setdefault(row["connection_point"], row).update(is_registered=True)
                self.regions.add(row["region"])
        return [problem for row in self.rows.values() for problem in self._add_aliases(row)]

    def _add_aliases(self, row: Row) -> Iterable[Problem]:
        name = row["connection_point"]
        for alias in filter(None, map(str.strip, (row["aliases"] or "").split("|"))):
            if (owner := self.points.add(alias, name)) != name:
                message = f"The alias {quoted(alias)} of {quoted(name)} already means {quoted(owner)}."
                remedy = "Give each name to one point; a renamed point needs only one row."
                yield Problem(row["source_file"], message, remedy, row["source_line"])

    def add_metered(self, name: str) -> str:
        """The proper name of a metered point, which becomes a point if the register lacks it."""
        name = self.points.add(name)
        if name not in self.rows:
            blank = {column.name: column.default for column in CONNECTION_POINTS.columns}
            region = self.regions.add(self.default_region)
            self.rows[name] = {**blank, "connection_point": name, "region": region, "is_registered": False}
        return name

    def identity(self, spelling: str) -> str:
        """The same for all of a point's spellings and aliases, before it is known to be a point."""
        return name_key(self.points.find(spelling) or spelling)

    def is_system_series(self, name: str) -> bool:
        wanted = self.settings.meter.system_series
        return wanted is not None and name_key(name) == name_key(wanted)

    @property
    def only_region(self) -> str | None:
        return self.regions.all[0] if len(self.regions.all) == 1 else None

    def find_region(self, spelling: str) -> str | None:
        key = name_key(spelling)
        other = AEMO_REGIONS.get(key) or (f"{key}1" if f"{key}1" in AEMO_REGIONS else key)
        return self.regions.find(spelling) or self.regions.find(other)

    def find_station(self, spelling: str) -> str | None:
        """A station read from `40842 BRISBANE.csv` also answers to its number or its name alone."""
        if found := self.stations.find(spelling):
            return found
        parted = [(name, re.fullmatch(r"(\d+)[ _-]+(.+)", name)) for name in self.stations.all]
        fitting = [
            name for name, parts in parted if parts and name_key(spelling) in map(name_key, parts.groups())
        ]
        return fitting[0] if len(fitting) == 1 else None

    def unknown_point(self, name: str, file: str, line: int | None = None) -> Problem:
        remedy = "Check the spelling. A point with no meter data must be listed in connection_points.csv."
        return Problem(
            file, f"{quoted(name)} is an unknown connection point.", self.points.hint(name, remedy), line
        )

    def unknown_region(self, name: str, file: str, line: int | None = None) -> Problem:
        remedy = (
            f"The study's regions are {listed(self.regions.all)}; "
            "they come from connection_points.csv, or `region` in study.yml."
        )
        return Problem(file, f"{quoted(name)} is an unknown region.", self.regions.hint(name, remedy), line)


def _inherit_regions(rows: list[Row]) -> None:
    """A point that names no region is in its parent's, or else its children's."""
    by_name = {name_key(row["connection_point"] or ""): row for row in rows}
    pairs = [
        (row, by_name[key]) for row in rows if row["parent"] and (key := name_key(row["parent"])) in by_name
    ]
    while lopsided := [pair for pair in pairs if bool(pair[0]["region"]) != bool(pair[1]["region"])]:
        for child, parent in lopsided:
            region = parent["region"] or child["region"]
            child["region"], parent["region"] = child["region"] or region, region
