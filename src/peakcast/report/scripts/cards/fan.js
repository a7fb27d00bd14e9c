// Series that several charts share.

/** A band from POE90 to POE10, and a line at POE50, from rows that have a `poe`. */
function fan(rows, column, { name = "Forecast", colour = COLOUR.forecast, band = COLOUR.forecastBand } = {}) {
  const level = (poe) => ({ name: `${name} POE${poe}`, points: pairs(where(rows, { poe }), column) });
  return [
    { name: `${name} POE90 to POE10`, kind: "band", colour: band, low: level(90), high: level(10) },
    { ...level(50), kind: "line", colour },
  ];
}

function band(name, rows, lowColumn, highColumn, colour) {
  const low = { name: `${name}, low`, points: pairs(rows, lowColumn) };
  return {
    name,
    kind: "band",
    colour,
    low,
    high: { name: `${name}, high`, points: pairs(rows, highColumn) },
  };
}

/** The scenarios that are not chosen, as thin lines. */
function otherScenarios(rows, column, suffix = "") {
  return scenarioNames()
    .filter((scenario) => scenario !== view.scenario)
    .map((scenario, index) => ({
      name: `${capital(scenario)} scenario${suffix}`,
      kind: index ? "dash" : "dot",
      colour: COLOUR.muted,
      points: pairs(where(rows, { scenario }), column),
    }));
}

const MEGAWATTS = { title: "MW", unit: "MW" };
