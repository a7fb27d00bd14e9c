// One point in one season.

async function pointPage() {
  const name = view.point;
  if (!study.pointIndex.has(name)) {
    return [heading("No such point"), element("p.notice", `This release has no point named “${name}”.`)];
  }
  const point = study.points[study.pointIndex.get(name)];
  const all = await loadPoint(name);
  const facts = [
    `${point.region} region`,
    point.area && `${point.area} area`,
    point.load_class && `${point.load_class} load`,
    point.customers && count(point.customers, "customer"),
  ];
  const description = `${facts.filter(Boolean).join(", ")}.`;
  if (study.isEnergyOnly)
    return [heading(name, description, neighbours(name)), pointEnergyCard(all.energy, true)];

  const { energy, cleaning, networkChanges, ...seasonal } = all;
  const data = Object.fromEntries(
    Object.entries(seasonal).map(([key, rows]) => [key, where(rows, { season: view.season })]),
  );
  const outlook = one(currentOutlooks(), { connection_point: name });
  const top = [heading(name, `${viewInWords()}. ${description}`, neighbours(name)), familyNote(point)];
  const events = !point.is_summed && eventsCard(name, { cleaning, networkChanges });
  if (!outlook) {
    const reason =
      one(study.status, { connection_point: name, season: view.season })?.reason ??
      "It has none in this scenario.";
    return [
      top,
      element("p.notice", `No ${view.season} forecast. ${sentence(reason)}`),
      forecastCard(point, data),
      events,
    ];
  }
  const hasEnergy = study.settings.outputs.includes("energy");
  return [
    top,
    pointTiles(point, outlook, data),
    forecastCard(point, data),
    limitsCard(data),
    figuresCard(data),
    waterfallCard(data),
    durationCard(data),
    !point.is_summed && [trendCard(data), temperatureCard(data)],
    peakDayCard(data, all.times),
    minimumDayCard(data),
    minimumCard(data, !hasEnergy),
    hasEnergy && pointEnergyCard(energy),
    events,
  ];
}

function neighbours(name) {
  const names = sortBy([...study.pointIndex.keys()], (each) => each);
  const link = (step, label) => {
    const point = names[names.indexOf(name) + step];
    return point && element("a", { id: `step-${step}`, href: address({ point }), title: point }, label);
  };
  return [link(-1, "‹ Previous"), link(1, "Next ›")];
}

function pointTiles(point, outlook, data) {
  const year = (value) => yearLabel(view.season, value);
  const level = (at, poe) =>
    `${amount(one(data.forecast, { year: at, poe, scenario: view.scenario }).non_coincident_mw)} MW`;
  const levelTile = (at) => tile(`POE50 in ${year(at)}`, level(at, 50), `POE10: ${level(at, 10)}`);
  const actual = sortBy(
    data.history.filter((row) => !isMissing(row.metered_actual_mw)),
    (row) => row.year,
  ).at(-1);
  const when =
    actual?.metered_peak_at && `${day(actual.metered_peak_at)} at ${actual.metered_peak_at.slice(11, 16)}`;
  const cleaned =
    actual?.cleaned_actual_mw < 0.995 * actual?.metered_actual_mw &&
    `; set aside, leaving ${amount(actual.cleaned_actual_mw)} MW`;
  return tiles(
    actual
      ? tile(`Metered peak, ${year(actual.year)}`, `${amount(actual.metered_actual_mw)} MW`, [when, cleaned])
      : tile("Metered peak", BLANK, point.is_summed ? "It has no meter" : "A new point"),
    levelTile(outlook.first_year),
    outlook.last_year > outlook.first_year && levelTile(outlook.last_year),
    isMissing(outlook.utilisation)
      ? tile("Highest loading", BLANK, "It has no normal rating")
      : tile(
          "Highest loading at POE10",
          loadingFigure(outlook.utilisation),
          distinct(data.capacity, "rating_mva").length > 1
            ? "Of the rating then in force"
            : `Of a rating of ${amount(outlook.rating_mva)} MVA`,
        ),
    firstLimitTile(point, outlook),
  );
}

function firstLimitTile({ connection_point }, outlook) {
  const [label, year] = ["First over a limit", (value) => yearLabel(view.season, value)];
  const own = where(study.constraints, { connection_point, season: view.season, scenario: view.scenario });
  const [first] = rankedConstraints(own);
  if (first) {
    const atMedian = isMissing(first.first_poe50_year) ? "stays within it" : year(first.first_poe50_year);
    const detail = `${LIMIT_NAMES[first.limit_kind]} limit. At POE50: ${atMedian}`;
    return tile(label, toned("bad", year(first.first_year)), detail);
  }
  if (!own.length || one(own, { status: "unrated" })) return tile(label, "Unrated", "Not known to be safe");
  return tile(label, "Stays within", `To ${year(outlook.last_year)}, the last year forecast`);
}
