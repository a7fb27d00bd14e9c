// The release's data. The study's tables are unpacked at the start, and a point's when it is opened.

const study = {};

async function loadStudy() {
  const { about, tables } = await unpack("study");
  Object.assign(study, about, asRows(tables));
  study.pointIndex = new Map(study.points.map((point, index) => [point.connection_point, index]));
  study.yearLabels = new Map(study.seasons.map((row) => [`${row.season} ${row.year}`, row.label]));
  study.seasonStarts = new Map(study.seasons.map((row) => [`${row.season} ${row.year}`, row.starts_on]));
  const forecastSeasons = distinct(study.outlooks, "season");
  study.seasonNames = (forecastSeasons.length ? distinct(study.status, "season") : []).sort();
  study.defaultSeason = study.seasonNames.find((name) => forecastSeasons.includes(name)) ?? "summer";
  study.isEnergyOnly = !study.settings.outputs.includes("max_demand");
  study.energyRows = [...study.sectorEnergy, ...study.systemEnergy, ...study.energyOutlooks];
}

async function loadPoint(name) {
  return asRows(await unpack(`point-${study.pointIndex.get(name)}`));
}

async function unpack(id) {
  const bytes = Uint8Array.from(atob(document.getElementById(id).textContent), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return JSON.parse(await new Response(stream).text());
}

// Every row inherits from this, so that reading a column that does not exist is an error, not a blank.
const STRICT_ROW = new Proxy(
  {},
  {
    get(_, column) {
      throw new Error(`The report has no column ${String(column)}.`);
    },
  },
);

function asRows(tables) {
  const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const rowsOf = (columns) => {
    const entries = Object.entries(columns);
    return (entries[0]?.[1] ?? []).map((_, index) => {
      const row = {};
      for (const [name, values] of entries) row[name] = values[index];
      return Object.setPrototypeOf(row, STRICT_ROW);
    });
  };
  return Object.fromEntries(Object.entries(tables).map(([name, columns]) => [camel(name), rowsOf(columns)]));
}

function where(rows, wanted) {
  const tests = Object.entries(wanted);
  return rows.filter((row) => tests.every(([column, value]) => row[column] === value));
}

function one(rows, wanted) {
  return where(rows, wanted)[0];
}

function distinct(rows, column) {
  return [...new Set(rows.map((row) => row[column]))];
}

function isMissing(value) {
  return value === null || value === undefined;
}

const COLLATOR = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** A sorted copy. Missing values go last in either direction. */
function sortBy(rows, key, isDescending = false) {
  return [...rows].sort((left, right) => {
    const [first, second] = [key(left), key(right)];
    if (isMissing(first) || isMissing(second)) return isMissing(first) - isMissing(second);
    const order = typeof first === "string" ? COLLATOR.compare(first, second) : first - second;
    return isDescending ? -order : order;
  });
}

/** The [x, y] pairs that a chart draws, in order of x. */
function pairs(rows, y, x = "year") {
  return sortBy(rows, (row) => row[x]).map((row) => [row[x], row[y]]);
}
