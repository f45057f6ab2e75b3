// The "What if" panel's controls and table. The words come from the dossier's whatif.js, and the figures from whatif-circuit.js.
(() => {
  const data = window.whatIf;
  if (!data) return;
  const { controls, figures, words, start } = data;
  const section = document.querySelector("section#advice") ?? document.querySelector("section#losses");
  if (!section) return;

  // Three digits and a prefix, as text.Quantity writes them.
  const PREFIXES = { "-12": "p", "-9": "n", "-6": "µ", "-3": "m", 0: "", 3: "k", 6: "M" };
  const rounded = (value) => Number(value.toPrecision(3));
  const digits = (value) => String(rounded(value)).replace(".", data.mark).replace("-", "−");
  function quantity(value, unit) {
    if (!Number.isFinite(value)) return "–";
    if (unit === "%") return `${digits(100 * value)}\u00a0%`;
    const size = rounded(value), bare = !size || (size >= ("AW".includes(unit) ? 0.1 : 1) && size < 1000);
    const power = bare ? 0 : 3 * Math.floor(Math.log10(size) / 3 + 1e-12);
    return power in PREFIXES ? `${digits(value / 10 ** power)}\u00a0${PREFIXES[power]}${unit}` : `${digits(value)}\u00a0${unit}`;
  }
  function change(value, before) {
    const ratio = value / before, percent = Math.round(1000 * (ratio - 1)) / 10;
    if (!Number.isFinite(ratio) || !percent) return "";
    return ratio >= 2 || ratio < 0.1 ? `×\u00a0${digits(ratio)}` : `${percent > 0 ? "+" : ""}${digits(percent)}\u00a0%`;
  }

  // Children that are strings become text nodes.
  function make(tag, attributes, ...children) {
    const node = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }

  const values = { ...start }, STEPS = 200;
  const inputs = Object.entries(controls).map(([key, { label, unit, low, high }]) => {
    // A range that starts at zero is square-law, and the others are logarithmic.
    const valueAt = (share) => (low ? low * (high / low) ** share : high * share ** 2);
    const place = (value) => Math.round(STEPS * (low ? Math.log(value / low) / Math.log(high / low) : Math.sqrt(value / high)));
    const name = make("label", { id: `whatif-${key}-label`, for: `whatif-${key}` }, unit ? `${label} (${unit})` : label);
    const box = make("input", { id: `whatif-${key}`, type: "number", min: low, max: high, step: "any", required: "" });
    const slider = make("input", { type: "range", min: 0, max: STEPS, "aria-labelledby": name.id });
    function set(value, source) {
      values[key] = value;
      if (source !== slider) slider.value = place(value);
      slider.setAttribute("aria-valuetext", `${digits(value)} ${unit}`.trim());
      if (source !== box) box.value = value === start[key] ? Number(value.toPrecision(4)) : value;
    }
    slider.addEventListener("input", () => set(+slider.value === place(start[key]) ? start[key] : rounded(valueAt(slider.value / STEPS)), slider));
    const typed = () => (box.valueAsNumber === Number(start[key].toPrecision(4)) ? start[key] : Math.min(Math.max(box.valueAsNumber, low), high));
    box.addEventListener("input", () => box.validity.valid && set(typed(), box));
    box.addEventListener("change", () => set(Number.isNaN(typed()) ? values[key] : typed()));
    return { node: make("div", {}, name, box, slider), reset: () => set(start[key]) };
  });

  const shown = (key, value, openEnded) => (key === "bandwidth" && openEnded ? ">\u00a0" : "") + quantity(value, figures[key].unit);
  const rows = Object.entries(figures).map(([key, { label, value }]) =>
    make("tr", { "data-figure": key }, make("th", { scope: "row" }, label), make("td", {}, shown(key, value, data.openEnded)), make("td", {}), make("td", {})));
  const heads = [words.figure, words.design, words.changed, words.change].map((text) => make("th", { scope: "col" }, text));
  const reset = make("button", { type: "button" }, words.reset), caveat = make("p", { class: "muted" }, words.rough);
  const unmatched = make("p", { class: "muted" }, words.unmatched);
  const panel = make("div", { id: "whatif", class: "whatif", role: "group", "aria-labelledby": "whatif-title" },
    make("h3", { id: "whatif-title" }, words.title),
    make("p", {}, words.lead),
    make("div", { class: "whatif-body" },
      make("div", { class: "whatif-controls" }, ...inputs.map((input) => input.node), reset),
      make("table", {}, make("thead", {}, make("tr", {}, ...heads)), make("tbody", { "aria-live": "polite" }, ...rows))),
    ...data.notes.map((note) => make("p", { class: "muted" }, note)),
    caveat, unmatched);

  function update() {
    const found = data.evaluate(values);
    for (const row of rows) {
      const key = row.dataset.figure;
      row.cells[2].textContent = (found.rough.includes(key) && !Number.isNaN(found[key]) ? "≈\u00a0" : "") + shown(key, found[key], found.openEnded);
      row.cells[3].textContent = key === "bandwidth" && (found.openEnded || data.openEnded) ? "" : change(found[key], figures[key].value);
    }
    unmatched.hidden = !Number.isNaN(found.tuned);
    caveat.hidden = !found.rough.length || !unmatched.hidden;
  }
  function restart() {
    for (const input of inputs) input.reset();
    update();
  }
  for (const event of ["input", "change"]) panel.addEventListener(event, update);
  reset.addEventListener("click", restart);
  restart();
  section.append(panel);
})();
