// A point's forecast: the chart, the figures and where each MW came from. `data` holds one season's rows.

function forecastCard(point, data) {
  const forecast = where(data.forecast, { scenario: view.scenario });
  const seasons = where(data.history, { poe: 50 });
  const frame = {
    title: forecast.length ? "History and forecast of the peak" : "History of the peak",
    isWide: true,
  };
  if (!forecast.length && !seasons.length) return null;
  const differs = (row) =>
    Math.abs(row.adjusted_actual_mw - row.metered_actual_mw) > 0.005 * Math.abs(row.metered_actual_mw);
  const isAdjusted = seasons.some((row) => !isMissing(row.adjusted_actual_mw) && differs(row));
  const hasRange = view.scenario === "medium" && data.range.length > 0;
  const limits = limitLines(data);
  const ceiling = chartCeiling(data);
  const spikes = seasons.filter((row) => row.metered_actual_mw > ceiling);
  const peaks = (column) =>
    pairs(
      seasons.filter((row) => row[column] <= ceiling),
      column,
    );
  return card(
    frame,
    chart({
      description: `Past and forecast ${view.season} peaks of ${point.connection_point}`,
      series: [
        hasRange && band("Planning range", data.range, "low_mw", "high_mw", COLOUR.range),
        ...fan(forecast, "non_coincident_mw"),
        ...fan(data.history, "normalised_mw", {
          name: "Normalised",
          colour: COLOUR.history,
          band: COLOUR.historyBand,
        }),
        isAdjusted && {
          name: "Underlying peak",
          kind: "rings",
          size: 9,
          colour: COLOUR.history,
          points: peaks("adjusted_actual_mw"),
        },
        {
          name: "Metered peak",
          kind: "dots",
          colour: COLOUR.ink,
          points: peaks("metered_actual_mw"),
        },
        ...limits.filter((line) => line.isNear),
      ],
      x: seasonAxis(),
      y: MEGAWATTS,
      height: 320,
    }),
    note(
      sentences(
        isAdjusted &&
          "Green is underlying demand: cleaned, with PV and generators added back, on today's network. Black dots and the forecast are what the meter shows, so the two need not meet.",
        hasRange &&
          `The planning range should hold ${percent(study.settings.backtest.range_coverage)} of peaks` +
            (one(data.range, { basis: "fallback" })
              ? "; with few backtest errors to go on, it uses a default allowance for growth."
              : "."),
        !hasRange && data.range.length > 0 && "The planning range is shown with the medium scenario.",
        ...limits.filter((line) => !line.isNear).map((line) => `The ${line.title.toLowerCase()}, ${amount(line.mva)} MVA, is above the chart.`),
        ...spikes.map(
          (row) =>
            `The metered peak of ${yearLabel(view.season, row.year)}, ${amount(row.metered_actual_mw)} MW, is far above the chart; ${row.cleaned_actual_mw > ceiling ? "cleaning kept it" : "cleaning set it aside"}.`,
        ),
      ),
    ),
    leftOutSeasons(seasons),
  );
}

/** A reading several times any normalised or forecast level would flatten the chart. */
function chartCeiling(data) {
  const levels = [
    ...data.history.map((row) => row.normalised_mw),
    ...data.forecast.map((row) => row.non_coincident_mw),
  ];
  const highest = Math.max(0, ...levels);
  return highest > 0 ? 3 * highest : Infinity;
}

function leftOutSeasons(seasons) {
  const rows = seasons.filter((row) => row.left_out_reason);
  if (!rows.length) return null;
  const columns = [yearColumn(view.season), textColumn("Why", (row) => sentence(words(row.left_out_reason)))];
  const label = `${count(rows.length, view.season)} could not be normalised`;
  return disclosure(label, () => table(label, columns, rows));
}

/** A limit far above demand would flatten the chart. */
function limitLines(data) {
  const kinds = { normal: ["Rating", "dash"], firm: ["Firm limit", "dot"] };
  return Object.entries(kinds).flatMap(([limit_kind, [title, kind]]) => {
    const rows = sortBy(where(data.limits, { scenario: view.scenario, limit_kind }), (row) => row.year);
    const points = rows.map((row) => [row.year, row.limit_mva * row.power_factor]);
    const isNear = rows.some((row) => row.demand_mva > 0.65 * row.limit_mva);
    return rows.length ? [{ name: `${title} in MW`, title, kind, colour: COLOUR.limit, points, isNear, mva: rows[0].limit_mva }] : [];
  });
}

const POWER_FACTOR_SOURCES = {
  metered: "as metered at recent peaks",
  register: "from the register",
  children: "from the points under it",
  assumed_unity: "assumed, since none is known",
};

