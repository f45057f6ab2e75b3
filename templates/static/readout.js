// Shows a plot's values under the pointer. They are in its data-readout attribute, from dossier/figures/readout.py.
(() => {
  const SNAP = 4; // in the figure's points: how near a marked point takes the pointer

  function make(tag, attributes, ...children) {
    const drawn = ["g", "path", "circle"].includes(tag);
    const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }

  // The decimal places that show a step of this size; fewer than none round to tens or hundreds.
  const placesFor = (step) => Math.min(-Math.floor(Math.log10(Math.abs(step)) + 1e-9), 12);
  const rounded = (value, places) => Math.round(value * 10 ** places) / 10 ** places + 0;
  function format(value, places) {
    const digits = Math.max(places, 0);
    const options = { useGrouping: false, minimumFractionDigits: digits, maximumFractionDigits: digits };
    return rounded(value, places).toLocaleString(document.documentElement.lang || "en", options).replace("-", "−");
  }

  // Between an axis's values and places in the figure.
  function scale({ ends: [start, end], limits, log }) {
    const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
    const [low, high] = limits.map(to);
    return {
      place: (value) => start + ((end - start) * (to(value) - low)) / (high - low),
      value: (place) => from(low + ((high - low) * (place - start)) / (end - start)),
      holds: (place) => (place - start) * (place - end) <= (SNAP / 2) * Math.abs(end - start),
    };
  }

  // A curve may be cut short beyond its axis, so there it is only said to be beyond.
  function row(curve, value, { limits: [low, high] }, places, point) {
    const beyond = (sign, limit) => ({ curve, text: `${sign} ${format(limit, places(limit))}` });
    const slack = 1e-6 * (high - low);
    if (value > high + slack) return beyond(">", high);
    if (value < low - slack) return beyond("<", low);
    return { curve, text: format(value, places(value)), point };
  }

  function cartesian(plot, x, y) {
    const [along, across] = [scale(plot.along), scale(plot.value)];
    const point = (a, b) => (plot.upright ? [b, a] : [a, b]);
    const [pointer, other] = point(x, y);
    if (!along.holds(pointer) || !across.holds(other)) return null;
    const away = (value) => Math.abs(along.place(value) - pointer);
    const marked = plot.curves.flatMap((curve) => (curve.dots ? curve.at : [])).filter((value) => away(value) < SNAP);
    const places = placesFor(along.value(pointer + 1) - along.value(pointer)) + (marked.length ? 1 : 0);
    const [low, high] = plot.along.limits;
    const at = marked.sort((a, b) => away(a) - away(b))[0] ?? rounded(Math.min(Math.max(along.value(pointer), low), high), places);
    const here = along.place(at);

    // Three figures; more on an axis that spans little, and fewer for what is as good as zero.
    const span = plot.value.limits[1] - plot.value.limits[0];
    const figures = (value) => Math.min(Math.max(placesFor(value / 100), placesFor(span / 20)), placesFor(span / 1e4));
    const rows = plot.curves.flatMap((curve) => {
      let value = curve.values[curve.at.indexOf(at)];
      const next = curve.at.findIndex((each) => each > at);
      if (value === undefined && !curve.dots && next > 0) {
        const [a, b] = [next - 1, next].map((index) => [along.place(curve.at[index]), across.place(curve.values[index])]);
        value = across.value(a[1] + ((b[1] - a[1]) * (here - a[0])) / (b[0] - a[0]));
      }
      return value === undefined ? [] : [row(curve, value, plot.value, figures, point(here, across.place(value)))];
    });
    return { at: format(at, places), rows, line: plot.value.ends.map((end) => point(here, end)) };
  }

  // Values are at whole degrees anticlockwise: 181 for elevations, from the right; or 360 for bearings, from the top.
  function polar(plot, x, y) {
    const [[x0, y0], radius, count] = [plot.centre, plot.value.ends[1], plot.curves[0].values.length];
    const degrees = (Math.round((Math.atan2(y0 - y, x - x0) * 180) / Math.PI) + 360) % 360;
    if (degrees >= count || Math.hypot(x - x0, y - y0) > radius + 5 * SNAP) return null;
    const point = (out) => [x0 + out * Math.cos((degrees * Math.PI) / 180), y0 - out * Math.sin((degrees * Math.PI) / 180)];
    const index = count < 360 ? degrees : (degrees + 270) % 360;
    const rows = plot.curves.map((curve) => {
      const value = curve.values[index];
      return row(curve, value, plot.value, () => 1, point(scale(plot.value).place(value)));
    });
    return { at: format(count < 360 ? Math.min(degrees, 180 - degrees) : (360 - index) % 360, 0), rows, line: [plot.centre, point(radius)] };
  }

  const box = make("div", { class: "readout", "aria-hidden": "true" });
  const marks = make("g", { class: "readout-marks" });
  function hide() {
    box.remove();
    marks.remove();
  }

  function show(svg, plot, event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const found = (plot.centre ? polar : cartesian)(plot, x, y);
    if (!found?.rows.length) return hide();
    const dots = found.rows.filter(({ point }) => point);
    marks.replaceChildren(
      make("path", { d: `M${found.line.join(" ")}` }),
      ...dots.map(({ curve, point: [cx, cy] }) => make("circle", { cx, cy, r: 3, style: `fill: ${curve.colour}` })),
    );
    const line = (text, ...name) => make("div", {}, make("span", {}, ...name), make("b", {}, text));
    const key = (curve) => make("i", { style: `background: ${curve.colour}` });
    const named = plot.curves.some(({ name }) => name !== plot.curves[0].name);
    box.replaceChildren(
      line(found.at, plot.along.label),
      ...(named ? [make("p", {}, plot.value.label)] : []),
      ...found.rows.map(({ curve, text }) => line(text, key(curve), named ? curve.name : plot.value.label)),
    );
    svg.append(marks);
    document.body.append(box);
    // Above the pointer, clear of a finger; below it where there is no room.
    const gap = event.pointerType === "touch" ? 44 : 18;
    const [above, widest] = [event.clientY - gap - box.offsetHeight, document.documentElement.clientWidth - box.offsetWidth - 4];
    box.style.left = `${Math.max(4, Math.min(event.clientX + 12, widest))}px`;
    box.style.top = `${above > 4 ? above : event.clientY + gap}px`;
  }

  function makeReadable(holder) {
    const svg = holder.ownerSVGElement;
    if (svg.classList.contains("readable")) return;
    const plot = JSON.parse(holder.dataset.readout);
    plot.curves.forEach((curve, index) => (curve.at ??= plot.curves[index - 1]?.at));
    svg.classList.add("readable");
    for (const type of ["pointerdown", "pointermove"]) svg.addEventListener(type, (event) => show(svg, plot, event));
    // What a finger asked for stays when it is lifted.
    svg.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hide());
  }

  const findPlots = () => document.querySelectorAll("svg [data-readout]").forEach(makeReadable);
  findPlots();
  addEventListener("pointerover", findPlots); // the workbench draws its plots after the page has loaded
  for (const type of ["pointerdown", "pointercancel", "scroll"]) addEventListener(type, hide, true);
  addEventListener("keydown", (event) => event.key === "Escape" && hide());
})();
