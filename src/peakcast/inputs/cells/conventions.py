"""Spellings that one cell cannot settle (01/02/2024, 1,234), settled by the rest of the sheet."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from peakcast.inputs.options import Options
from peakcast.problems import Problem
from peakcast.text.dates import OBSERVED_PIVOT, PLANNED_PIVOT
from peakcast.text.names import quoted

Result = TypeVar("Result")

MONTH_FIRST_COUNTRIES = frozenset({"US", "PH", "PR", "GU", "AS", "VI", "MP", "FM", "MH", "PW"})
# Both orders are in daily use in Canada.
UNDECIDED_COUNTRIES = frozenset({"CA", None})


@dataclass
class Choice:
    """One of two conventions. Cells that can only be read one way prove it for those that cannot."""

    default: str
    proofs: dict[str, str] = field(default_factory=dict)
    used: dict[str, str] = field(default_factory=dict)

    def prove(self, convention: str, cell: str) -> None:
        self.proofs.setdefault(convention, cell)

    def pick(self, cell: str) -> str:
        if len(self.proofs) > 1:
            examples = " and ".join(quoted(example) for example in self.proofs.values())
            raise ValueError(f"could be read two ways, because the file has both {examples}")
        convention = next(iter(self.proofs), self.default)
        self.used.setdefault(convention, cell)
        return convention

    @property
    def was_wrong(self) -> bool:
        return bool(self.used and self.proofs and set(self.used) != set(self.proofs)) or len(self.used) > 1

    @property
    def guessed_cell(self) -> str | None:
        return None if self.proofs else next(iter(self.used.values()), None)


class Conventions:
    """How one sheet writes its dates and numbers."""

    def __init__(self, options: Options, separator: str = ",") -> None:
        self.options = options
        self.separator = separator
        self.pivot = PLANNED_PIVOT if options.role == "table" else OBSERVED_PIVOT
        by_country = "month_first" if options.country in MONTH_FIRST_COUNTRIES else "day_first"
        self.order = Choice(options.usual.get("date_order", by_country))
        self.decimal = Choice(options.usual.get("decimal_mark", "point"))
        # 2011-12 is December 2011, or a financial year.
        self.months = Choice("month")
        if options.date_order:
            self.order.prove(options.date_order, f"date_order: {options.date_order}")
        if options.decimal_mark:
            self.decimal.prove(options.decimal_mark, f"decimal_mark: {options.decimal_mark}")

    def settle(self, read: Callable[[], Result]) -> Result:
        """Read, and read again if a later cell disproved what an earlier one was taken to mean."""
        result = read()
        if self.order.was_wrong or self.decimal.was_wrong:
            self.order.used.clear()
            self.decimal.used.clear()
            result = read()
        return result

    def guesses(self, file: str) -> Iterator[Problem]:
        """Say what the sheet left open, and how it was taken."""
        options = self.options
        is_table = options.role == "table"
        if (cell := self.order.guessed_cell) and "date_order" not in options.usual:
            setting = "" if is_table else f", or set `{options.section}.date_order`"
            mend = "" if is_table else f" {options.mend(date_order=self.order.default)}"
            doubt = f"No date shows whether {quoted(cell)} has the day or the month first"
            if options.country in UNDECIDED_COUNTRIES:
                yield Problem(file, f"{doubt}.", f"Write dates as YYYY-MM-DD{setting}.{mend}")
            else:
                order = self.order.default.replace("_", " ")
                message = f"{doubt}; read {order}, as is usual in the study's country ({options.country})."
                yield Problem(
                    file, message, f"If that is wrong, write dates as YYYY-MM-DD{setting}.", severity="note"
                )
        if cell := self.months.guessed_cell:
            yield Problem(file, f"{quoted(cell)} could be a month or two years.", "Write it as YYYY-MM-DD.")
        is_usual = "decimal_mark" in options.usual and self.separator == ","
        if (cell := self.decimal.guessed_cell) and not is_usual:
            mark = next(iter(self.decimal.used))
            meaning = "a decimal mark" if {"point": ".", "comma": ","}[mark] in cell else "thousands"
            message = f"No number shows what the separator in {quoted(cell)} means; read as {meaning}."
            remedy = "If that is wrong, save numbers with a decimal point and no thousands separator"
            setting = "" if is_table else f", or set `{options.section}.decimal_mark`"
            yield Problem(file, message, f"{remedy}{setting}.", severity="warning")
