// The dossier's blocks, built from the engine's data with the classes of style.css.
// Every string is set as text, but for the SVG and the MathML that the engine writes and escapes itself.
window.Workbench ??= {};
Workbench.blocks = (() => {
  // Children may be nested in lists, and those that are empty are left out.
  function make(tag, attributes, ...children) {
    const node = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children.flat(Infinity).filter(Boolean));
    return node;
  }

  function markup(source) {
    const template = document.createElement("template");
    template.innerHTML = source;
    return template.content;
  }

  const maths = (mathml) => markup(`<math>${mathml}</math>`);
  const was = (text) => text && make("small", { class: "was" }, text);
  const line = (text) => text && make("span", {}, text);
  const mark = (fact) => fact.mark && [" ", make("small", { class: "basis" }, fact.mark)];

  const rich = (content) =>
    content.map((node) => {
      if (typeof node === "string") return node;
      return node.tag === "maths" ? maths(node.mathml) : make(node.tag, {}, rich(node.children));
    });

  const picture = (item, kind) => item && make("figure", { class: kind }, markup(item.svg), make("figcaption", {}, item.caption));

  const SIGNS = {
    over: '<path d="M7 0h10l7 7v10l-7 7H7l-7-7V7z"/><path d="M7.5 7.5l9 9m0-9l-9 9"/>',
    caution: '<path d="M12 0l12 23H0z"/><path d="M12 8.5v6m0 4.3v.1"/>',
    met: '<circle cx="12" cy="12" r="12"/><path d="M6.5 12.5l3.8 3.8 7.2-8.3"/>',
  };

  function verdict(item) {
    const sign = markup(`<svg width="40" height="40" viewBox="0 0 24 24" role="img">${SIGNS[item.status]}</svg>`);
    sign.firstChild.setAttribute("aria-label", item.label);
    const reasons = make("p", {}, item.reasons.map((reason) => [line(reason), " "]), item.note);
    const words = make("div", {}, make("h3", {}, item.headline), reasons, was(item.before));
    return make("div", { id: "verdict", class: `banner ${item.status}`, "data-status": item.status }, sign, words);
  }

  const warnings = ({ title, items }) =>
    items.length > 0 &&
    make("div", { class: "warnings" }, make("h3", {}, title), make("ul", {}, items.map((item) => make("li", {}, rich(item)))));

  const described = (fact) => [
    make("b", {}, fact.value), " ", was(fact.before.value),
    line(fact.detail), was(fact.before.detail),
    fact.settings.map(line), was(fact.before.settings),
  ];
  const gone = (list) => list.gone && make("p", { class: "gone" }, was(list.gone));

  function facts(list) {
    const row = (fact) => {
      const [value, ...rest] = described(fact);
      return make("div", {}, make("dt", {}, fact.name), make("dd", {}, value, mark(fact), rest));
    };
    return [make("dl", { class: "parts" }, list.rows.map(row)), gone(list)];
  }

  const listing = (list, kind) => list.rows.length > 0 && make("div", { class: kind }, make("h3", {}, list.title), facts(list));

  function partsList(list) {
    const [, , spanHead, ratingHead] = list.head;
    const aspect = (head, text, ...after) => text && make("span", {}, `${head}: ${text}`, after);
    const row = (part) => {
      const span = aspect(spanHead, part.span, " ", was(part.before.span));
      const rating = aspect(ratingHead, part.rating, mark(part), " ", was(part.before.rating));
      return make("div", {}, make("dt", {}, part.name), make("dd", {}, described(part), span, rating));
    };
    const rows = make("dl", { class: "parts" }, list.rows.map(row));
    return (list.rows.length > 0 || list.gone) && make("div", { class: "parts-list" }, make("h3", {}, list.title), rows, gone(list));
  }

  function equation({ symbol, symbols, numbers, result, widest }, before) {
    const side = (pieces, kind) => pieces.length > 0 && make("span", { class: kind }, pieces.map(maths));
    const sides = make("div", {}, side(symbols, "symbols"), side(numbers, "numbers"), side(result ? [result] : [], "result"), was(before));
    return make("div", { class: "equation", tabindex: 0, style: `--widest: ${widest}` }, maths(symbol), sides);
  }

  const note = ({ title, text, mathml, outcome }) =>
    make(
      "div",
      { class: "chapter-note", role: "note" },
      make("p", {}, make("b", {}, title), " ", rich(text)),
      mathml && equation(mathml),
      outcome.length > 0 && make("p", {}, rich(outcome)),
    );

  function step(item, words, earlier) {
    const meanings = item.meanings.map(({ symbol, text, anchor }) => [
      make("dt", {}, maths(symbol.mathml)),
      make("dd", {}, anchor ? make("a", { href: `#${anchor}`, "data-step": anchor }, text) : text),
    ]);
    return make(
      "div",
      { class: "step", id: item.anchor },
      make("span", { class: "number" }, item.number),
      make("p", {}, rich(item.sentence)),
      equation(item.mathml, earlier[item.anchor]),
      item.notes.map(note),
      make("details", {}, make("summary", {}, words.symbols), make("dl", { class: "meanings" }, meanings)),
    );
  }

  function table(item, _words, earlier) {
    const head = item.head.map((cell, index) => make("th", { scope: "col", class: item.align[index] }, rich(cell)));
    const row = ([first, ...others]) => {
      const name = make("th", { scope: "row" }, rich(first));
      const value = name.querySelector("mrow[id]");
      if (earlier[value?.id]) name.append(" ", was(earlier[value.id]));
      return make("tr", {}, name, others.map((cell, index) => make("td", { class: item.align[index + 1] }, rich(cell))));
    };
    const cells = make("table", {}, make("thead", {}, make("tr", {}, head)), make("tbody", {}, item.rows.map(row)));
    const scroll = make("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": item.label }, cells);
    return make("figure", { class: "table" }, make("figcaption", {}, rich(item.caption)), scroll);
  }

  const WORKING = {
    prose: (item) => make("div", { class: "prose" }, rich(item.content)),
    heading: (item) => make("h3", {}, item.text),
    step,
    table,
  };
  const working = (blocks, words, earlier) => blocks.map((block) => WORKING[block.kind](block, words, earlier));

  return { make, was, picture, verdict, warnings, facts, listing, partsList, working };
})();