function figuresCard(data) {
  const { scenario } = view;
  const forecast = where(data.forecast, { scenario });
  const years = sortBy(where(forecast, { poe: 50 }), (row) => row.year);
  const places = placesFor(...forecast.map((row) => row.non_coincident_mw));
  const show = (value) => number(value, places);
  const level = (poe) =>
    numberColumn(`POE${poe}, MW`, ({ year }) => show(one(forecast, { year, poe }).non_coincident_mw));
  const capacity = ({ year }) => one(data.capacity, { year, scenario, poe: 10 });
  const range = ({ year }) => {
    const row = one(data.range, { year });
    return row && `${show(row.low_mw)} to ${show(row.high_mw)}`;
  };
  const isRated = data.capacity.some((row) => !isMissing(row.rating_mva));
  const columns = [
    yearColumn(view.season),
    level(90),
    level(50),
    level(10),
    scenario === "medium" && data.range.length > 0 && numberColumn("Planning range, MW", range),
    numberColumn(`POE50 at ${isUnderMeter(view.point) ? "its parent's" : "system"} peak, MW`, (row) => show(row.coincident_mw)),
    numberColumn("POE10, MVA", (row) => show(capacity(row).demand_mva)),
    isRated &&
      numberColumn("Headroom at POE10, MVA", (row) =>
        toned(capacity(row).headroom_mva < 0 && "bad", show(capacity(row).headroom_mva)),
      ),
    isRated &&
      numberColumn("Load at risk at POE10, MW", (row) => loadAtRisk(capacity(row).load_at_risk_mw, places)),
    numberColumn("Time of peak", (row) => (row.non_coincident_mw > 0 ? one(data.times, { year: row.year, scenario })?.peak_time : null)),
  ];
  const { power_factor: factor, power_factor_source: source } = capacity(years[0]);
  return card(
    { title: "The forecast in figures", isWide: true },
    table("The forecast in figures", columns.filter(Boolean), years),
    note(
      sentences(
        `The power factor is ${number(factor, 2)}, ${POWER_FACTOR_SOURCES[source]}.`,
        !isRated && "It has no normal rating, so there is no headroom to show.",
        forecast.some((row) => !row.is_reconciled) &&
          "The forecast is not reconciled: there is no system forecast for it.",
        forecast.some((row) => row.repair) &&
          "Some figures were moved to keep the POE levels and scenarios in order.",
      ),
    ),
  );
}

function isUnderMeter(name) {
  const parent = study.points[study.pointIndex.get(study.points[study.pointIndex.get(name)].parent)];
  return Boolean(parent) && (!parent.is_summed || isUnderMeter(parent.connection_point));
}

const WATERFALL_STEPS = {
  cleaning_mw: "Faulty readings removed",
  generation_added_back_mw: "Generation added back",
  restatement_mw: "Network changes since",
  weather_mw: "To standard weather",
  starting_point_mw: "To the trend's start",
  growth_mw: "Growth",
  block_loads_mw: "Block loads",
  transfers_mw: "Transfers",
  pv_mw: "Rooftop PV",
  vehicles_mw: "Electric vehicles",
  heat_pumps_mw: "Heat pumps",
  batteries_mw: "Batteries",
  embedded_generation_mw: "Embedded generation",
  efficiency_mw: "Energy efficiency",
  demand_management_mw: "Demand management",
  other_mw: "Other adjustments",
  zero_limit_mw: "Held at zero",
  customer_forecast_mw: "Customer's forecast",
  repair_mw: "Keeping levels in order",
  reconciliation_mw: "Reconciliation",
  diversity_mw: "Peaking at different times",
};

function waterfallCard(data) {
  const rows = where(data.waterfall, { scenario: view.scenario });
  const years = sortBy(distinct(rows, "year"), (year) => year);
  const chosen = { year: years.at(-1), poe: 50 };
  const body = element("div");
  const choose = (change) => {
    releaseCharts(body);
    fill(body, waterfallOf(one(rows, Object.assign(chosen, change))));
  };
  const control = (label, key, options) =>
    choice(label, options, chosen[key], (value) => {
      choose({ [key]: value });
      drawCharts();
    });
  choose({});
  const controls = [
    control(
      "Year",
      "year",
      years.map((year) => [year, yearLabel(view.season, year)]),
    ),
    control(
      "Level",
      "poe",
      [10, 50, 90].map((poe) => [poe, `POE${poe}`]),
    ),
  ];
  return card({ title: "From last peak to forecast", controls }, body);
}

function waterfallOf(row) {
  const usual = placesFor(row.last_metered_peak_mw, row.non_coincident_mw);
  const places = usual === 0 ? 0 : usual + 1;
  // A step that this script has no name for is still shown, so that the steps always add up.
  const columns = Object.keys({ ...WATERFALL_STEPS, ...row }).filter(
    (name) => name.endsWith("_mw") && !["last_metered_peak_mw", "non_coincident_mw"].includes(name),
  );
  const steps = columns
    .map((column) => ({
      name: WATERFALL_STEPS[column] ?? words(column.slice(0, -3)),
      value: row[column] ?? 0,
    }))
    .filter((step) => Math.abs(step.value) >= 0.5 * 10 ** -places);
  const first = {
    name: isMissing(row.last_metered_year)
      ? "No metered peak"
      : `Metered, ${yearLabel(view.season, row.last_metered_year)}`,
    value: row.last_metered_peak_mw ?? 0,
  };
  const last = { name: `POE${row.poe}, ${yearLabel(view.season, row.year)}`, value: row.non_coincident_mw };
  return [
    waterfallChart("From the last metered peak to the forecast", first, steps, last, places),
    note("Blue adds and amber takes away. Steps that round to zero are left out."),
  ];
}
