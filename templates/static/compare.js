// Puts up to four designs side by side. The choice lives in the address, as ?d=one&d=other.
const { figures, designs } = JSON.parse(document.getElementById("designs").textContent);
const pickers = [...document.querySelectorAll("#comparison select")];
const byId = (id) => document.getElementById(id);
const format = (value, options) => value.toLocaleString(document.documentElement.lang, { useGrouping: false, ...options }).replace("-", "−");
const path = (lines) => lines.map((line) => "M" + line.join(" ")).join("");

// Children that are strings become text nodes, so a title is never read as markup.
function make(tag, attributes, ...children) {
  const drawn = ["svg", "path", "circle", "text"].includes(tag);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const link = (design) => make("a", { href: `../designs/${encodeURIComponent(design.page)}/index.html` }, design.title);

function drawings(chosen) {
  const spans = chosen.map(({ outline }) => outline.flat().map(([x]) => x)).map((xs) => [Math.min(...xs), Math.max(...xs)]);
  const tallest = Math.max(...chosen.flatMap(({ outline }) => outline.flat().map(([, y]) => y)));
  const scale = Math.min(120 / tallest, ...spans.map(([left, right]) => 180 / (right - left)));
  const ground = 8 + scale * tallest;
  return chosen.map((design, index) => {
    const mast = 100 - (scale * (spans[index][0] + spans[index][1])) / 2;
    const place = ([x, y]) => [mast + scale * x, ground - scale * y];
    const picture = make(
      "svg",
      { class: `outline series-${index}`, viewBox: `0 0 200 ${ground + 6}`, role: "img", "aria-label": design.title },
      make("path", { class: "earth", d: `M2,${ground} 198,${ground}` }),
      make("path", { d: path(design.outline.map((line) => line.map(place))) }),
      ...design.coils.map((height) => make("circle", { cx: mast, cy: Math.min(ground - 3, ground - scale * height), r: 2.5 })),
    );
    return make("figure", {}, picture, make("figcaption", {}, link(design), make("br", {}), design.shown.height));
  });
}

function difference(key, value, first) {
  const options = { signDisplay: "exceptZero", maximumFractionDigits: 1 };
  if (key === "gain") return `${format(value - first, options)} dB`;
  if (!first) return "";
  if (value > 3 * first) return `× ${format(value / first, { maximumSignificantDigits: 3 })}`;
  return `${format(100 * (value / first - 1), options)} %`;
}

function table(chosen) {
  const corner = make("th", { scope: "col" }, byId("differences").dataset.corner);
  const head = make("tr", {}, corner, ...chosen.map((design) => make("th", { scope: "col", class: "r" }, link(design))));
  const rows = figures.map(([key, name]) => {
    const cells = chosen.map((design, index) => {
      const change = index ? difference(key, design.numbers[key], chosen[0].numbers[key]) : "";
      return make("td", { class: "r" }, design.shown[key], make("small", {}, change));
    });
    return make("tr", {}, make("th", { scope: "row" }, name), ...cells);
  });
  return [make("thead", {}, head), make("tbody", {}, ...rows)];
}

function currents(chosen) {
  const reach = Math.max(...chosen.map(({ current }) => current.at(-1)[0]));
  const decade = 10 ** Math.floor(Math.log10(reach / 6));
  const step = decade * [1, 2, 5, 10].find((factor) => 6 * factor * decade >= reach);
  const ticks = Array.from({ length: Math.ceil(reach / step) + 1 }, (_, index) => index * step);
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const place = ([along, share]) => [48 + (270 * along) / ticks.at(-1), 194 - 184 * share];
  const label = (x, y, anchor, text, more) => make("text", { x, y, "text-anchor": anchor, ...more }, text);
  const grid = [...ticks.map((x) => [[x, 0], [x, 1]]), ...shares.map((y) => [[0, y], [ticks.at(-1), y]])];
  const { x, y } = byId("currents").dataset;
  return [
    make("path", { class: "grid", d: path(grid.map((line) => line.map(place))) }),
    ...ticks.map((tick) => label(place([tick, 0])[0], 208, "middle", format(tick, { maximumSignificantDigits: 3 }))),
    ...shares.map((share) => label(43, place([0, share])[1] + 3.5, "end", format(share))),
    label(183, 225, "middle", x),
    label(-102, 11, "middle", y, { transform: "rotate(-90)" }),
    ...chosen.map(({ current }, index) => make("path", { class: `curve series-${index}`, d: path([current.map(place)]) })),
  ];
}

function legend(chosen) {
  const sample = (index) => make("path", { class: `curve series-${index}`, d: "M0,4 28,4" });
  const key = (index) => make("svg", { class: "chart key", viewBox: "0 0 28 8", "aria-hidden": "true" }, sample(index));
  return chosen.map((design, index) => make("div", {}, key(index), design.title));
}

function show() {
  const chosen = pickers.map(({ value }) => designs.find(({ slug }) => slug === value)).filter(Boolean);
  for (const section of document.querySelectorAll("#comparison section")) section.hidden = !chosen.length;
  for (const [id, draw] of Object.entries({ drawings, differences: table, currents, legend })) {
    byId(id).replaceChildren(...(chosen.length ? draw(chosen) : []));
  }
  return chosen;
}

const slugs = designs.map(({ slug }) => slug);
const asked = new URLSearchParams(location.search).getAll("d").filter((slug) => slugs.includes(slug));
const first = [...new Set([...asked, ...slugs])].slice(0, Math.max(2, asked.length));
pickers.forEach((picker, index) => {
  picker.append(...designs.map(({ slug, title }) => new Option(title, slug)));
  picker.value = first[index] ?? "";
  picker.addEventListener("change", () => {
    history.replaceState(null, "", "?" + new URLSearchParams(show().map(({ slug }) => ["d", slug])));
  });
});
byId("comparison").hidden = false;
show();
