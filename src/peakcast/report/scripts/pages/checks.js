// For whoever reviews the release: every warning, what was found in the inputs, and what planners decided.

const RESULTS = {
  failed: ["warn", "Not met"],
  not_applicable: [false, "Nothing to check"],
  passed: ["good", "Passed"],
};

function checksPage() {
  const { passed, blocking, warnings } = verdict();
  const idle = where(study.checks, { status: "not_applicable" }).length;
  const summary = `${passed} of ${count(blocking, "blocking check")} passed, with ${count(warnings, "warning")}. ${count(idle, "check")} had nothing to check.`;
  const pointColumn = textColumn("Point", (row) => pointLink(row.connection_point));
  const noteColumns = [
    textColumn("File", (row) => (isMissing(row.line) ? row.file : `${row.file}, line ${row.line}`)),
    textColumn("Kind", (row) => toned(row.severity === "warning" && "warn", words(row.severity))),
    textColumn("What was found", (row) => sentences(row.message, row.remedy)),
  ];
  const unforecastColumns = [
    pointColumn,
    textColumn("Season", (row) => words(row.season)),
    textColumn("Why", (row) => row.reason && sentence(row.reason)),
  ];
  const checkColumns = [
    textColumn("Check", (row) => row.description),
    textColumn("Table", (row) => row.table_name),
    textColumn("Kind", (row) => words(row.severity)),
    textColumn("Result", (row) => toned(...RESULTS[row.status])),
  ];
  const list = (title, columns, rows, whenEmpty, remark) =>
    card(
      { title, isWide: true, isLong: true },
      rows.length ? [remark && note(remark), table(title, columns, rows, { limit: 8 })] : absent(whenEmpty),
    );
  const events = sortBy(study.events, (row) => row.mw && Math.abs(row.mw), true);
  return [
    heading("Checks", summary),
    warningsCard({ isWide: true, isDetailed: true }),
    list(
      "Notes on the inputs",
      noteColumns,
      sortBy(study.inputNotes, (row) => row.severity, true),
      "The inputs raised no note.",
    ),
    !study.isEnergyOnly && [
      list(
        "Points with no forecast",
        unforecastColumns,
        where(study.status, { has_forecast: false }),
        "Every point has a forecast in both seasons.",
      ),
      list(
        "Detected events, largest first",
        [pointColumn, ...EVENT_COLUMNS],
        events,
        "No unrecorded event was found.",
        DETECTION_NOTE,
      ),
      list(
        "Planners' overrides",
        [pointColumn, ...OVERRIDE_COLUMNS],
        study.overrides,
        "No planner has overridden the method.",
      ),
      modelsCard(where(study.models, { quantity: "peak" })),
    ],
    list(
      "Every check",
      checkColumns,
      sortBy(study.checks, (row) => row.status),
      "No check was run.",
    ),
  ];
}
