// The evidence behind a point's forecast: its response to temperature, and its trend.

function temperatureCard(data) {
  const frame = { title: "Demand against temperature" };
  const fits = sortBy(data.weatherFits, (row) => row.year);
  const isMean = data.response[0]?.temperature === "mean";
  const temperature = (row) => (isMean ? (row.tmax_c + row.tmin_c) / 2 : row.tmax_c);
  const days = data.days.filter(
    (row) =>
      row.is_usable && ![row.adjusted_peak_mw, row.tmax_c, ...(isMean ? [row.tmin_c] : [])].some(isMissing),
  );
  if (!days.length) {
    const reason = fits.at(-1)?.left_out_reason;
    return card(
      frame,
      absent(
        sentences(
          `No ${view.season} at this point could be normalised for weather.`,
          reason && sentence(words(reason)),
        ),
      ),
    );
  }
  const isWorking = (row) => row.day_type === "working" && !row.is_break;
  const dots = (rows) =>
    rows.map((row) => [
      temperature(row),
      row.adjusted_peak_mw,
      `${day(row.date)}, ${number(temperature(row), 1)} °C`,
    ]);
  const curve = pairs(data.response, "fitted_mw", "temperature_c").map(([at, value]) => [
    at,
    value,
    `Fit at ${number(at, 1)} °C`,
  ]);
  const { year, station } = days[0];
  const fit = one(fits, { year });
  const imputed = where(days, { is_weather_imputed: true }).length;
  return card(
    frame,
    chart({
      description: "Each day's peak against its temperature, with the fit",
      series: [
        {
          name: "Working days",
          kind: "dots",
          size: 5,
          colour: COLOUR.history,
          points: dots(days.filter(isWorking)),
        },
        {
          name: "Weekends and holidays",
          kind: "rings",
          size: 5,
          colour: COLOUR.quiet,
          points: dots(days.filter((row) => !isWorking(row))),
        },
        { name: "Fit for a working day", kind: "line", colour: COLOUR.ink, points: curve },
      ],
      x: { title: `The day's ${isMean ? "mean" : "maximum"} temperature, °C` },
      y: { ...MEGAWATTS, title: "The day's underlying peak, MW" },
    }),
    note(
      sentences(
        `${capital(view.season)} ${yearLabel(view.season, year)}, with weather from station ${station}.`,
        imputed > 0 && `Other stations filled in ${count(imputed, "day")}.`,
        fit && !fit.left_out_reason && sensitivityInWords(fit),
        study.settings.normalisation.model === "powerlink" &&
          "This fit is for comparison: the forecast uses Powerlink's correction.",
      ),
    ),
  );
}

function sensitivityInWords(fit) {
  if (!fit.is_temperature_sensitive) return "Temperature has no clear effect here, so the fit is flat.";
  const size = Math.abs(fit.sensitivity_mw_per_c);
  return sentences(
    `On an extreme day, one degree ${fit.sensitivity_mw_per_c < 0 ? "colder" : "hotter"} adds ${amount(size)} MW.`,
    `The model explains ${percent(fit.r_squared)} of the variation from day to day.`,
  );
}

const TREND_NAMES = {
  damped: "the calibrated trend",
  line: "the straight line",
  cubic: "the cubic curve",
  zero: "no growth",
  population: "growth with population",
  population_regression: "a regression on population",
  growth_rate: "a planner's growth rate",
  growth_from: "another point's growth",
  system: "the system's growth",
};

function trendCard(data) {
  const frame = { title: "The trend, and why it was chosen" };
  const [trend] = data.trends;
  if (!trend?.trend_applied) {
    return card(
      frame,
      absent(
        "This point has no history to fit a trend to. Its forecast is made of the steps shown beside this.",
      ),
    );
  }
  const name = (code) => TREND_NAMES[code] ?? words(code).toLowerCase();
  const path = (path) => pairs(where(data.trendPaths, { path }), "poe50_mw");
  const isOverruled = trend.trend_by_rule !== trend.trend_applied;
  return card(
    frame,
    chart({
      description: "Normalised history with the trends that were tested and the one applied",
      series: [
        {
          name: "Normalised POE50",
          kind: "dots",
          colour: COLOUR.history,
          points: pairs(where(data.history, { poe: 50 }), "normalised_mw"),
        },
        { name: "Line tested", kind: "dash", colour: COLOUR.rival, points: path("line") },
        { name: "Cubic tested", kind: "dot", colour: COLOUR.other, points: path("cubic") },
        { name: "Trend applied", kind: "line", colour: COLOUR.forecast, points: path("applied") },
      ],
      x: seasonAxis(),
      y: { ...MEGAWATTS, title: "Underlying POE50, MW" },
      height: 250,
    }),
    element(
      "p",
      element("strong", `Applied: ${name(trend.trend_applied)}. `),
      sentences(
        sentence(trend.reason),
        trend.override_reason && `The planner's reason: “${trend.override_reason}”`,
        isOverruled && `Left alone, the method would have used ${name(trend.trend_by_rule)}.`,
      ),
    ),
    note(
      sentences(
        testsInWords(trend, name),
        trend.is_guarded && "The trend was held at a limit in some years.",
        pointAccuracyInWords(data),
      ),
    ),
  );
}

function testsInWords(trend, name) {
  if (trend.trend_implied === "too_short")
    return `With ${count(trend.years_of_history, "normalised season")}, the line and cubic cannot be tested.`;
  const isAllen = study.settings.trend.rule === "allen";
  const tests = [
    [
      isAllen ? "a bend in the line" : "the line against the cubic",
      isAllen ? trend.quadratic_p_value : trend.j_test_p_value,
    ],
    ["the last year against the line", trend.last_year_p_value],
  ].filter(([, value]) => !isMissing(value));
  return `The tests alone point to ${name(trend.trend_implied)} (${tests.map(([test, value]) => `${test}, ${pValue(value)}`).join("; ")}).`;
}

function pointAccuracyInWords(data) {
  const [own, repeated] = [
    one(data.accuracy, { is_published_method: true }),
    one(data.accuracy, { method: "last_actual" }),
  ];
  if (!own || !repeated || isMissing(own.cleaned_pmae)) return null;
  return `In the backtest the error here was ${percent(own.cleaned_pmae, 1)}, against ${percent(repeated.cleaned_pmae, 1)} for repeating the last peak.`;
}
