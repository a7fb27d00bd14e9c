// The list of points. Its search and order last while the reader visits points and comes back.

const listing = { search: "", filter: "all", sortedBy: "name", isDescending: false };
const LIST_ROWS = 200;

const LIST_FILTERS = {
  all: ["All points", () => true],
  overloaded: ["Over their rating", (row) => !isMissing(row.outlook?.poe10_overload_year)],
  reversing: ["With reverse flow", (row) => !isMissing(row.outlook?.reverse_flow_year)],
  warned: ["With a warning", (row) => row.warnings > 0],
  unforecast: ["With no forecast", (row) => !row.outlook],
};

/** Searches ignore case and accents. */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();
}

function matches(text, search) {
  return folded(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function pointsPage() {
  const outlooks = currentOutlooks();
  const rows = listRows(outlooks);
  const columns = listColumns(outlooks);
  const [tally, results] = [element("p.note", { role: "status" }), element("div")];
  const update = (change) => {
    Object.assign(listing, change);
    const column = Math.max(
      0,
      columns.findIndex(({ id }) => id === listing.sortedBy),
    );
    const found = rows.filter(
      (row) => LIST_FILTERS[listing.filter][1](row) && matches(row.text, listing.search),
    );
    const onSort = (index) => {
      update({
        sortedBy: columns[index].id,
        isDescending: index === column ? !listing.isDescending : columns[index].isLargestFirst,
      });
      document.getElementById(`sort-${index}`).focus();
    };
    const sorted = sortBy(found, columns[column].key, listing.isDescending);
    const sort = { column, isDescending: listing.isDescending, onSort };
    fill(tally, `${number(found.length)} of ${count(rows.length, "point")}`);
    fill(
      results,
      found.length
        ? table("Connection points", columns, sorted, { limit: LIST_ROWS, sort })
        : absent("No point matches."),
    );
  };
  const search = element("input", {
    type: "search",
    id: "search",
    value: listing.search,
    placeholder: "Search by name, region, area or class",
    "aria-label": "Search points",
    oninput: () => update({ search: search.value }),
    onkeydown: (event) => event.key === "Enter" && results.querySelector("a")?.click(),
  });
  const filters = Object.entries(LIST_FILTERS).map(([key, [label]]) => [key, label]);
  update({});
  return [
    heading(
      "Connection points",
      `${viewInWords()}.`,
      search,
      choice("Show", filters, listing.filter, (filter) => update({ filter })),
    ),
    element("section.card.wide.long", tally, results),
  ];
}

function listRows(outlooks) {
  const byName = (rows) => new Map(rows.map((row) => [row.connection_point, row]));
  const [outlookOf, statusOf] = [byName(outlooks), byName(where(study.status, { season: view.season }))];
  return sortBy(study.points, (point) => point.connection_point).map((point) => ({
    point,
    outlook: outlookOf.get(point.connection_point),
    status: statusOf.get(point.connection_point)?.status,
    warnings: warningsOf(point.connection_point).filter(({ season }) => [view.season, "annual", null].includes(season))
      .length,
    text: folded([point.connection_point, point.region, point.area, point.load_class].join(" ")),
  }));
}

/** A column is left out where no point has a value for it. */
function listColumns(outlooks) {
  const [first, last] = outlookYears(outlooks);
  const varies = (column) => distinct(study.points, column).length > 1;
  const text = (id, title) =>
    varies(id) && {
      id,
      ...textColumn(
        title,
        (row) => row.point[id],
        (row) => row.point[id],
      ),
    };
  const figure = (id, title, format, isLargestFirst = true) =>
    outlooks.some((row) => !isMissing(row[id])) && {
      id,
      isLargestFirst,
      ...numberColumn(
        title,
        (row) => format(row.outlook?.[id]),
        (row) => row.outlook?.[id],
      ),
    };
  const year = (value) => yearLabel(view.season, value);
  const remark = (row) => (row.status === "forecast" ? null : words(row.status));
  const remarks = (row) =>
    [remark(row), row.warnings > 0 && count(row.warnings, "warning")].filter(Boolean).join(", ");
  return [
    {
      id: "name",
      ...textColumn(
        "Point",
        (row) => pointLink(row.point.connection_point),
        (row) => row.point.connection_point,
      ),
    },
    text("region", "Region"),
    text("area", "Area"),
    figure("first_poe50_mw", `POE50 in ${first}, MW`, (value) => amount(value)),
    figure("last_poe50_mw", `POE50 in ${last}, MW`, (value) => amount(value)),
    figure("growth_rate", "Growth a year", (value) => signed(percent(value, 1))),
    figure("utilisation", "Highest loading at POE10", loadingBar),
    figure("poe10_overload_year", "First over at POE10", year, false),
    figure("reverse_flow_year", `First reverse flow${mediumOnly()}`, year, false),
    {
      id: "remarks",
      ...textColumn(
        "Remarks",
        (row) => toned(row.warnings > 0 && "warn", remarks(row)),
        (row) => remarks(row) || null,
      ),
    },
  ].filter(Boolean);
}
