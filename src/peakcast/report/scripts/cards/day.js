// The shape of a point's day: the days of its peak and its minimum, and its minimum by year.

// Those not named here are shown together.
const DAY_COMPONENTS = {
  pv_mw: ["Rooftop PV", COLOUR.rival],
  vehicles_mw: ["Vehicles", COLOUR.other],
  heat_pumps_mw: ["Heat pumps", COLOUR.limit],
  batteries_mw: ["Batteries", "#3f9bd1"],
  embedded_generation_mw: ["Generators", "#6b7a2c"],
  block_loads_mw: ["Block loads", COLOUR.ink],
  transfers_mw: ["Transfers", "#a0522d"],
};

function dayCard(data, day, ...remarks) {
  const frame = { title: `The ${day} day` };
  const rows = where(data.extremeDays, { day });
  if (!rows.length) return card(frame, absent("There is too little metered history here to give the shape of a day."));
  const years = sortBy(distinct(rows, "year"), (year) => year);
  const [first, last] = [years[0], years.at(-1)];
  const body = element("div");
  const draw = (year) => {
    const own = sortBy(where(rows, { year }), (row) => row.time_of_day);
    const path = (value) => own.map((row) => [row.time_of_day, value(row)]);
    const named = ["underlying_mw", ...Object.keys(DAY_COMPONENTS)];
    const rest = (row) => named.reduce((left, column) => left - row[column], row.delivered_mw);
    const size = Math.max(...own.map((row) => Math.abs(row.delivered_mw)));
    const part = (name, colour, value) =>
      own.some((row) => Math.abs(value(row)) > 0.005 * size) && { name, kind: "dot", colour, points: path(value) };
    const other = year === last ? first : last;
    const series = [
      { name: `Delivered, ${yearLabel(view.season, year)}`, kind: "line", colour: COLOUR.forecast, points: path((row) => row.delivered_mw) },
      other !== year && {
        name: `Delivered, ${yearLabel(view.season, other)}`,
        kind: "dash",
        colour: COLOUR.forecast,
        points: pairs(where(rows, { year: other }), "delivered_mw", "time_of_day"),
      },
      part("Underlying", COLOUR.history, (row) => row.underlying_mw),
      ...Object.entries(DAY_COMPONENTS).map(([column, [name, colour]]) => part(name, colour, (row) => row[column])),
      part("Other adjustments and reconciliation", COLOUR.quiet, rest),
    ];
    releaseCharts(body);
    fill(body, chart({ description: `Demand through the ${day} day`, series, x: { title: "Local time", label: String }, y: MEGAWATTS, height: 250 }));
  };
  draw(last);
  const options = years.map((year) => [year, yearLabel(view.season, year)]);
  const control = choice(`Components of the ${day} in`, options, last, (year) => {
    draw(year);
    drawCharts();
  });
  return card({ ...frame, controls: years.length > 1 && control }, body, note(sentences("Medium POE50.", ...remarks)));
}

/** `times` holds both seasons. */
function peakDayCard(data, times) {
  const medium = where(times, { scenario: "medium" });
  const loaded = sortBy(where(medium, { season: view.season }), (row) => row.year).filter((row) => row.peak_mw > 0);
  const effect = one(data.pv, { year: loaded.at(-1)?.year, scenario: "medium" });
  return dayCard(data, "peak", hourInWords(loaded), seasonInWords(medium), effect?.pv_capacity_mw > 0 && pvInWords(effect));
}

function minimumDayCard(data) {
  const rows = sortBy(where(data.times, { scenario: "medium" }), (row) => row.year).filter((row) => row.peak_mw > 0);
  const when = (row) => `${row.minimum_time} in ${MONTHS[row.minimum_month - 1]}`;
  const [first, last] = [rows[0], rows.at(-1)];
  const text =
    first &&
    (when(first) === when(last)
      ? `The minimum falls at ${when(first)}.`
      : `The minimum moves from ${when(first)} to ${when(last)} by ${yearLabel(view.season, last.year)}.`);
  return dayCard(data, "minimum", text);
}

/** The year from which the last row's value holds. */
function settledFrom(rows, value) {
  return rows[rows.findLastIndex((row) => value(row) !== value(rows.at(-1))) + 1];
}

function hourInWords(rows) {
  if (!rows.length) return null;
  const [first, last] = [rows[0], settledFrom(rows, (row) => row.peak_time)];
  if (first === last) return `The peak stays at ${first.peak_time}.`;
  if (first.peak_time === last.peak_time) return `The peak is at ${first.peak_time} in the first year and the last.`;
  return `The peak moves from ${first.peak_time} to ${last.peak_time} by ${yearLabel(view.season, last.year)}.`;
}

function seasonInWords(times) {
  const years = sortBy(where(times, { season: "summer" }), (row) => row.year).flatMap((summer) => {
    const winter = one(times, { season: "winter", year: summer.year });
    return winter && winter.peak_mw !== summer.peak_mw ? [winter.peak_mw > summer.peak_mw ? winter : summer] : [];
  });
  if (!years.length) return null;
  const [first, last] = [years[0], settledFrom(years, (row) => row.season)];
  if (first === last) return `${capital(first.season)} has the higher peak throughout.`;
  if (first.season === last.season) return `${capital(first.season)} has the higher peak in the first year and the last.`;
  return `The year's peak moves from ${first.season} to ${last.season} in ${yearLabel(last.season, last.year)}.`;
}

function pvInWords(effect) {
  return sentences(
    `In ${yearLabel(view.season, effect.year)}, ${amount(effect.pv_capacity_mw)} MW of PV takes ${amount(effect.pv_effect_mw)} MW off the peak.`,
    effect.peak_time !== effect.underlying_peak_time && `Underlying demand peaks at ${effect.underlying_peak_time}.`,
    effect.is_capacity_extended && "PV capacity is extended past the study's last figure.",
  );
}

function minimumCard(data, isWide) {
  const frame = { title: "Minimum demand", isWide };
  if (!data.minimum.length)
    return card(
      frame,
      absent(
        `No minimum is forecast here: that needs a recent ${view.season} of metered load, mostly above zero.`,
      ),
    );
  const [first] = sortBy(data.minimum, (row) => row.year);
  const reverses = (poe) => one(data.minimum, { poe }).first_reverse_flow_year;
  const year = (poe) => yearLabel(view.season, reverses(poe));
  const accuracy = one(study.minimumAccuracy, { season: view.season, horizon: 1 });
  return card(
    frame,
    chart({
      description: "The forecast of the season's lowest half hour",
      series: [
        ...fan(data.minimum, "minimum_mw"),
        {
          name: "Last actual minimum",
          kind: "dots",
          colour: COLOUR.ink,
          points: [[first.year - 1, first.last_actual_mw]],
        },
      ],
      x: seasonAxis(),
      y: { ...MEGAWATTS, reference: 0 },
      height: 250,
    }),
    note(
      sentences(
        isMissing(reverses(90)) && "No reverse flow is expected, even in a one-in-ten low year (POE90).",
        !isMissing(reverses(90)) && `Flow first reverses in ${year(90)} in a one-in-ten low year (POE90),`,
        !isMissing(reverses(90)) &&
          (isMissing(reverses(50)) ? "but not at POE50." : `and in ${year(50)} at POE50.`),
        "Medium scenario. The band is for weather, not for error in growth.",
        accuracy &&
          `Across all points, the backtest missed next year's minimum by ${amount(accuracy.mae_mw)} MW on average.`,
      ),
    ),
  );
}
