// The results. Each part is current or stale by itself, as the engine's quick answer comes before its full one.
window.Workbench ??= {};
Workbench.results = (element) => {
  const { make, was, picture, verdict, warnings, facts, listing, partsList, working } = Workbench.blocks;
  let words, latest, viewer, chosenBand = 0;
  const openFolds = new Set(["handbook"]);

  // Its note is read before its content, so a screen reader too learns that the content is stale.
  function part(name, isTitleShown) {
    const title = make("h2", { id: `results-${name}` });
    const note = make("p", { class: "state" });
    const body = make("div", { class: "body" });
    const head = make("header", { class: isTitleShown ? "titled" : "" }, title, note);
    const node = make("section", { class: "result-part", "data-part": name, "aria-labelledby": title.id }, head, body);
    let isFilled = false;
    function setState(state) {
      node.dataset.state = state;
      node.setAttribute("aria-busy", state === "pending");
      title.textContent = words?.[name] ?? "";
      const empty = state === "pending" ? words?.pending : words?.unknown;
      note.textContent = state === "current" ? "" : isFilled ? words.stale : (empty ?? "");
    }
    function show(...children) {
      const nodes = children.flat(Infinity).filter(Boolean);
      // What is already in place is left there, so that it keeps the focus.
      for (const child of [...body.children]) if (!nodes.includes(child)) child.remove();
      body.append(...nodes.filter((child) => child.parentNode !== body));
      isFilled = true;
      setState("current");
    }
    return { node, setState, show };
  }

  const parts = {
    verdict: part("verdict", false),
    figures: part("figures", false),
    attention: part("attention", false),
    drawings: part("drawings", false),
    swr: part("swr", true),
    build: part("build", true),
    formulas: part("formulas", true),
  };
  const slowParts = [parts.verdict, parts.attention, parts.build, parts.formulas];
  const sheet = make("div", { class: "results-sheet", hidden: "" }, Object.values(parts).map(({ node }) => node));
  parts.attention.node.hidden = true;
  element.append(sheet);

  const value = (figure) => make("b", { "data-key": figure.key, "data-value": figure.value }, figure.text);
  const change = (figure) =>
    figure.before && make("span", { class: "change" }, figure.change && make("strong", {}, figure.change), " ", was(figure.before));

  // Its likely range comes with the full answer.
  function tile(figure) {
    const doubt = make("span", { class: "doubt", "data-doubt": figure.key });
    return make("div", {}, make("dt", {}, figure.label), make("dd", {}, value(figure), change(figure), doubt, make("span", {}, figure.detail)));
  }

  function row(figure) {
    const name = make("dt", {}, figure.label, figure.detail && make("span", { class: "muted" }, `, ${figure.detail}`));
    return make("div", {}, name, make("dd", {}, value(figure), change(figure)));
  }

  const switches = make("div", { class: "band-switches", role: "group" });
  const scenePlace = make("div", { class: "scene" });
  const elevationPlace = make("div", { class: "side-view" });
  const planPlace = make("div", { class: "top-view" });
  const drawings = make("div", { class: "views" }, elevationPlace, planPlace, scenePlace);

  function chooseBand(number) {
    chosenBand = number;
    for (const node of sheet.querySelectorAll("[data-band]")) node.hidden = Number(node.dataset.band) !== number;
    for (const button of switches.children) button.setAttribute("aria-pressed", Number(button.value) === number);
    const { scene } = latest.bands[number];
    if (viewer) viewer.show(scene);
    else if ((viewer = window.monoreportViewer?.(scene))) scenePlace.append(viewer.figure);
  }

  function showSwitches(bands) {
    const rising = [...bands.entries()].sort(([, a], [, b]) => a.frequency - b.frequency);
    switches.replaceChildren(...rising.map(([number, { name }]) => make("button", { type: "button", value: number }, name)));
    switches.setAttribute("aria-label", words.bands);
    switches.hidden = bands.length === 1;
  }
  switches.addEventListener("click", ({ target }) => target.matches("button") && chooseBand(Number(target.value)));

  function changedInputs(changes) {
    const item = ({ name, before, after }) => make("li", {}, make("code", {}, name), " ", make("span", { class: "muted" }, before), " → ", make("b", {}, after));
    return changes.length > 0 && fold("changes", `${words.changes} (${changes.length})`, () => make("ul", {}, changes.map(item)));
  }

  // Its content is built when it is first open, and it stays as the reader left it from one answer to the next.
  function fold(name, title, content) {
    const node = make("details", { class: "fold", "data-fold": name }, make("summary", {}, title));
    const fill = () => node.open && node.children.length === 1 && node.append(make("div", {}, content()));
    node.open = openFolds.has(name);
    node.addEventListener("toggle", () => {
      if (node.open) openFolds.add(name);
      else openFolds.delete(name);
      fill();
    });
    fill();
    return node;
  }

  function quick(answer) {
    latest = answer;
    words = answer.words;
    const perBand = (build) =>
      answer.bands.map((band, number) => make("div", { "data-band": number }, build(band, answer.figures.filter((figure) => figure.band === number))));
    showSwitches(answer.bands);
    parts.figures.show(
      switches,
      perBand((band, figures) => [
        make("dl", { class: "key-figures" }, figures.filter(({ leads }) => leads).map(tile)),
        make("p", { class: "rests-on" }, band.rests_on),
      ]),
      changedInputs(answer.changes),
    );
    elevationPlace.replaceChildren(picture(answer.drawing.elevation, "elevation"));
    planPlace.replaceChildren(picture(answer.drawing.plan, "from-above") ?? "");
    planPlace.hidden = !answer.drawing.plan;
    parts.drawings.show(drawings);
    parts.swr.show(
      perBand((band, figures) => [
        picture(band.swr, "swr-curve"),
        band.swr_alone && Object.assign(picture(band.swr_alone, "swr-alone"), { hidden: true }),
        make("dl", { class: "other-figures" }, figures.filter(({ leads }) => !leads).map(row)),
      ]),
    );
    chooseBand(chosenBand < answer.bands.length ? chosenBand : 0);
    for (const each of slowParts) each.setState("pending");
    sheet.hidden = false;
  }

  function full(answer) {
    const { steps, wires, parts: toBuy, operating } = answer.build;
    parts.verdict.show(verdict(answer.verdict));
    const urgent = [listing(steps, "to-do"), warnings(answer.warnings)].filter(Boolean);
    parts.attention.show(urgent);
    parts.attention.node.hidden = urgent.length === 0;
    parts.build.show(facts(wires), partsList(toBuy), listing(operating, "operating"));
    parts.formulas.show(answer.formulas.map(({ anchor, title, blocks }) => fold(anchor, title, () => working(blocks, words, answer.earlier_results))));
    for (const node of sheet.querySelectorAll("[data-doubt]")) node.textContent = answer.doubts[node.dataset.doubt] ?? "";
  }

  // The address holds a shared design, so a link to a step must leave it alone.
  sheet.addEventListener("click", (event) => {
    const anchor = event.target.closest("[data-step]")?.dataset.step;
    if (!anchor) return;
    event.preventDefault();
    event.stopPropagation();
    sheet.querySelector(`#${CSS.escape(anchor)}`)?.scrollIntoView({ block: "center" });
  });

  const all = Object.values(parts);
  return {
    quick,
    full,
    // They were another design's.
    clear() {
      if (!latest) return;
      sheet.hidden = true;
      for (const each of slowParts) each.show();
      parts.attention.node.hidden = true;
    },
    stale() {
      for (const each of all) each.setState("pending");
    },
    // Nothing more is coming. With no errors the work was only cancelled, and what is current stays so.
    failed(errors) {
      for (const each of all) if (errors.length || each.node.dataset.state !== "current") each.setState("stopped");
    },
  };
};
