// Searches, sorts and filters the index, and keeps the choice in the address. Without it the page lists every design by frequency.
const form = document.getElementById("controls");
const list = document.getElementById("cards");
const cards = [...list.children];
const fields = [...form.querySelectorAll("input, select")];
const usual = (field) => field.options?.[0].value ?? "";

// Without case or accents, and with a unit joined to its number, so that “40 m”, “40m” and “40 metres” are one word.
const plain = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/(\d),(?=\d)/g, "$1.")
    .replace(/(\d)[\s-]*(met(er|re|ro)s?|mtr?s?)\b/g, "$1m")
    .replace(/(\d)[\s-]+(?=(m|ft|[km]?hz)\b)/g, "$1");

// In “the 80 metre band” or “banda de 80 metros”, only the number and its unit are looked for.
const wordsIn = (query) =>
  plain(query)
    .replace(/(?:\b(?:the|la|banda|de|los)\s+)*(\d[\d.]*(?:m|[km]?hz))\b(?:\s+band\b)?/g, "$1")
    .split(/\s+/)
    .filter(Boolean);

// A user's template may give only the first band's figures, on the card itself.
function bandsOf(card) {
  const lists = [...card.querySelectorAll("dl[data-band]")].map((list) => ({ ...list.dataset, list }));
  const names = [card.dataset.band, ...(card.dataset.bands ?? "").split(",")].filter(Boolean);
  return (lists.length ? lists : names.map((band) => ({ ...card.dataset, band }))).map((band) => ({
    ...band,
    text: plain(`${band.band} ${band.frequency / 1e3} kHz ${band.frequency / 1e6} MHz ${band.edges?.startsWith("3500000") ? "75 m" : ""}`),
  }));
}

const bands = new Map(cards.map((card) => [card, bandsOf(card)]));
const wordsOf = (card) => [card.dataset.words ?? "", ...[...card.querySelectorAll("h2, p")].map((part) => part.textContent)].join(" ");
const texts = new Map(cards.map((card) => [card, plain(wordsOf(card))]));

// A number or a single letter must start a word: 30m does not find 630m, nor does B find every “band”.
function holds(text, word) {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  if (/^\d/.test(word)) return new RegExp(`(?<![\\d.])${literal}`).test(text);
  return word.length === 1 ? new RegExp(`(?<![\\p{L}\\d])${literal}`, "u").test(text) : text.includes(word);
}

// Whether a band answers to a word. A frequency finds the bands that agree with all its digits, or else those in its amateur band.
function bandTest(word) {
  const [, whole, decimals = "", prefix] = word.match(/^(\d+)(?:\.(\d+))?([km]?)hz$/) ?? [];
  if (!whole) return (band) => /^\d/.test(word) && holds(band.text, word);
  const unit = { k: 1e3, m: 1e6 }[prefix] ?? 1;
  const readings = [[unit * `${whole}.${decimals}`, unit / 10 ** decimals.length]];
  if (decimals.length === 3 && prefix !== "m") readings.push([unit * (whole + decimals), unit]); // 7,100 kHz
  const agrees = ({ frequency }) => readings.some(([hertz, step]) => frequency - hertz >= -step / 2 && frequency - hertz < 0.999 * step);
  if ([...bands.values()].flat().some(agrees)) return agrees;
  return ({ edges = "" }) => {
    const [low, high] = edges.split(" ");
    return readings.some(([hertz]) => low <= hertz && hertz <= high);
  };
}

// The card takes this band's figures, to show them and to be sorted by them.
function showBand(card, shown) {
  for (const { list } of bands.get(card)) list?.toggleAttribute("hidden", list !== shown.list);
  Object.assign(card.dataset, { frequency: shown.frequency, efficiency: shown.efficiency });
}

function compareOn(card, band) {
  const link = card.querySelector(".to-compare");
  if (!link) return;
  link.dataset.usual ??= link.href;
  link.href = link.dataset.usual;
  if (band?.slug && bands.get(card).length > 1) link.search = new URLSearchParams({ d: band.slug });
}

// A design that does not have the value comes last in either order.
function ordering(key, direction) {
  const alphabetic = (a, b) => (a ?? "").localeCompare(b ?? "", document.documentElement.lang, { numeric: true });
  const compare = ["kind", "title", "date"].includes(key) ? alphabetic : (a, b) => a - b;
  return ({ dataset: a }, { dataset: b }) =>
    Number(!a[key]) - Number(!b[key]) || direction * (compare(a[key], b[key]) || (a.title === b.title && alphabetic(a.revision, b.revision)));
}

function update() {
  const { q, sort, order, band, kind, height, efficiency, count } = form.elements;
  const words = wordsIn(q?.value ?? "").map((word) => ({ word, isOn: bandTest(word) }));
  for (const card of cards) {
    const all = bands.get(card);
    const searchedFor = all.filter((each) => words.some(({ isOn }) => isOn(each)));
    const asked = band.value ? all.filter((each) => each.band === band.value) : searchedFor.length ? searchedFor : all;
    const found = asked.find((each) => !(100 * each.efficiency < efficiency.valueAsNumber));
    card.hidden =
      !found ||
      !words.every(({ word, isOn }) => all.some(isOn) || holds(texts.get(card), word)) ||
      (kind.value !== "" && card.dataset.kind !== kind.value) ||
      Number(card.dataset.height) > height.valueAsNumber;
    if (found) showBand(card, found);
    compareOn(card, asked !== all || found !== all[0] ? found : null);
  }
  list.append(...[...cards].sort(ordering(sort.value, Number(order.value))));
  const shown = cards.filter((card) => !card.hidden).length;
  count.value = `${shown} / ${cards.length}`;
  document.getElementById("nothing")?.toggleAttribute("hidden", shown > 0 || !cards.length);
}

function readAddress() {
  const asked = new URLSearchParams(location.search);
  for (const field of fields) {
    field.value = asked.get(field.name) ?? usual(field);
    if (field.selectedIndex === -1) field.value = usual(field);
  }
  update();
}

function writeAddress() {
  const address = new URL(location.href);
  for (const field of fields) {
    if (field.value === usual(field)) address.searchParams.delete(field.name);
    else address.searchParams.set(field.name, field.value);
  }
  history.replaceState(null, "", address);
}

form.addEventListener("input", update);
form.addEventListener("input", writeAddress);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("pageshow", readAddress);
document.getElementById("search")?.removeAttribute("hidden");
form.hidden = false;
readAddress();
