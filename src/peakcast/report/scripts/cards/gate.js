// The quality checks' verdict and warnings.

const NAMES_SHOWN = 6;

function failedChecks() {
  return where(study.checks, { passed: false });
}

/** A point's warnings. A check with no measure in `flags` names its first offenders, and no season. */
function warningsOf(name) {
  study.unmeasured ??= failedChecks().filter((check) => !one(study.flags, { check_name: check.check_name }));
  const named = study.unmeasured.filter((check) => `, ${check.offending_points}, `.includes(`, ${name}, `));
  const unknown = { season: null, year: null, value: null, low_limit: null, high_limit: null };
  return [
    ...study.flags.filter((flag) => flag.subject === name),
    ...named.map(({ check_name }) => ({ check_name, ...unknown })),
  ];
}

function verdict() {
  const blocking = where(study.checks, { severity: "blocking" }).filter(
    (check) => check.status !== "not_applicable",
  );
  const passed = where(blocking, { passed: true }).length;
  const warnings = where(failedChecks(), { severity: "warning" }).length;
  return { passed, blocking: blocking.length, warnings };
}

function verdictTile() {
  const { passed, blocking, warnings } = verdict();
  const figure = passed === blocking ? toned("good", "Passed") : toned("bad", "Failed");
  const link = element("a.unbroken", { href: address({ page: "checks" }) }, count(warnings, "warning"));
  return tile("Quality checks", figure, [`${passed} of ${blocking} blocking checks; `, link]);
}

function warningsCard({ isWide = false, isDetailed = false } = {}) {
  const failed = failedChecks();
  const { passed, blocking } = verdict();
  const finding = (check) =>
    element(
      "li",
      element("p", check.description),
      isDetailed ? offenceDetails(check) : note(offenders(check)),
    );
  return card(
    { title: "Warnings", isWide, isLong: isDetailed },
    failed.length ? element("ul.findings", failed.map(finding)) : absent("No check raised a warning."),
    note(
      `${passed} of ${count(blocking, "blocking check")} passed. Warnings, which cover every season, do not stop a release.`,
    ),
  );
}

function offenders(check) {
  const flags = where(study.flags, { check_name: check.check_name });
  if (!flags.length)
    return check.offending_points
      ? ["Raised by ", joined(check.offending_points.split(", ").map((name) => pointLink(name))), "."]
      : check.examples;
  const names = distinct(flags, "subject");
  const entry = (subject) => {
    const seasons = distinct(where(flags, { subject }), "season").sort();
    const when = seasons[0] === "annual" ? null : ` (${seasons.join(" and ")})`;
    return [pointLink(subject, linkedSeason(seasons[0])), when];
  };
  const rest = names.length - NAMES_SHOWN;
  return [
    "Raised by ",
    joined(names.slice(0, NAMES_SHOWN).map(entry)),
    rest > 0 ? ` and ${number(rest)} more.` : ".",
  ];
}

function offenceDetails(check) {
  const flags = where(study.flags, { check_name: check.check_name });
  if (!flags.length)
    return note(sentences(check.offending_points && `${check.offending_points}.`, check.examples));
  const columns = [
    textColumn("Where", (row) => pointLink(row.subject, linkedSeason(row.season))),
    textColumn("When", flagTime),
    numberColumn("Found", (row) => percent(row.value, 1)),
    numberColumn("Limits", flagLimits),
  ];
  return table(check.description, columns, flags, { limit: 5 });
}

function linkedSeason(season) {
  return season === "annual" ? view.season : season;
}

function flagTime({ season, year }) {
  if (isMissing(season)) return BLANK;
  if (season === "annual") return isMissing(year) ? "Recent years" : String(year);
  return isMissing(year) ? `${capital(season)}s` : `${capital(season)} ${yearLabel(season, year)}`;
}

function flagLimits(flag) {
  if (isMissing(flag.value)) return BLANK;
  return `${percent(flag.low_limit)} to ${percent(flag.high_limit)}`;
}
