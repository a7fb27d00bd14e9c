// The parts of a page. Text only ever enters the page as text nodes, never as markup.

/** `element("p.note", {id: "x"}, "text", [more])`. Attributes are optional; `on...` ones are listeners. */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
      else if (value !== false && !isMissing(value)) node.setAttribute(name, value === true ? "" : value);
    }
  }
  fill(node, children);
  return node;
}

/** Replace a node's content. Lists are flattened; empty, false and missing children are skipped. */
function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
}

function heading(title, subtitle, ...controls) {
  return element(
    "div.heading",
    element("div", element("h1", title), subtitle && element("p", subtitle)),
    element("div.controls", controls),
  );
}

/** A wide card takes the page's whole width; a long one may run over printed pages. */
function card({ title, isWide = false, isLong = false, controls = [] }, ...children) {
  return element(
    `section.card.${isWide ? "wide" : ""}.${isLong ? "long" : ""}`,
    { "aria-label": title },
    element("header", element("h2", title), element("div.controls", controls)),
    children,
  );
}

function note(...children) {
  return element("p.note", children);
}

/** Stands where something would be, and says why it is not there. */
function absent(...children) {
  return element("p.absent", children);
}

/** `tone` is good, warn, bad or nothing. */
function toned(tone, text) {
  return element(`span.${tone || ""}`, text);
}

function tile(label, figure, detail) {
  return element("div.tile", element("dt", label), element("dd.figure", figure), element("dd", detail));
}

function tiles(...children) {
  return element("dl.tiles", children);
}

/** `options` are [value, text] pairs. */
function choice(label, options, chosen, onChange) {
  const select = element(
    "select",
    {
      id: `choose-${label.toLowerCase().replaceAll(" ", "-")}`,
      "aria-label": label,
      onchange: () => onChange(options[select.selectedIndex][0]),
    },
    options.map(([value, text]) => element("option", { selected: value === chosen }, text)),
  );
  return element("label", label, select);
}

/** Content that is made when it is first opened. */
function disclosure(label, makeContent) {
  const details = element("details", element("summary", label));
  details.addEventListener("toggle", () => details.append(makeContent()), { once: true });
  return details;
}

/** A link to a point's page, or plain text for a name that is not a point's. */
function pointLink(name, season = view.season) {
  if (!study.pointIndex.has(name)) return name;
  return element("a", { href: address({ page: "point", point: name, season }) }, name);
}

function joined(children, separator = ", ") {
  return children.map((child, index) => [index ? separator : null, child]);
}

// A point's loading is amber from this share of its rating.
const NEAR_RATING = 0.9;

function loadingTone(ratio) {
  if (ratio > 1) return "bad";
  return ratio >= NEAR_RATING ? "warn" : "";
}

/** Near 100%, a whole number would hide which side of the rating it is. */
function loadingFigure(ratio) {
  return toned(loadingTone(ratio), percent(ratio, Math.abs(ratio - 1) < 0.005 ? 1 : 0));
}

function loadAtRisk(megawatts, places) {
  const least = 10 ** -places;
  return megawatts > 0 && megawatts < least ? `< ${number(least, places)}` : number(megawatts, places);
}

function loadingBar(ratio) {
  if (isMissing(ratio)) return BLANK;
  const bar = element(`i.${loadingTone(ratio)}`);
  bar.style.width = `${Math.min(100, 80 * ratio)}%`;
  return element("span.loading", element("span.track", bar), loadingFigure(ratio));
}
