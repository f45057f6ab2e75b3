// Puts up to four designs side by side. The choice lives in the address, as ?d=one&d=other.
// A design's name stands for the band that suits the others, and one/2 for its second band.
// Every figure, drawing and curve comes ready from the build. A user's template may lack any element but the pickers.
const { measures, points, near, designs } = JSON.parse(document.getElementById("designs").textContent);
const pickers = [...document.querySelectorAll("#comparison select")];
const byId = (id) => document.getElementById(id);
const bySlug = (slug) => designs.find((design) => design.slug === slug || `${design.slug}/1` === slug);
const bandsOf = ({ design_slug }) => designs.filter((design) => design.design_slug === design_slug);
const format = (value, options) => (value + 0).toLocaleString(document.documentElement.lang, { useGrouping: false, ...options }).replace("-", "−");
const path = (lines) => lines.map((line) => "M" + line.join(" ")).join("");
const filled = (sentence, value) => sentence.replace("{}", () => value);

// Children that are strings become text nodes, so a title is never read as markup.
function make(tag, attributes, ...children) {
  const drawn = ["svg", "path", "text"].includes(tag);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const link = (design, title) => (design.has_dossier ? make("a", { href: `../designs/${encodeURIComponent(design.page)}/index.html` }, title) : make("span", {}, title));
const named = (design, title = design.title) => [link(design, title), " ", make("small", {}, design.edition)];
const oneOfEach = (chosen) => chosen.filter((design, index) => chosen.findIndex(({ design_slug }) => design_slug === design.design_slug) === index);

// Two revisions may have one title, and need not say which revision they are.
function fullName(design) {
  const hasTwin = designs.some((other) => other !== design && other.title === design.title && other.edition === design.edition);
  return [design.title, design.edition, hasTwin && design.design_slug].filter(Boolean).join(" · ");
}

// The drawings are on one scale only if no stylesheet narrows one of them.
const SAME_WIDTH = "width: 100%";

function drawings(chosen) {
  const most = (size) => Math.max(0, ...chosen.map(({ drawing }) => (drawing ? size(drawing) : 0)));
  const [above, below] = [most((each) => each.above), most((each) => each.below)];
  const width = Math.max(most(({ left, right }) => right - left), 1.2 * (above + below));
  return chosen.map((design) => {
    const figure = make("figure", {}, make("figcaption", {}, ...named(design), make("small", {}, design.shown.height)));
    if (!design.drawing) return figure;
    const { svg, left, right } = design.drawing;
    const viewBox = [(left + right - width) / 2, -above, width, above + below].join(" ");
    const picture = make("svg", { class: "plot", viewBox, role: "img", "aria-label": design.title, style: SAME_WIDTH });
    picture.innerHTML = svg; // our own lines, with none of a user's text
    figure.prepend(picture);
    return figure;
  });
}

function standings(chosen, { dataset }) {
  const list = (items) => make("ul", {}, ...items.map((item) => make("li", {}, item)));
  return oneOfEach(chosen).map((design) => {
    const { verdict, cautions } = design;
    const column = make("div", {}, make("h3", {}, ...named(design, design.design_title)));
    if (design.stale) column.append(make("p", { class: "standing caution" }, dataset.stale));
    if (!verdict) return column;
    column.append(make("p", { class: `standing ${verdict.status}` }, verdict.headline), list(verdict.decisive ?? verdict.reasons));
    if (verdict.milder?.length) column.append(make("h4", {}, dataset.warnings), list(verdict.milder));
    if (!cautions.length) column.append(make("p", { class: "muted" }, dataset.none));
    return column;
  });
}

// Tables

function table(corner, chosen, align, rows, title = (design) => design.title) {
  const heads = chosen.map((design) => make("th", { scope: "col", class: align }, ...named(design, title(design))));
  const body = rows.map(([name, cells, title = ""]) => make("tr", {}, make("th", { scope: "row", title }, name), ...cells));
  return [make("thead", {}, make("tr", {}, make("th", { scope: "col" }, corner), ...heads)), make("tbody", {}, ...body)];
}

function inputs(chosen, { dataset }) {
  const known = oneOfEach(chosen).filter((design) => design.inputs);
  const isSame = (a, b) => (a && b ? a.typed === b.typed || a.meaning === b.meaning : a === b);
  const names = new Map(known.flatMap((design) => design.inputs).map(({ key, name, label }) => [key, label ?? name]));
  const group = (key) => key.split(/[.[]/)[0];
  const groups = [...names.keys()].map(group);
  const keys = [...names.keys()].sort((a, b) => groups.indexOf(group(a)) - groups.indexOf(group(b)));
  const rows = keys.flatMap((key) => {
    const given = known.map((design) => design.inputs.find((input) => input.key === key));
    if (given.every((input) => isSame(input, given[0]))) return [];
    return [[names.get(key), given.map((input) => make("td", input ? {} : { class: "muted" }, input?.typed ?? dataset.absent))]];
  });
  byId("inputs-section").hidden = known.length < 2;
  byId("same-inputs").hidden = rows.length > 0;
  return rows.length ? table(dataset.corner, known, "l", rows, (design) => design.design_title) : [];
}

// Two figures have a difference only where they share a condition: one ground, or one power.
function difference({ scale, unlike }, figure, first) {
  if (!figure || !first || figure.shown === first.shown || [figure.shown, first.shown].includes("–")) return "";
  if (!figure.conditions.some((condition) => first.conditions.includes(condition))) return unlike;
  const signed = { signDisplay: "exceptZero", minimumFractionDigits: 1, maximumFractionDigits: 1 };
  const step = figure.value - first.value;
  if (scale === "decibels") return `${format(step, signed)} dB`;
  if (scale === "points") return filled(points, format(100 * step, { signDisplay: "exceptZero", maximumSignificantDigits: 2 }));
  if (scale === "plain") return format(step, signed);
  if (!first.value) return "";
  const ratio = figure.value / first.value;
  if (ratio > 3) return `× ${format(ratio, { maximumSignificantDigits: 3 })}`;
  return `${format(100 * (ratio - 1), { ...signed, minimumFractionDigits: 0 })} %`;
}

function differences(chosen, { dataset }) {
  const rows = measures.flatMap((measure) => {
    const shown = chosen.map((design) => design.figures[measure.key]?.shown ?? design.shown[measure.key] ?? "–");
    if (shown.every((text) => text === "–")) return [];
    const cells = chosen.map((design, index) => {
      const change = difference(measure, design.figures[measure.key], chosen[0].figures[measure.key]);
      return make("td", { class: "r", "data-figure": measure.key }, shown[index], make("small", {}, change));
    });
    return [[measure.name, cells, measure.meaning]];
  });
  return table(dataset.corner, chosen, "r", rows);
}

// Bands, paired by the rule of dossier/changes/bands.py

const hertzOf = (design) => design.numbers.frequency;
const apart = (one, other) => Math.abs(Math.log(hertzOf(one) / hertzOf(other)));
const areAlike = (one, other) => apart(one, other) < Math.log(near) || (Boolean(one.edges) && one.band === other.band);

// A row for each band, from the lowest up. It has a place for each design, which is empty if that lacks the band.
function bandRows(chosen) {
  const rows = [];
  const lead = (row) => row.find(Boolean);
  chosen.forEach((design, column) => {
    const left = new Set(bandsOf(design));
    const pairs = rows.flatMap((row) => [...left].filter((band) => areAlike(lead(row), band)).map((band) => ({ row, band, distance: apart(lead(row), band) })));
    for (const { row, band } of pairs.sort((a, b) => a.distance - b.distance)) if (!row[column] && left.delete(band)) row[column] = band;
    for (const band of left) rows.push(chosen.map((_, place) => (place === column ? band : null)));
  });
  return rows.sort((a, b) => hertzOf(lead(a)) - hertzOf(lead(b)));
}

// Each design on the band of this row, if it has it.
const onRow = (chosen, row) => chosen.map((design) => row.find((band) => band?.design_slug === design.design_slug) ?? design);

// All on one band where they can be: that of the `fixed` ones, or else the one that most of them have.
function onLikeBands(chosen, fixed) {
  if (chosen.length < 2 || oneOfEach(chosen).length < chosen.length) return chosen;
  const merit = (row) => row.filter(Boolean).reduce((sum, band) => sum + 10 + 100 * fixed.includes(band) + chosen.includes(band), 0);
  const best = bandRows(chosen).reduce((a, b) => (merit(b) > merit(a) ? b : a));
  return onRow(chosen, best).map((band, index) => (fixed.includes(chosen[index]) ? chosen[index] : band));
}

const inOnePiece = (figures) => figures.map((figure) => figure.replace(/\s/g, "\u00a0")).join("; ");

function bands(chosen, { dataset }) {
  const columns = oneOfEach(chosen);
  const every = columns.flatMap(bandsOf);
  byId("by-band").hidden = columns.length < 2 || every.length === columns.length;
  const gainKey = every.every(({ ground }) => ground === every[0].ground) ? "low_angle_gain" : "perfect_gain";
  const [gain, efficiency] = [gainKey, "efficiency"].map((key) => measures.find((measure) => measure.key === key));
  byId("band-gain").textContent = filled(byId("band-gain").dataset.text, gain.name);

  function cell(band, column, [first]) {
    // Only a revision can be said to have added or dropped a band.
    const isRevision = columns[column].previous === columns[0].design_slug;
    if (!band) return make("td", { class: "r" }, first && isRevision ? make("b", {}, dataset.dropped) : "–");
    const changes = [gain, efficiency].map((measure) => difference(measure, band.figures[measure.key], first?.figures[measure.key])).filter(Boolean);
    const change = first ? inOnePiece(changes) || dataset.same : isRevision ? dataset.new : "";
    const level = band.figures[gainKey] ? `${format(band.figures[gainKey].value, { minimumFractionDigits: 1 })} dBi` : "–";
    const share = band.figures.efficiency?.shown ?? band.shown.efficiency;
    return make("td", { class: "r" }, make("small", {}, band.shown.frequency), inOnePiece([level, share]), make("b", {}, column ? change : ""));
  }

  const rows = bandRows(columns).map((row) => {
    const present = row.filter(Boolean);
    const isShown = present.every((band) => chosen.includes(band));
    const button = make("button", { type: "button", "aria-pressed": isShown }, present[0].edges ? present[0].band : present[0].shown.frequency);
    button.addEventListener("click", () => {
      const place = [...byId("bands").querySelectorAll("button")].indexOf(button);
      choose(onRow(columns, row));
      chosenAnew();
      byId("bands").querySelectorAll("button")[place].focus();
    });
    return [button, row.map(cell)];
  });
  return table(dataset.corner, columns, "r", rows, (design) => design.design_title);
}

// Charts

const label = (x, y, anchor, text, more) => make("text", { x, y, "text-anchor": anchor, ...more }, text);
const curves = (lines) => lines.map((line, index) => make("path", { class: `curve series-${index}`, d: line.length ? path([line]) : "" }));

function ticks(low, high, steps) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / steps));
  const step = decade * [1, 2, 5, 10, 20].find((factor) => steps * factor * decade >= high - low);
  const first = Math.floor(low / step + 1e-9);
  return Array.from({ length: Math.ceil(high / step - 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

function chart(lines, xs, ys, xName, yName) {
  const share = (value, marks) => (value - marks[0]) / (marks.at(-1) - marks[0]);
  const place = ([x, y]) => [48 + 270 * share(x, xs), 194 - 184 * share(y, ys)];
  const grid = [...xs.map((x) => [[x, ys[0]], [x, ys.at(-1)]]), ...ys.map((y) => [[xs[0], y], [xs.at(-1), y]])];
  const text = (tick) => format(tick, { maximumSignificantDigits: 9 });
  const window = { x: 47, y: 9, width: 272, height: 187, viewBox: "47 9 272 187", overflow: "hidden" };
  return [
    make("path", { class: "grid", d: path(grid.map((line) => line.map(place))) }),
    ...xs.map((x) => label(place([x, 0])[0], 208, "middle", text(x))),
    ...ys.map((y) => label(43, place([0, y])[1] + 3.5, "end", text(y))),
    label(183, 225, "middle", xName),
    label(-102, 11, "middle", yName, { transform: "rotate(-90)" }),
    make("svg", window, ...curves(lines.map((line) => line.map(place)))),
  ];
}

function currents(chosen, { dataset }) {
  const reach = Math.max(...chosen.map(({ current }) => current.at(-1)[0]));
  return chart(chosen.map(({ current }) => current), ticks(0, reach, 6), [0, 0.25, 0.5, 0.75, 1], dataset.x, dataset.y);
}

// On one frequency axis where the sweeps overlap, and else each about its own frequency.
function swr(chosen, { dataset }) {
  const swept = chosen.filter((design) => design.swr.length);
  if (!swept.length) return [];
  const hertz = (design, [offset]) => design.figures.frequency.value + offset;
  const overlap = Math.max(...swept.map((each) => hertz(each, each.swr[0]))) < Math.min(...swept.map((each) => hertz(each, each.swr.at(-1))));
  const [unit, size] = swept[0].numbers.frequency < 1e6 ? ["kHz", 1e3] : ["MHz", 1e6];
  const along = (design, point) => (overlap ? hertz(design, point) / size : (100 * point[0]) / design.numbers.frequency);
  const lines = chosen.map((design) => design.swr.map((point) => [along(design, point), point[1]]));
  const xs = lines.flat().map(([x]) => x);
  const worstDip = Math.max(...swept.map((design) => Math.min(...design.swr.map(([, ratio]) => ratio))));
  const ys = [1, ...ticks(1, Math.max(4, 1.5 * worstDip), 6).filter((tick) => tick > 1)];
  return chart(lines, ticks(Math.min(...xs), Math.max(...xs), 6), ys, overlap ? filled(dataset.x, unit) : dataset.offset, dataset.y);
}

const RINGS_DB = [0, 10, 20];
const RANGE_DB = 30;
const sharedGround = (chosen) => (chosen.every(({ ground, patterns }) => patterns.soil && ground === chosen[0].ground) ? "soil" : "perfect");
const cuts = (chosen, name) => chosen.map(({ patterns }) => patterns[sharedGround(chosen)]?.[name] ?? []);

// Each cut has its levels in even steps over `span` degrees, and `towards` gives an angle's direction on the page.
function polar(levels, { centre, radius, span, towards, spoke, name }) {
  const top = Math.ceil(Math.max(...levels.flat()));
  const at = (degrees, out) => towards((degrees * Math.PI) / 180).map((part, axis) => centre[axis] + out * part);
  const out = (level) => radius * Math.max(0, 1 + (level - top) / RANGE_DB);
  const line = (cut) => cut.map((level, index) => at((span * index) / (cut.length - 1), out(level)));
  const spokes = Array.from({ length: span / spoke + 1 }, (_, index) => index * spoke).filter((degrees) => degrees < 360);
  const rings = RINGS_DB.map((down) => line(Array(91).fill(top - down)));
  const ringLabels =
    span < 360
      ? RINGS_DB.map((down) => label(centre[0] + out(top - down), centre[1] + 16, "middle", `${format(top - down)} dBi`))
      : [label(...at(22, radius + 6), "start", `${format(top)} dBi`)];
  return [
    make("path", { class: "grid", fill: "none", d: path([...rings, ...spokes.map((degrees) => [centre, at(degrees, radius)])]) }),
    ...spokes.map((degrees) => label(...at(degrees, radius + 14), "middle", `${name(degrees)}°`, { dy: 3.5 })),
    ...ringLabels,
    ...curves(levels.map(line)),
  ];
}

function elevation(chosen) {
  const levels = cuts(chosen, "elevation");
  if (!levels.flat().length) return [];
  const towards = (angle) => [Math.cos(angle), -Math.sin(angle)];
  return polar(levels, { centre: [165, 162], radius: 138, span: 180, towards, spoke: 30, name: (degrees) => Math.min(degrees, 180 - degrees) });
}

// Left out where every pattern is round.
function azimuth(chosen) {
  const levels = cuts(chosen, "azimuth");
  if (!levels.some((cut) => Math.max(...cut) - Math.min(...cut) > 0.5)) return [];
  const towards = (angle) => [Math.sin(angle), -Math.cos(angle)];
  return polar(levels, { centre: [165, 115], radius: 92, span: 360, towards, spoke: 45, name: (degrees) => degrees });
}

function legend(chosen) {
  const sample = (index) => make("path", { class: `curve series-${index}`, d: "M0,4 28,4" });
  const key = (index) => make("svg", { class: "chart key", viewBox: "0 0 28 8", "aria-hidden": "true" }, sample(index));
  return chosen.map((design, index) => make("div", {}, key(index), fullName(design)));
}

// The page

function show() {
  const chosen = pickers.map(({ value }) => bySlug(value)).filter(Boolean);
  for (const part of document.querySelectorAll("#comparison section, #comparison .review")) part.hidden = !chosen.length;
  document.body.classList.toggle("comparing", chosen.length > 0);
  if (!chosen.length) return chosen;
  for (const [id, draw] of Object.entries({ bands, drawings, standings, inputs, differences, swr, currents, elevation, azimuth, legend })) {
    const element = byId(id);
    if (!element) continue;
    element.replaceChildren(...draw(chosen, element));
    const figure = element.closest("figure");
    if (figure) figure.hidden = !element.children.length;
  }
  for (const note of document.querySelectorAll("[data-ground]")) note.hidden = note.dataset.ground !== sharedGround(chosen);
  return chosen;
}

function choose(chosen) {
  pickers.forEach((picker, index) => (picker.value = chosen[index]?.slug ?? ""));
}

// The address names the band of a multiband design, even its first.
function chosenAnew() {
  if (notice) notice.hidden = true;
  const address = (design) => (design.slug === design.design_slug && bandsOf(design).length > 1 ? `${design.slug}/1` : design.slug);
  history.replaceState(null, "", "?" + new URLSearchParams(show().map((design) => ["d", address(design)])));
}

// Differences are from the first, so the earlier of two revisions goes there.
function withPartner(design) {
  const partner = bySlug(design?.partner);
  return (partner?.design_slug === design?.previous ? [partner, design] : [design, partner]).filter(Boolean);
}

// A design that is gone is not replaced by another, which a reader could take for it.
function start(asked, gone) {
  const found = asked.map(bySlug).filter(Boolean);
  const fixed = asked.filter((slug) => bySlug(slug) && bySlug(slug).design_slug !== slug).map(bySlug);
  if (gone.length || found.length > 1) return onLikeBands(found, fixed);
  return onLikeBands(withPartner(found[0] ?? designs.find(({ previous }) => previous) ?? designs[0]), fixed);
}

const asked = [...new Set(new URLSearchParams(location.search).getAll("d"))].filter(Boolean);
const gone = asked.filter((slug) => !bySlug(slug));
const notice = byId("gone");
if (notice && gone.length) {
  notice.textContent = filled(notice.dataset.text, gone.join(", "));
  notice.hidden = false;
}
for (const picker of pickers) {
  picker.append(...designs.map((design) => new Option(fullName(design), design.slug)));
  picker.addEventListener("change", chosenAnew);
}
choose(start(asked, gone));
byId("comparison").hidden = false;
show();
