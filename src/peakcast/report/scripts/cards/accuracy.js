// How far the forecast can be trusted: the backtest and the calibration of its POE levels.

const METHOD_NAMES = {
  last_actual: "Repeating the last peak",
  calibrated: "Calibrated trend",
  aemo: "Line or cubic (AEMO)",
  line: "Straight line",
  allen: "Line or population (Allen)",
  reconciled: "Reconciled to a top-down model",
};

function noBacktest() {
  const years = study.settings.backtest.min_history_years;
  return `There is no backtest: it needs ${years} ${view.season}s of history to forecast from, and a later one to compare with.`;
}

/** The published method's row for one to five years ahead. */
function pooledAccuracy() {
  return one(study.accuracy, {
    season: view.season,
    first_horizon: 1,
    last_horizon: 5,
    is_published_method: true,
  });
}

function yearsPooled() {
  return Math.min(5, Math.max(...where(study.accuracy, { season: view.season }).map((row) => row.first_horizon)));
}

function accuracyCard() {
  const frame = { title: "Accuracy in the backtest" };
  const rows = where(study.accuracy, { season: view.season }).filter(
    (row) => row.first_horizon === row.last_horizon,
  );
  const pooled = pooledAccuracy();
  if (!pooled) return card(frame, absent(noBacktest()));
  const rivalStyles = [
    ["dot", COLOUR.rival],
    ["dot", COLOUR.other],
    ["dot", COLOUR.history],
    ["dash", COLOUR.quiet],
  ];
  const series = (method) => {
    const isPublished = method === pooled.method;
    const [kind, colour] = isPublished
      ? ["line", COLOUR.forecast]
      : method === "last_actual"
        ? ["dash", COLOUR.ink]
        : rivalStyles.shift();
    const name = isPublished ? "This forecast's method" : words(method, METHOD_NAMES);
    return { name, kind, colour, points: pairs(where(rows, { method }), "cleaned_pmae", "first_horizon") };
  };
  const methods = new Set([pooled.method, "last_actual", ...distinct(rows, "method")]);
  return card(
    frame,
    chart({
      description: "Each method's error by the number of years ahead",
      series: [...methods].map(series),
      x: { title: "Years ahead", label: String },
      y: { title: "Error of POE50", isRatio: true, places: 1, fromZero: true },
      height: 230,
    }),
    note(
      sentences(
        `Over ${count(pooled.pairs, "forecast")} of points' peaks up to ${count(yearsPooled(), "year")} ahead, the error was ${percent(pooled.cleaned_pmae, 1)}.`,
        `They ran ${percent(Math.abs(pooled.cleaned_pme), 1)} ${pooled.cleaned_pme > 0 ? "high" : "low"} overall.`,
        `Against raw peaks, meter faults included, the error was ${percent(pooled.pmae, 1)}.`,
        !isMissing(pooled.share_in_planning_range) &&
          `The planning range held ${percent(pooled.share_in_planning_range)} of the peaks; it aims at ${percent(study.settings.backtest.range_coverage)}.`,
      ),
    ),
  );
}

function calibrationCard() {
  const frame = { title: "Do the POE levels mean what they say?" };
  const rows = sortBy(where(study.calibration, { season: view.season }), (row) => row.poe);
  if (!rows.length)
    return card(
      frame,
      absent(`No past ${view.season} could be normalised for weather, so there is nothing to count.`),
    );
  const later = pooledAccuracy();
  const columns = [
    textColumn("Peaks above", (row) => `POE${row.poe}`),
    numberColumn("Should be", (row) => percent(1 - row.ideal_share_below)),
    numberColumn("In history", (row) => percent(1 - row.share_below)),
    ...(later ? [numberColumn("In the backtest", (row) => percent(later[`share_above_poe${row.poe}`]))] : []),
  ];
  const systems = where(study.systemAccuracy, { season: view.season });
  const systemColumns = [
    textColumn("Region", (row) => row.region),
    textColumn("Forecaster", (row) => (row.is_ours ? "peakcast" : row.forecaster)),
    numberColumn("Forecasts", (row) => number(row.pairs)),
    numberColumn("Error", (row) => percent(row.pmae, 1)),
    numberColumn("Bias", (row) => signed(percent(row.pme, 1))),
  ];
  return card(
    frame,
    table("Calibration", columns, rows),
    note(
      sentences(
        `History compares ${count(rows[0].point_seasons, "peak")} with their own seasons' normalised levels.`,
        `Points share each year's weather, so this rests on ${count(rows[0].years, "year")}.`,
        later &&
          `The backtest compares peaks with levels forecast up to ${count(yearsPooled(), "year")} before, so it holds error in growth too.`,
      ),
    ),
    systems.length > 0 && [
      element("h3", "Earlier forecasts of the system peak"),
      table("System accuracy", systemColumns, systems, { limit: 6 }),
    ],
  );
}

function sinceLastReleaseCard(outlooks) {
  if (isMissing(study.previous_release_id)) return null;
  const compared = outlooks.filter((row) => !isMissing(row.change_mw));
  const moved = sortBy(
    compared.filter((row) => row.change_mw !== 0),
    (row) => Math.abs(row.change_mw),
    true,
  );
  const columns = [
    textColumn("Point", (row) => pointLink(row.connection_point)),
    textColumn("Year of largest change", (row) => yearLabel(view.season, row.change_year)),
    numberColumn("POE50 was, MW", (row) => amount(row.previous_mw)),
    numberColumn("Change, MW", (row) => signed(amount(row.change_mw))),
    numberColumn("Change", (row) => signed(percent(row.change_ratio, 1))),
  ];
  const errors = where(study.releaseErrors, { season: view.season });
  const errorColumns = [
    textColumn("Release", (row) => row.release_id),
    numberColumn("Peaks compared", (row) => number(row.pairs)),
    numberColumn("Error of POE50", (row) => percent(row.pmae, 1)),
    numberColumn("Bias", (row) => signed(percent(row.pme, 1))),
  ];
  return card(
    { title: `Changes since release ${study.previous_release_id}`, isWide: true },
    moved.length
      ? table("Largest changes", columns, moved, { limit: 5 })
      : absent(
          compared.length ? "No POE50 forecast has moved." : "The two releases have no forecast in common.",
        ),
    errors.length > 0 && [
      element("h3", "Earlier releases against the peaks since"),
      table("Earlier releases", errorColumns, errors, { limit: 5 }),
    ],
  );
}
