// Which points run out of capacity, when, and how badly.

const LIMIT_NAMES = { normal: "Normal", firm: "Firm", reverse: "Export" };

/** Sorts a summer and a winter in the order in which they come. */
function seasonStart(season, year) {
  return study.seasonStarts.get(`${season} ${year}`);
}

function seasonLabel(season, year) {
  return `${capital(season)} ${yearLabel(season, year)}`;
}

function currentConstraints() {
  const own = where(study.constraints, { scenario: view.scenario });
  // A region may have medium alone.
  const covered = new Set(own.map((row) => row.connection_point));
  return [...own, ...where(study.constraints, { scenario: "medium" }).filter((row) => !covered.has(row.connection_point))];
}

/** Each limit that is passed, in the season in which it first is: soonest first, then the worst. */
function rankedConstraints(rows) {
  const worstFirst = sortBy(where(rows, { status: "over" }), (row) => row.highest_excess_mva, true);
  const seen = new Set();
  return sortBy(worstFirst, (row) => seasonStart(row.season, row.first_year)).filter((row) => {
    const key = `${row.limit_kind} ${row.connection_point}`;
    return !seen.has(key) && seen.add(key);
  });
}

function yearRange(row) {
  if (isMissing(row.earliest_year)) return BLANK;
  const [earliest, latest] = [row.earliest_year, row.latest_year].map((year) => yearLabel(row.season, year));
  if (isMissing(row.latest_year)) return `${earliest} to beyond the forecast`;
  return earliest === latest ? earliest : `${earliest} to ${latest}`;
}

function constraintsCard() {
  const frame = { title: "Where capacity runs out", isWide: true, isLong: true };
  const rows = currentConstraints();
  if (rows.every((row) => isMissing(row.limit_mva)))
    return card(frame, absent("No point has a rating, so none is known to be safe. Add ratings.csv to see which run out."));
  const ranked = rankedConstraints(rows);
  const unrated = distinct(where(rows, { status: "unrated" }), "connection_point");
  const columns = [
    textColumn("Point", (row) => pointLink(row.connection_point, row.season)),
    { ...textColumn("First over", (row) => seasonLabel(row.season, row.first_year)), style: "unbroken" },
    { ...textColumn("Limit", (row) => `${LIMIT_NAMES[row.limit_kind]}, ${amount(row.limit_mva)} MVA`), style: "unbroken" },
    numberColumn("Over by then, MVA", (row) => loadAtRisk(row.first_excess_mva, placesFor(row.limit_mva))),
    numberColumn("At worst, MVA", (row) => loadAtRisk(row.highest_excess_mva, placesFor(row.limit_mva))),
    numberColumn("At worst, hours", (row) => number(row.highest_hours_over, 1)),
    { ...textColumn("Allowing for error in growth", yearRange), style: "unbroken" },
  ];
  return card(
    frame,
    ranked.length ? table(frame.title, columns, ranked, { limit: 10 }) : absent("No limit is passed in any year of the forecast."),
    note(
      "Summer and winter together, at POE10; export at POE90. A firm limit applies only while an item is out. ",
      unrated.length > 0 && [
        `Unrated, and so not known to be safe: `,
        joined(unrated.slice(0, 5).map((name) => pointLink(name))),
        unrated.length > 5 ? ` and ${number(unrated.length - 5)} more.` : ".",
      ],
    ),
  );
}

function limitsCard(data) {
  const frame = { title: "Limits", isWide: true };
  const limits = where(data.limits, { scenario: view.scenario });
  if (!limits.length) return card(frame, absent("Unrated: the study gives it no limit, so it is not known to be safe."));
  const rooms = sortBy(where(data.headroom, { scenario: view.scenario }), (row) => row.year);
  const places = placesFor(...limits.map((row) => row.limit_mva));
  const limitColumns = (kind) => {
    const of = ({ year }) => one(limits, { year, limit_kind: kind });
    const hours = (row) => row && toned(row.demand_mva > row.limit_mva && "bad", number(row.hours_over, 1));
    return one(limits, { limit_kind: kind })
      ? [
          numberColumn(`${LIMIT_NAMES[kind]} limit, MVA`, (row) => number(of(row)?.limit_mva, places)),
          numberColumn("Hours over it", (row) => hours(of(row))),
        ]
      : [];
  };
  const optional = (column, title, format) =>
    rooms.some((row) => !isMissing(row[column])) && numberColumn(title, (row) => format(row[column]));
  const columns = [
    yearColumn(view.season),
    ...Object.keys(LIMIT_NAMES).flatMap(limitColumns),
    optional("expected_unserved_mwh", "Expected unserved, MWh", (mwh) => loadAtRisk(mwh, 2)),
    optional("load_room_mw", "Room for load, MW", (mw) => number(mw, places)),
    optional("generation_room_mw", "Room for generation, MW", (mw) => number(mw, places)),
  ];
  const above = distinct(rooms, "load_limited_by").filter((name) => name && name !== view.point);
  return card(
    frame,
    table("Limits by year", columns.filter(Boolean), rooms),
    note(
      "At POE10, and export at POE90. Hours include the days before the season, and a firm limit includes transfers. ",
      rooms.some((row) => !row.is_rated) && "Where it has no normal or firm limit, it is unrated for load. ",
      above.length > 0 && ["In some years the room for load is set by ", joined(above.map((name) => pointLink(name))), "."],
    ),
  );
}

function durationCard(data) {
  const years = sortBy(distinct(data.duration, "year"), (year) => year);
  if (!years.length) return null;
  const curve = (year) => ({
    name: yearLabel(view.season, year),
    kind: year === years.at(-1) ? "line" : "dash",
    colour: COLOUR.forecast,
    points: pairs(where(data.duration, { year }), "demand_mw", "share_of_hours"),
  });
  const level = (row) => ({
    name: `${LIMIT_NAMES[row.limit_kind]} limit`,
    kind: row.limit_kind === "normal" ? "dash" : "dot",
    colour: COLOUR.limit,
    points: distinct(data.duration, "share_of_hours").map((share) => [
      share,
      row.limit_mva * row.power_factor * (row.limit_kind === "reverse" ? -1 : 1),
    ]),
  });
  const isNear = (row) => row.demand_mva > 0.65 * row.limit_mva;
  return card(
    { title: "Duration curve" },
    chart({
      description: "Demand by the share of the season's hours that are higher",
      series: [...years.map(curve), ...where(data.limits, { year: years.at(-1), scenario: "medium" }).filter(isNear).map(level)],
      x: { title: "Share of hours with higher demand", label: (share) => percent(share, share < 0.01 && share > 0 ? 1 : 0) },
      y: MEGAWATTS,
      height: 250,
    }),
    note("POE10 in the medium scenario, with the last year's limits if they are near. The axis is stretched at the peak."),
  );
}

/** A point's place in the network, in words and links. */
function familyNote(point) {
  const children = sortBy(where(study.points, { parent: point.connection_point }), (child) => child.connection_point);
  if (!point.parent && !children.length) return null;
  return element(
    "p.note.family",
    point.parent && ["Supplied from ", pointLink(point.parent), ". "],
    children.length > 0 && [
      point.is_summed ? "It has no meter, and is the sum of the half hours of " : "Reconciled to it: ",
      joined(children.map((child) => pointLink(child.connection_point))),
      ".",
    ],
  );
}
