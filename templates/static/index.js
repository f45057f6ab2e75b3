// Sorts and filters the index. Without it the page lists every design by frequency.
const form = document.getElementById("controls");
const list = document.getElementById("cards");
const cards = [...list.children];

function update() {
  const { sort, order, band, kind, height, efficiency, count } = form.elements;
  const key = sort.value;
  const compare = ["kind", "title"].includes(key)
    ? (a, b) => a[key].localeCompare(b[key], document.documentElement.lang, { numeric: true })
    : (a, b) => a[key] - b[key];
  list.append(...[...cards].sort((a, b) => order.value * compare(a.dataset, b.dataset)));
  for (const card of cards) {
    const own = card.dataset;
    card.hidden =
      (band.value !== "" && ![own.band, ...(own.bands ?? "").split(",")].includes(band.value)) ||
      (kind.value !== "" && own.kind !== kind.value) ||
      Number(own.height) > height.valueAsNumber ||
      100 * own.efficiency < efficiency.valueAsNumber;
  }
  count.value = `${cards.filter((card) => !card.hidden).length} / ${cards.length}`;
}

form.addEventListener("input", update);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("pageshow", update);
form.hidden = false;
update();
