// A region's pipeline of large loads: what was requested, and how much of it the forecast counts.

const STAGES = ["building", "contracted", "applied", "enquiry", null];

function pipelineCard(region) {
  const rows = where(study.loadPipeline, { region, season: view.season, scenario: view.scenario });
  if (!rows.length) return null;
  const total = (chosen, column) => chosen.reduce((sum, row) => sum + row[column], 0);
  const inOrder = sortBy(distinct(rows, "year"), (year) => year);
  const years = inOrder.map((year) => ({ year, loads: where(rows, { year }) }));
  const places = placesFor(...years.map(({ loads }) => total(loads, "requested_mw")));
  const countedOfRequested = (loads) =>
    loads.length
      ? `${amount(total(loads, "counted_mw"), places)} of ${amount(total(loads, "requested_mw"), places)}`
      : BLANK;
  const stages = STAGES.filter((stage) => one(rows, { stage }));
  const columns = [
    yearColumn(view.season),
    ...(stages.some(Boolean) ? stages : []).map((stage) =>
      numberColumn(stage ? words(stage) : "No stage", ({ loads }) => countedOfRequested(where(loads, { stage }))),
    ),
    numberColumn("All loads", ({ loads }) => countedOfRequested(loads)),
    numberColumn("Added to the system forecast", ({ loads }) => amount(total(loads, "added_mw"), places)),
  ];
  return card(
    { title: `New large loads: ${region}`, isWide: true },
    table("Counted of requested MW", columns, years),
    note(
      "MW counted, of MW requested, at each load's own peak. A load counts at its probability and utilisation, as far as its ramp has reached.",
    ),
  );
}
