// A region's system: its peak, how it is forecast, and how its points are scaled to it.

const SYSTEM_SOURCES = {
  supplied: "as supplied with the study",
  supplied_with_ratios: "from the supplied forecast, with modelled ratios for the levels that it lacks",
  supplied_extended: "from the supplied forecast, filled in for the years that it lacks",
  top_down_model: "from our top-down model",
  sum_of_points: "the sum of the points, since there is no system forecast to reconcile to",
};

function isUnreconciled(rows) {
  return rows.every((row) => row.source === "sum_of_points");
}

function systemCard(region, regionControl) {
  const { season, scenario } = view;
  const rows = where(study.system, { region, season });
  const chosen = where(rows, { scenario });
  const frame = { title: `System peak: ${region}`, isWide: true, controls: regionControl };
  if (!chosen.length)
    return card(frame, absent(`No point in this region has a ${season} forecast in this scenario.`));
  if (isUnreconciled(chosen)) frame.title = `Combined peak of the points: ${region}`;
  const history = where(study.systemHistory, { region, season });
  return card(
    frame,
    chart({
      description: `Past and forecast ${season} peaks of ${region}`,
      series: [
        {
          name: "Actual peak",
          kind: "dots",
          colour: COLOUR.ink,
          points: pairs(history, "cleaned_actual_mw"),
        },
        ...fan(chosen, "demand_mw"),
        ...otherScenarios(where(rows, { poe: 50 }), "demand_mw", " POE50"),
      ],
      x: seasonAxis(),
      y: MEGAWATTS,
      height: 300,
    }),
    note(
      sentences(
        systemSource(chosen),
        topDownModel(region, chosen),
        addedLoad(chosen),
        "Actual peaks are metered, with faulty readings removed.",
      ),
    ),
  );
}

function systemSource(rows) {
  const [main, ...others] = distinct(
    sortBy(where(rows, { poe: 50 }), (row) => row.year),
    "source",
  );
  const rest = distinct(rows, "source").filter((source) => source !== main);
  const described = (source) => SYSTEM_SOURCES[source] ?? words(source).toLowerCase();
  if (!rest.length) return `The forecast is ${described(main)}.`;
  return `POE50 ${others.length ? "starts" : "is"} ${described(main)}. Other figures are ${rest.map(described).join(", or ")}.`;
}

function addedLoad(rows) {
  const [most] = sortBy(where(rows, { poe: 50 }), (row) => Math.abs(row.added_mw), true);
  if (isUnreconciled(rows) || Math.abs(most.added_mw) < 0.001 * most.demand_mw) return null;
  return `Large loads that it did not hold are then counted: at most ${signed(amount(most.added_mw))} MW, in ${yearLabel(view.season, most.year)}.`;
}

function topDownModel(region, rows) {
  if (!one(rows, { source: "top_down_model" })) return null;
  return modelsInWords(where(study.models, { region, quantity: "peak", subject: view.season }));
}

function modelsInWords(models) {
  const winner = one(models, { status: "winner" });
  if (!winner) return null;
  const name = sentence(winner.description ?? winner.model_name);
  const combined = models.filter((row) => row.weight > 0).length;
  if (combined < 2) return `Model: ${name}`;
  return `It combines ${number(combined)} models by their backcast errors. The one with most weight (${percent(winner.weight)}): ${name}`;
}

function scalingCard(region) {
  const rows = where(study.system, { region, season: view.season, scenario: view.scenario });
  const frame = { title: `Scaling factors: ${region}` };
  if (isUnreconciled(rows)) {
    return card(
      frame,
      absent(
        "The points are not scaled: there is no system forecast, supplied or modelled, to reconcile them to.",
      ),
    );
  }
  const level = (poe, kind, colour) => ({
    name: `POE${poe}`,
    kind,
    colour,
    points: pairs(where(rows, { poe }), "scaling_factor"),
  });
  return card(
    frame,
    chart({
      description: `Scaling factors of ${region}`,
      series: [
        level(10, "dash", COLOUR.rival),
        level(50, "line", COLOUR.forecast),
        level(90, "dot", COLOUR.history),
      ],
      x: seasonAxis(),
      y: { title: "Scaling factor", places: 3, reference: 1 },
      height: 230,
    }),
    note(
      "Each point's own forecast is multiplied by this, so that the points add up to the system. Direct customers and load added to the system forecast are not. The further it is from 1, the more the two disagree.",
    ),
  );
}

function regionsCard(regions) {
  const ends = (region) => {
    const rows = where(study.system, { region, season: view.season, scenario: view.scenario, poe: 50 });
    const [first, last] = [sortBy(rows, (row) => row.year)[0], sortBy(rows, (row) => row.year).at(-1)];
    return first ? [{ region, first, last }] : [];
  };
  const rows = regions.flatMap(ends);
  if (regions.length < 2 || !rows.length) return null;
  const year = (row) => yearLabel(view.season, row.year);
  const columns = [
    textColumn("Region", ({ region }) => element("a", { href: address({ region }) }, region)),
    numberColumn(`POE50 in ${year(rows[0].first)}, MW`, ({ first }) => amount(first.demand_mw)),
    numberColumn(`POE50 in ${year(rows[0].last)}, MW`, ({ last }) => amount(last.demand_mw)),
    numberColumn("Growth a year", ({ first, last }) =>
      growth(first.demand_mw, last.demand_mw, last.year - first.year),
    ),
    numberColumn("Last scaling factor", ({ last }) =>
      last.source === "sum_of_points" ? "Not scaled" : number(last.scaling_factor, 3),
    ),
  ];
  return card({ title: "All regions", isWide: true }, table("All regions", columns, rows, { limit: 12 }));
}

function growth(first, last, years) {
  return first > 0 && last > 0 && years > 0 ? signed(percent((last / first) ** (1 / years) - 1, 1)) : BLANK;
}
