// Annual energy: by sector, for a region and for its points.

const GIGAWATT_HOURS = { title: "GWh a year", unit: "GWh" };
const ENERGY_YEARS = { title: "Year", label: String };

function energyPage() {
  const [region, regionControl] = chooseRegion(sortBy(distinct(study.energyRows, "region"), (name) => name));
  if (isMissing(region)) {
    return [
      heading("Energy forecast"),
      element(
        "p.notice",
        "There is no energy forecast: the study has neither sector energy that a model could be fitted to, nor enough metered energy.",
      ),
      modelsCard(study.models),
    ];
  }
  const scenario = scenarioNames().length > 1 ? `, ${view.scenario} scenario` : "";
  const rows = where(study.sectorEnergy, { region });
  const sectors = distinct(
    sortBy(rows, (row) => row.gwh, true),
    "sector",
  );
  const models = where(study.models, { region, quantity: "energy" });
  const metered = where(study.systemEnergy, { region });
  const sectorCards = sectors.map((sector) => sectorCard(region, sector, where(rows, { sector })));
  if (sectorCards.length % 2) sectorCards.at(-1).classList.add("wide");
  return [
    heading("Energy forecast", `${region}${scenario}.`, regionControl),
    sectors.length > 0 && sectorsCard(sectors, rows),
    sectorCards,
    !sectors.length &&
      card(
        { title: "Consumption by sector", isWide: true },
        absent(
          "This region has no forecast by sector. That needs its sectors' history, in sector_energy.csv.",
        ),
      ),
    metered.length > 0 &&
      card({ title: "Metered energy of the region", isWide: true }, meteredEnergyChart(metered)),
    pointsEnergyCard(region),
    modelsCard(models),
  ];
}

function sectorsCard(sectors, rows) {
  const ends = sectors.flatMap((sector) => {
    const years = sortBy(where(rows, { sector, scenario: view.scenario }), (row) => row.year);
    return years.length ? [{ sector, first: years[0], last: years.at(-1) }] : [];
  });
  // Sectors' histories may end in different years, so each figure carries its own.
  const figure = (row) => `${amount(row.gwh)} in ${row.year}`;
  const columns = [
    textColumn("Sector", ({ sector }) => words(sector)),
    numberColumn("First forecast, GWh", ({ first }) => figure(first)),
    numberColumn("Last forecast, GWh", ({ last }) => figure(last)),
    numberColumn(
      `Its ${percent(study.settings.energy.confidence)} limits, GWh`,
      ({ last }) => `${amount(last.low_gwh)} to ${amount(last.high_gwh)}`,
    ),
    numberColumn("Growth a year", ({ first, last }) => growth(first.gwh, last.gwh, last.year - first.year)),
  ];
  return card(
    { title: "Consumption by sector", isWide: true },
    table("Consumption by sector", columns, ends),
    note("Consumption is what customers use, before line losses and embedded generation."),
  );
}

function sectorCard(region, sector, rows) {
  const chosen = where(rows, { scenario: view.scenario });
  const models = where(study.models, { region, quantity: "energy", subject: sector });
  const winner = one(models, { status: "winner" });
  return card(
    { title: words(sector) },
    chart({
      description: `Past and forecast consumption: ${words(sector)}`,
      series: [
        {
          name: "Actual",
          kind: "dots",
          size: 5,
          colour: COLOUR.ink,
          points: pairs(where(study.sectorHistory, { region, sector }), "gwh"),
        },
        band(
          `${percent(study.settings.energy.confidence)} limits`,
          chosen,
          "low_gwh",
          "high_gwh",
          COLOUR.forecastBand,
        ),
        { name: "Forecast", kind: "line", colour: COLOUR.forecast, points: pairs(chosen, "gwh") },
      ],
      x: ENERGY_YEARS,
      y: GIGAWATT_HOURS,
      height: 230,
    }),
    winner && note(modelsInWords(models)),
    winner?.caution && element("p.note.warn", sentence(winner.caution)),
  );
}

function meteredEnergyChart(rows) {
  const path = (scenario) => pairs(where(rows, { scenario }), "delivered_gwh");
  const month = study.settings.energy.year_end_month;
  return [
    chart({
      description: "Past and forecast metered energy",
      series: [
        { name: "Metered", kind: "dots", colour: COLOUR.ink, points: path(null) },
        { name: "Forecast", kind: "line", colour: COLOUR.forecast, points: path(view.scenario) },
        ...otherScenarios(rows, "delivered_gwh"),
      ],
      x: ENERGY_YEARS,
      y: GIGAWATT_HOURS,
      height: 250,
    }),
    note(
      `Whole years, each to the end of ${MONTHS[month - 1]}. A year that was only partly metered is left out.`,
    ),
  ];
}

function pointEnergyCard(rows, isWide = false) {
  const content = rows.length
    ? meteredEnergyChart(rows)
    : absent("This point has no whole year of metered energy, and no forecast of it.");
  return card({ title: "Annual energy", isWide }, content);
}

function pointsEnergyCard(region) {
  const rows = sortBy(
    where(study.energyOutlooks, { region, scenario: view.scenario }),
    (row) => row.last_gwh,
    true,
  );
  if (!rows.length) return null;
  const columns = [
    textColumn("Point", (row) => pointLink(row.connection_point)),
    numberColumn("First forecast, GWh", (row) => `${amount(row.first_gwh)} in ${row.first_year}`),
    numberColumn("Last forecast, GWh", (row) => `${amount(row.last_gwh)} in ${row.last_year}`),
    numberColumn("Growth a year", (row) =>
      growth(row.first_gwh, row.last_gwh, row.last_year - row.first_year),
    ),
  ];
  const results = element("div");
  const update = (search) => {
    const found = rows.filter((row) => matches(folded(row.connection_point), search));
    fill(
      results,
      found.length ? table("Energy by point", columns, found, { limit: 10 }) : absent("No point matches."),
    );
  };
  const controls = element("input", {
    type: "search",
    placeholder: "Search by name",
    "aria-label": "Search points",
    oninput: (event) => update(event.target.value),
  });
  update("");
  return card(
    { title: "Metered energy by point, largest first", isWide: true, isLong: true, controls },
    results,
  );
}

function modelsCard(models) {
  if (!models.length) return null;
  const order = ["winner", "passed", "rejected", "skipped"];
  const columns = [
    textColumn("Model", (row) => row.description ?? row.model_name),
    textColumn("For", (row) => `${row.region}, ${words(row.subject).toLowerCase()}`),
    numberColumn("Backcast error", (row) => percent(row.backcast_mape, 1)),
    numberColumn("Weight", (row) => (row.weight > 0 ? percent(row.weight) : BLANK)),
    textColumn("Outcome", (row) => [
      element("strong", `${words(row.status, { winner: "Most weight" })}. `),
      row.explanation && sentence(row.explanation),
      row.caution && element("p.warn", sentence(row.caution)),
    ]),
  ];
  const rows = sortBy(
    sortBy(models, (row) => row.rank),
    (row) => order.indexOf(row.status),
  );
  const limit = where(models, { status: "winner" }).length || 8;
  return card(
    { title: "Top-down models tried", isWide: true, isLong: true },
    table("Top-down models tried", columns, rows, { limit }),
    note("A backcast fits a model to earlier years and forecasts the later ones."),
  );
}
