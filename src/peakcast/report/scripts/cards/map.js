// The points by their coordinates, coloured by when they run out. There is no base map, so nothing is fetched.

const MAP = { tallest: 460, margin: 26, labels: 15 };
const KM_PER_DEGREE = 111.2;
const RUNS_OUT = [
  { name: "Within 2 years", years: 2, colour: "#7f1712" },
  { name: "In 3 to 5 years", years: 5, colour: "#d9480f" },
  { name: "Later", years: Infinity, colour: "#eab13a" },
];
const WITHIN = { name: "Within its limits", colour: COLOUR.history };
const UNRATED = { name: "Unrated", colour: COLOUR.muted, isRing: true };

function drawn(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  fill(node, children);
  return node;
}

/** Each forecast point's class and words. Those that run out come first, soonest first. */
function mapStatuses() {
  const rows = currentConstraints();
  const firstYears = new Map(sortBy(study.outlooks, (row) => row.first_year, true).map((row) => [row.season, row.first_year]));
  const statuses = new Map();
  const add = (row, status) => statuses.has(row.connection_point) || statuses.set(row.connection_point, status);
  for (const row of rankedConstraints(rows)) {
    const ahead = row.first_year - firstYears.get(row.season) + 1;
    const text = `${LIMIT_NAMES[row.limit_kind]} limit passed in ${row.season} ${yearLabel(row.season, row.first_year)}`;
    add(row, { kind: RUNS_OUT.find(({ years }) => ahead <= years), text, season: row.season });
  }
  for (const [status, kind] of [["unrated", UNRATED], ["within", WITHIN]])
    for (const row of where(rows, { status })) add(row, { kind, text: kind.name, season: view.season });
  return statuses;
}

/** Distances are true near the middle. A network across the date line is kept in one piece. */
function projection(points, width) {
  const span = (values) => [Math.min(...values), Math.max(...values)];
  const east = ({ longitude }) => ((longitude - points[0].longitude + 540) % 360) - 180;
  const [[south, north], [west, furthestEast]] = [span(points.map((point) => point.latitude)), span(points.map(east))];
  const squeeze = Math.cos(((south + north) / 2) * (Math.PI / 180));
  const [across, down] = [(furthestEast - west) * squeeze, north - south].map((degrees) => Math.max(degrees, 0.01));
  const scale = Math.min((width - 2 * MAP.margin) / across, (MAP.tallest - 2 * MAP.margin) / down);
  const height = Math.max(down * scale + 3 * MAP.margin, 160);
  const place = (point) => [
    width / 2 + (east(point) - (west + furthestEast) / 2) * squeeze * scale,
    (height - MAP.margin) / 2 - (point.latitude - (south + north) / 2) * scale,
  ];
  return { place, width, height, perKm: scale / KM_PER_DEGREE };
}

function scaleBar({ width, height, perKm }) {
  const most = width / 4 / perKm;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * [5, 2, 1].find((step) => step * power <= most);
  return [
    drawn("line", { class: "scale", x1: 8, x2: 8 + km * perKm, y1: height - 10, y2: height - 10 }),
    drawn("text", { x: 14 + km * perKm, y: height - 6 }, `${number(km, km < 1 ? 1 : 0)} km. North is up.`),
  ];
}

/** A name goes on whichever side of its point is clear of the edge, other points and other names. */
function mapLabels(named, points, { place, width }) {
  const taken = points.map(place).map(([x, y]) => ({ left: x - 6, right: x + 6, y }));
  return named.map((point) => {
    const [[x, y], length] = [place(point), 7 * point.connection_point.length];
    const isClear = ({ left, right }) =>
      left >= 0 && right <= width && !taken.some((box) => Math.abs(box.y - y) < 12 && left < box.right && box.left < right);
    const side = [
      { left: x + 10, right: x + 10 + length, y, x: x + 10, anchor: "start" },
      { left: x - 10 - length, right: x - 10, y, x: x - 10, anchor: "end" },
    ].find(isClear);
    if (!side) return null;
    taken.push(side);
    return drawn("text", { x: side.x, y: y + 4, "text-anchor": side.anchor }, point.connection_point);
  });
}

function mapCard() {
  const statuses = mapStatuses();
  const named = (name) => study.points[study.pointIndex.get(name)];
  const points = [...statuses.keys()].map(named).filter((point) => !isMissing(point.latitude));
  if (!points.length || points.every((point) => statuses.get(point.connection_point).kind === UNRATED)) return null;
  const frame = projection(points, Math.max(content.clientWidth - 90, 280));
  const supply = (point) => {
    const parent = point.parent && named(point.parent);
    if (isMissing(parent?.latitude) || !statuses.has(point.parent)) return null;
    const [[x1, y1], [x2, y2]] = [frame.place(point), frame.place(parent)];
    return drawn("line", { x1, y1, x2, y2 });
  };
  const mark = (point) => {
    const { kind, text, season } = statuses.get(point.connection_point);
    const [cx, cy] = frame.place(point);
    const paint = kind.isRing ? { fill: "#fff", stroke: kind.colour } : { fill: kind.colour, stroke: "#fff" };
    return drawn(
      "a",
      { href: address({ page: "point", point: point.connection_point, season }), tabindex: -1 },
      drawn("circle", { cx, cy, r: points.length > 200 ? 4 : 6.5, ...paint }, drawn("title", {}, `${point.connection_point}: ${text}`)),
    );
  };
  const runningOut = points.filter((point) => RUNS_OUT.includes(statuses.get(point.connection_point).kind));
  const unplaced = statuses.size - points.length;
  const description = "A map of the points, coloured by when each first passes a limit";
  return card(
    { title: "When each point runs out", isWide: true },
    element(
      "figure",
      legend([...RUNS_OUT, WITHIN, UNRATED].map(({ name, colour, isRing }) => ({ name, colour, kind: isRing ? "rings" : "dots" }))),
      drawn(
        "svg",
        { class: "map", viewBox: `0 0 ${frame.width} ${frame.height}`, role: "img", "aria-label": description },
        points.map(supply),
        // The most urgent are drawn last, and so on top.
        [...points].reverse().map(mark),
        mapLabels(runningOut.slice(0, MAP.labels), points, frame),
        scaleBar(frame),
      ),
    ),
    unplaced > 0 && note(`Not shown, for want of coordinates: ${count(unplaced, "point")}.`),
  );
}
