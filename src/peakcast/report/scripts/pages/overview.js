// The first page: what a manager needs before opening any point.

function currentOutlooks() {
  return where(study.outlooks, { season: view.season, scenario: view.scenario });
}

function overviewPage() {
  const outlooks = currentOutlooks();
  const statuses = where(study.status, { season: view.season });
  const regions = regionsBySize();
  const [region, regionControl] = chooseRegion(regions);
  const subtitle = `${viewInWords()}. ${number(outlooks.length)} of ${count(statuses.length, "connection point")} forecast`;
  if (!outlooks.length) {
    const reasons = distinct(statuses, "reason").filter(Boolean).slice(0, 3);
    return [
      heading("Maximum demand forecast", `${subtitle}.`),
      element("p.notice", sentences(`There is no ${view.season} forecast.`, ...reasons.map(sentence))),
      warningsCard({ isWide: true }),
    ];
  }
  const [first, last] = outlookYears(outlooks);
  return [
    heading(
      "Maximum demand forecast",
      `${subtitle}, ${first === last ? "for" : `from ${first} to`} ${last}. Weather tops POE50 one year in two, POE10 one in ten.`,
    ),
    constraintsCard(),
    mapCard(),
    tiles(
      systemTile(region),
      overloadTile(outlooks, last),
      reverseFlowTile(outlooks, last),
      accuracyTile(),
      verdictTile(),
    ),
    systemCard(region, regionControl),
    regionsCard(regions),
    nearestRatingCard(outlooks),
    pipelineCard(region),
    sinceLastReleaseCard(outlooks),
    accuracyCard(),
    calibrationCard(),
    scalingCard(region),
    warningsCard(),
  ];
}

function regionsBySize() {
  return distinct(
    sortBy(study.system, (row) => row.demand_mw, true),
    "region",
  );
}

function outlookYears(outlooks) {
  const [first] = sortBy(outlooks, (row) => row.first_year);
  const [last] = sortBy(outlooks, (row) => row.last_year, true);
  return [yearLabel(view.season, first?.first_year), yearLabel(view.season, last?.last_year)];
}

function systemTile(region) {
  const rows = sortBy(
    where(study.system, { region, season: view.season, scenario: view.scenario, poe: 50 }),
    (row) => row.year,
  );
  if (!rows.length) return tile(`${region} peak`, BLANK, "No forecast");
  const [first, last] = [rows[0], rows.at(-1)];
  const rate = growth(first.demand_mw, last.demand_mw, last.year - first.year);
  const detail = rate === BLANK ? "POE50" : `POE50; ${rate} a year from ${amount(first.demand_mw)} MW`;
  return tile(
    `${region}${isUnreconciled(rows) ? " points'" : ""} peak in ${yearLabel(view.season, last.year)}`,
    `${amount(last.demand_mw)} MW`,
    detail,
  );
}

function overloadTile(outlooks, lastYear) {
  const label = `Over rating by ${lastYear}`;
  const rated = outlooks.filter((row) => !isMissing(row.utilisation));
  if (!rated.length) return tile(label, BLANK, "No point has a rating");
  const over = (column) => rated.filter((row) => !isMissing(row[column])).length;
  const detail = `At POE10, of ${number(rated.length)} with a rating; ${number(over("poe50_overload_year"))} at POE50`;
  return tile(
    label,
    toned(over("poe10_overload_year") > 0 && "bad", count(over("poe10_overload_year"), "point")),
    detail,
  );
}

/** Minimum demand is forecast in one scenario. */
function mediumOnly() {
  return view.scenario === "medium" ? "" : " (medium scenario)";
}

function reverseFlowTile(outlooks, lastYear) {
  const label = `Reverse flow by ${lastYear}`;
  const known = outlooks.filter((row) => !isMissing(row.lowest_mw)).length;
  if (!known) return tile(label, BLANK, "No minimum could be forecast");
  const years = outlooks.map((row) => row.reverse_flow_year).filter((year) => !isMissing(year));
  const detail = years.length
    ? `At POE50, the first in ${yearLabel(view.season, Math.min(...years))}`
    : "At POE50";
  return tile(
    label,
    count(years.length, "point"),
    detail + (known < outlooks.length ? `. Of ${number(known)} assessed` : "") + mediumOnly(),
  );
}

function accuracyTile() {
  const pooled = pooledAccuracy();
  if (!pooled) return tile("Backtest error", BLANK, "Too little history to test");
  const repeated = one(study.accuracy, {
    season: view.season,
    first_horizon: 1,
    last_horizon: 5,
    method: "last_actual",
  });
  return tile(
    "Backtest error",
    percent(pooled.cleaned_pmae, 1),
    repeated && `Against ${percent(repeated.cleaned_pmae, 1)} for repeating the last peak`,
  );
}

function nearestRatingCard(outlooks) {
  const frame = { title: "Points nearest their rating", isWide: true };
  const rated = outlooks.filter((row) => !isMissing(row.utilisation));
  if (!rated.length) return null;
  const year = (column) => (row) => yearLabel(view.season, row[column]);
  const columns = [
    textColumn("Point", (row) => pointLink(row.connection_point)),
    numberColumn("Rating, MVA", (row) => amount(row.rating_mva)),
    numberColumn("Highest loading at POE10", (row) => loadingBar(row.utilisation)),
    numberColumn("First over at POE10", year("poe10_overload_year")),
    numberColumn("First over at POE50", year("poe50_overload_year")),
    numberColumn("Most load at risk, MW", (row) =>
      loadAtRisk(row.load_at_risk_mw, placesFor(row.last_poe50_mw)),
    ),
  ];
  const unrated = outlooks.length - rated.length;
  return card(
    frame,
    table(
      frame.title,
      columns,
      sortBy(rated, (row) => row.utilisation, true),
      { limit: 8 },
    ),
    unrated > 0 && note(`Not listed, for want of a rating: ${count(unrated, "point")}.`),
  );
}
