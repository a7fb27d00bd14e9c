"""One series, written in a random layout, unit, clock and encoding, comes back or is refused."""

import gzip
import json
import random

import numpy as np
import pandas as pd
from input_studies import plain, read, zipped

TRIALS = 250
STUDY_ZONES = {
    "Australia/Sydney": "AU-NSW",
    "America/Chicago": "US-TX",
    "Europe/Helsinki": "FI",
    "Asia/Kolkata": "IN",
}
# Each clock as a setting, heading or title says it, and its zone.
CLOCKS = {
    "utc": "UTC",
    "UTC+1": "Etc/GMT-1",
    "UTC-5": "Etc/GMT+5",
    "Europe/Paris": "Europe/Paris",
    "America/Denver": "America/Denver",
}
# These spans hold every zone's changes of clock.
FIRST_DAYS = [
    "2024-03-09",
    "2024-03-29",
    "2024-04-05",
    "2024-10-04",
    "2024-10-25",
    "2024-11-01",
    "2024-07-15",
]
FORMATS = [
    "%Y-%m-%d %H:%M",
    "%Y-%m-%dT%H:%M:%S",
    "%d-%b-%Y %H:%M",
    "%Y%m%d%H%M",
    "%b %d, %Y %I:%M %p",
    "%Y/%m/%d %H:%M",
]
ODD_FORMATS = ["%d.%m.%Y %H:%M", "%m/%d/%y %H:%M", "%Y-%d-%m %H%M", "%j/%Y %H.%M"]
UNITS = {"W": 1e6, "kW": 1e3, "MW": 1, "GW": 1e-3}
NAME = "Bräk Ø"


def stamps_written(pick, truth, minutes, zone, settings):
    """The heading, the title and the cells. What is not said in the file is said in the settings."""
    is_end, clock = pick([True, False]), pick(["local", "local", *CLOCKS])
    moments = (truth["start"] + pd.Timedelta(minutes=minutes * is_end)).dt.tz_convert(CLOCKS.get(clock, zone))
    heading, title = pick(["time", "interval end" if is_end else "interval start"]), ""
    if heading == "time":
        settings["timestamps"] = "interval_end" if is_end else "interval_start"
    where = pick(["cells", "epoch", "heading", "title", "settings"])
    if where in ("cells", "epoch"):
        return (
            heading,
            title,
            [f"{one.timestamp():.0f}" if where == "epoch" else one.isoformat() for one in moments],
        )
    if clock != "local" and where == "heading":
        heading += f" ({clock})"
    elif clock != "local" and where == "title":
        title = f"Time zone: {clock}\n"
    else:
        settings["clock"] = clock
    if (form := pick(FORMATS + ODD_FORMATS)) in ODD_FORMATS:
        settings["time_format"] = form
    return heading, title, list(moments.dt.strftime(form))


def frame_written(pick, heading, stamps, mw, minutes, settings):
    unit, hours, scale = pick(list(UNITS)), pick(["", "h"]), pick([1, 1, 1, -1, 10, 0.001])
    values = mw * UNITS[unit] * (minutes / 60 if hours else 1) / scale
    unit += hours
    settings |= {"scale": scale} if scale != 1 else {}
    cells = [f"{value:.12g}" if "e" not in f"{value:.12g}" else f"{value:.15f}" for value in values]
    shapes = {
        "long": {"site": NAME, heading: stamps, f"Load ({unit})": cells},
        "unit column": {heading: stamps, "unit": unit, "substation": NAME, "value": cells},
        "unit setting": {"connection_point": NAME, heading: stamps, "reading": cells},
        "wide": {heading: stamps, f"{NAME} ({unit})": cells},
        "by file": {heading: stamps, "Volts": "11", unit: cells},
    }
    shape = pick(list(shapes))
    settings |= {"unit": unit} if shape == "unit setting" else {}
    return pd.DataFrame(shapes[shape])


def bytes_written(pick, frame, title):
    kind = "text" if title else pick(["text", "text", "json", "html", "xml"])
    encoding = pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    if kind == "text":
        separator = pick([",", ";", "\t", "|"])
        if separator == ";" and pick([True, False]):
            frame = frame.assign(**{frame.columns[-1]: frame.iloc[:, -1].str.replace(".", ",")})
        text = (title + frame.to_csv(index=False, sep=separator)).replace("\n", pick(["\n", "\r\n"]))
    elif kind == "json":
        text = json.dumps({"data": frame.to_dict("records")}, ensure_ascii=False)
    elif kind == "html":
        text = frame.to_html(index=False)
    else:
        cells = (
            "".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in row)
            for row in [frame.columns, *frame.to_numpy()]
        )
        text = (
            f"<Workbook><Worksheet><Table><Row>"
            f"{'</Row><Row>'.join(cells)}</Row></Table></Worksheet></Workbook>"
        )
    content = text.encode(encoding)
    return pick([content, content, gzip.compress(content), zipped({f"{NAME}.dat": content})])


def trial(folder, seed):
    """Whether the file was read. It fails if what was read is not what was written."""
    pick = random.Random(seed).choice
    zone, minutes, settings = pick(list(STUDY_ZONES)), pick([15, 30, 30, 60]), {}
    truth = plain([NAME], pick(FIRST_DAYS), days=3, minutes=minutes, zone=zone)
    heading, title, stamps = stamps_written(pick, truth, minutes, zone, settings)
    frame = frame_written(pick, heading, stamps, truth["mw"], minutes, settings)
    files = {f"meter/{NAME}.dat": bytes_written(pick, frame, title)}
    result = read(folder, files, time_zone=zone, holidays=STUDY_ZONES[zone], meter=settings)
    if result.said("error") or any("study.yml needs" in text for text in result.said("warning")):
        return False
    readings, context = result.readings(), f"seed {seed}: {result.inputs.problems}"
    assert set(readings["owner"]) == {NAME}, context
    assert list(readings["utc"]) == list(truth["utc"]), context
    np.testing.assert_allclose(readings["mw"], truth["mw"], rtol=1e-9, err_msg=context)
    return True


def test_a_series_comes_back_or_is_refused_and_is_never_another(tmp_path):
    were_read = [trial(tmp_path / str(seed), seed) for seed in range(TRIALS)]
    assert np.mean(were_read) > 0.95
