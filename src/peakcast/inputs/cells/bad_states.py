"""What SCADA systems and their historians write when they have no reading."""

import re

from peakcast.text.names import squash, word_set

BAD_STATE = re.compile(
    r"bad[a-z]*|invalid(data)?|error|(calc|comms?|telemetry)?fail(ed|ure)?|(io)?timeout|ptcreated|configure"
    r"|shutdown|intfshut|scanoff|(arc)?offline|outofserv(ice)?|notconnect(ed)?|(over|under)range"
    r"|no(data|result|sample|value)|\d*nogooddata[a-z]*|missing"
)
# Beside a number, these are as likely to describe the plant as the reading.
PLANT_STATES = word_set("shutdown offline outofserv outofservice")


def is_bad_state(text: str) -> bool:
    """
    >>> [is_bad_state(cell) for cell in ("I/O Timeout", "Bad Input", "Good", "12 MW")]
    [True, True, False, False]
    """
    # ENTSO-E marks intervals that are not yet expected with n/e.
    return text == "n/e" or (len(text) < 80 and bool(BAD_STATE.fullmatch(squash(text))))
