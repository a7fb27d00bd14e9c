"""What must hold within one row. A rule yields a message and a remedy for each breach."""

from collections.abc import Callable, Iterator
from typing import Any

from peakcast.text.names import name_key, quoted

Row = dict[str, Any]
Breaches = Iterator[tuple[str, str]]
Rule = Callable[[Row], Breaches]

NEW_LOADS = ("electric_vehicles", "managed_vehicles", "heat_pumps")
COUNTED_KINDS = (*NEW_LOADS, "batteries")
RATINGS = ("normal_mva", "firm_mva", "transfer_mva", "reverse_mva")
# An override's columns that answer the same question.
QUESTIONS = {
    "trend": ("trend", "growth_rate", "growth_from"),
    "starting point": ("start", "start_mw"),
    "station": ("station",),
    "weather variables": ("variables",),
}


def in_order(first: str, last: str) -> Rule:
    def rule(row: Row) -> Breaches:
        if row[first] and row[last] and row[last] < row[first]:
            yield f"`{last}` ({row[last]}) is before `{first}` ({row[first]}).", "Correct one of them."

    return rule


def households_among_customers(row: Row) -> Breaches:
    if (
        None not in (row["customers"], row["residential_customers"])
        and row["residential_customers"] > row["customers"]
    ):
        yield "`residential_customers` is more than `customers`.", "`customers` counts all of them."


def whole_coordinates(row: Row) -> Breaches:
    if (row["latitude"] is None) != (row["longitude"] is None) and not row["has_bad_cell"]:
        yield "Only one of `latitude` and `longitude` is given.", "Give both, or neither."


def adjustment_is_a_size(row: Row) -> Breaches:
    if row["kind"] not in (None, "other") and (row["mw"] or 0) < 0:
        effect = "adds to" if row["kind"] in NEW_LOADS else "is taken off"
        yield (
            f"`mw` is negative, but the kind gives the sign: {row['kind']} {effect} demand.",
            "Write its size, or use the kind `other` for a signed amount.",
        )


def mw_or_count(row: Row) -> Breaches:
    if row["count"] is None:
        if row["mw"] is None and not row["has_bad_cell"]:
            yield "The row has no `mw` or `count`.", "Fill in one of them."
    elif row["mw"] is not None:
        yield "The row has both `mw` and `count`.", "Keep one. The settings under `futures` size a count."
    elif row["kind"] not in (None, *COUNTED_KINDS):
        yield (
            f"{row['kind']} cannot be counted.",
            f"Give its `mw`. A `count` is for {', '.join(COUNTED_KINDS)}.",
        )


def only_generators_have_own_profiles(row: Row) -> Breaches:
    if row["connection_point"] and row["kind"] not in (None, "embedded_generation"):
        yield f"A profile for {row['kind']} applies to every point.", "Leave `connection_point` blank."


def some_rating(row: Row) -> Breaches:
    if not row["has_bad_cell"] and all(row[name] is None for name in RATINGS):
        yield "The row gives no rating.", f"Fill in one of {', '.join(RATINGS)}, or remove the row."


def one_decision_each(row: Row) -> Breaches:
    for question, columns in QUESTIONS.items():
        if len(given := [column for column in columns if row[column] is not None]) > 1:
            yield f"`{given[0]}` and `{given[1]}` both set the {question}.", "Keep one of them."
    if row["has_bad_cell"]:
        return
    if row["exclude_from"] is None and row["exclude_to"] is not None:
        yield (
            "`exclude_to` is given without `exclude_from`.",
            "Give the first day to exclude.",
        )
    elif row["exclude_from"] is None and all(
        row[name] is None for names in QUESTIONS.values() for name in names
    ):
        yield "The override decides nothing.", "Fill in a decision, such as `trend`, or remove the row."


def between_two_points(first: str, second: str, what: str) -> Rule:
    def rule(row: Row) -> Breaches:
        if row[first] and row[second] and name_key(row[first]) == name_key(row[second]):
            yield what.format(quoted(row[first])), f"Name another point in `{second}`."

    return rule
