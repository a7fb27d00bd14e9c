"""What a label says that its numbers are: real power one way or the other, or something else."""

import re

from peakcast.inputs.cells.units import PREFIXED, UNITS
from peakcast.text.names import tidy, word_set, words

IMPORT_WORDS = word_set("import imported delivered bezug")
EXPORT_WORDS = word_set("export exported received einspeisung")
NOT_REAL_WORDS = word_set("reactive apparent blindleistung blindarbeit scheinleistung")
# What a meter's label may say beside its direction. Any other word makes it a name, as in Export Park.
FLOW_WORDS = word_set(
    "active real power energy net total gross interval load demand consumption generation solar pv "
    "channel register meter flow to from by the grid network customer consumer site in out lead lag "
    "leading lagging wirkleistung wirkarbeit netz"
).union(IMPORT_WORDS, EXPORT_WORDS, NOT_REAL_WORDS, UNITS)
OTHER_MEASURES = (
    r"k?v|volts?|voltage|k?a|amps?|amperes?|current|pf|power[ _]?factor|"
    r"hz|frequency|spannung|stromst\u00e4rke"
)
OTHER_ENDING = re.compile(rf"(?:(.*?)[ _.:/-]+)??[(\[]?({OTHER_MEASURES})[)\]]?", re.IGNORECASE)
# What a logger's heading may say beside its quantity, as in `Volts Inst` and `Current L1 Avg`.
SAMPLING_WORDS = word_set(
    "inst instantaneous derived avg average mean max min rms phase line busbar red yellow white blue l1 l2 l3"
)
# IEC 62056 codes: 1 is active import, 2 active export, and the rest are other quantities.
OBIS = re.compile(r"(?:1-\d+:)?(\d\d?)\.\d\d?\.\d+(?:\*\d+)?")
TAG = re.compile(rf"(.+)[.:/\\_]({PREFIXED}|kv|volts?|amps?|pf|hz)", re.IGNORECASE)
RATED_NAME = re.compile(r".*(?<![^\W_])\d+_(kv|[kmg]w)", re.IGNORECASE)


def direction(label: str) -> int | None:
    """1 towards the customer, -1 away, 0 for what is not real power, and None if it does not say.

    >>> [direction(label) for label in ("Active Import", "B1", "1-1:2.29.0", "RI", "T1")]
    [1, -1, -1, 0, None]
    """
    said = set(words(label))
    if found := OBIS.fullmatch(label):
        return {1: 1, 2: -1}.get(int(found[1]), 0)
    if said & NOT_REAL_WORDS or re.fullmatch(r"[QK]\d|R[IE]", label):
        return 0
    if said & EXPORT_WORDS or re.fullmatch(r"[Bb]\d|AE", label):
        return -1
    return 1 if said & IMPORT_WORDS or re.fullmatch(r"[Ee]\d|AI", label) else None


def is_only_flow(label: str) -> bool:
    """Whether a label has no words but a meter's, and codes.

    >>> [is_only_flow(label) for label in ("T1 Export (kWh)", "Received from customer", "Export Park")]
    [True, True, False]
    """
    return all(word in FLOW_WORDS or len(word) <= 2 or not word.isalpha() for word in words(label))


def other_measure(label: str) -> str | None:
    """For a label that ends in volts, amps or the like, what comes before; else None.

    >>> [other_measure(label) for label in ("T1 Amps", "Ryde (A)", "kV", "Ryde 11 kV", "Ryde A")]
    ['T1', 'Ryde', '', None, None]
    """
    said = words(label)
    if len(core := [word for word in said if word not in SAMPLING_WORDS]) == 1 < len(said):
        is_measure = len(core[0]) > 1 and re.fullmatch(OTHER_MEASURES, core[0])
        label = core[0] if is_measure else label
    found = OTHER_ENDING.fullmatch(tidy(label)[:200])
    if not found:
        return None
    stem = found[1] or ""
    is_name = len(found[2]) == 1 or (found[2].lower() == "kv" and re.search(r"(?<![^\W_])\d+$", stem))
    return None if stem and is_name and not label.endswith((")", "]")) else stem


def split_tag(name: str) -> tuple[str, str]:
    """A historian's tag as its point and its unit.

    >>> split_tag("RYDE.T1.MW"), split_tag("Ryde_132_11_kV"), split_tag("Solar Farm 5 MW")
    (('RYDE.T1', 'MW'), ('Ryde_132_11_kV', ''), ('Solar Farm 5 MW', ''))
    """
    found = None if RATED_NAME.fullmatch(name) else TAG.fullmatch(name)
    return (found[1], found[2]) if found else (name, "")
