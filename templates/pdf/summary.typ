// The first page of a dossier.
#import "style.typ": *

#let danger = rgb("#a81d1d")
#let safe = rgb("#0a7a5c")

// Each status has a shape of its own, so that it survives a grey printer.
#let sign(status, tone, ground) = box(width: 24pt, height: 24pt, {
  let stroked(..points) = place(curve(
    stroke: (paint: ground, thickness: 2.4pt, cap: "round", join: "round"),
    curve.move(points.pos().first()), ..points.pos().slice(1).map(curve.line),
  ))
  if status == "over" {
    place(polygon(fill: tone, (7pt, 0pt), (17pt, 0pt), (24pt, 7pt), (24pt, 17pt), (17pt, 24pt), (7pt, 24pt), (0pt, 17pt), (0pt, 7pt)))
    stroked((7.5pt, 7.5pt), (16.5pt, 16.5pt))
    stroked((16.5pt, 7.5pt), (7.5pt, 16.5pt))
  } else if status == "caution" {
    place(polygon(fill: tone, (12pt, 0pt), (24pt, 23pt), (0pt, 23pt)))
    stroked((12pt, 8.5pt), (12pt, 14.5pt))
    stroked((12pt, 18.8pt), (12pt, 18.9pt))
  } else {
    place(circle(radius: 12pt, fill: tone))
    stroked((6.5pt, 12.5pt), (10.3pt, 16.3pt), (17.5pt, 8pt))
  }
})

#let verdict(item, breakable) = {
  let is-over = item.status == "over"
  let tone = (over: white, caution: second, met: safe).at(item.status)
  let ground = (over: danger, caution: caution, met: white).at(item.status)
  let sentences = (..item.reasons, item.note).filter(each => each != "").map(breakable)
  block(width: 100%, fill: ground, stroke: 0.8pt + if is-over { danger } else { tone }, inset: (x: 9pt, y: 7pt), radius: 2pt, grid(
    columns: (24pt, 1fr), column-gutter: 9pt, align: horizon,
    sign(item.status, tone, ground),
    {
      block(below: 5pt, text(12pt, tone, weight: 600, item.headline))
      text(if is-over { white } else { ink }, sentences.join(if is-over { linebreak() } else { " " }))
    },
  ))
}

#let cited(fact) = link(label(fact.anchor), fact.name)
#let mark(fact, tone: second) = if fact.mark != "" { [ ] + box(text(6.3pt, tone, weight: 600, tracking: 0.06em, upper(fact.mark))) }
#let described(fact) = {
  if fact.value != "" { text(weight: 600, fact.value) + mark(fact) + h(2pt) + [ ] }
  text(muted, fact.detail)
}
#let title(words, tone: ink) = block(below: 4pt, sticky: true, text(10pt, tone, weight: 600, words))

#let panel(body) = block(width: 100%, fill: tint, inset: (x: 9pt, y: 7pt), radius: 2pt, body)

// Rows of four. The columns share the room that their figures leave, and the figures shrink if there is none.
#let key-figures(facts) = panel(layout(room => {
  let (gutter, rows) = (9pt, facts.chunks(4))
  let shown(fact, size) = box(text(size, accent, weight: 600, fact.value))
  let greatest(size) = rows.first().enumerate().map(((x, _)) => calc.max(..rows.map(row => size(row.at(x)))))
  let widths = greatest(fact => calc.max(measure(shown(fact, 14pt)).width, measure(text(8pt, fact.name)).width))
  let free = room.width - gutter * (widths.len() - 1)
  let factor = calc.min(1, free / widths.sum())
  let spare = free - factor * widths.sum()
  // The spare room goes to the columns whose details lack it.
  let lacks = greatest(fact => measure(text(7.3pt, fact.detail)).width).zip(widths).map(((detail, width)) => calc.clamp((detail - width).pt(), 4, 70))
  let columns = widths.zip(lacks).map(((width, lack)) => factor * width + spare * lack / lacks.sum() + 0.01pt)
  stack(spacing: 8pt, ..rows.map(row => grid(
    columns: columns, column-gutter: gutter, row-gutter: 4pt,
    ..row.map(fact => text(8pt * factor, cited(fact))),
    ..row.map(fact => shown(fact, 14pt * factor)),
    ..row.map(fact => par(leading: 3pt, text(7.3pt, muted, fact.detail) + mark(fact))),
  )))
}))

// A row for each band. A column is as wide as its figures, or as its heading on three lines, and all shrink to fit.
#let figures-by-band(bands) = panel(layout(room => {
  let (gutter, heads) = (5pt, bands.first().rows)
  let width(size, words) = measure(text(size, weight: 600, words)).width
  let widths = (calc.max(..bands.map(band => width(9pt, band.title))),) + heads.enumerate().map(((x, head)) => calc.max(
    width(7.3pt, head.name) / 2.5,
    ..head.name.split(" ").map(word => width(7.3pt, word)),
    ..bands.map(band => width(9pt, band.rows.at(x).value)),
  ))
  let factor = calc.min(1, (room.width - gutter * heads.len()) / widths.sum())
  let spare = (room.width - factor * widths.sum()) / heads.len()
  let cell(fact) = text(accent, weight: 600, box(fact.value)) + if fact.mark != "" { linebreak() + text(6.3pt, second, fact.mark) }
  set text(9pt * factor)
  table(
    columns: widths.map(each => factor * each + 0.01pt), column-gutter: spare - 0.02pt, stroke: none, inset: (x: 0pt, y: 2.8pt),
    align: (x, y) => (if x == 0 { left } else { right }) + if y == 0 { bottom } else { top },
    table.header([], ..heads.map(head => par(leading: 3pt, text(7.3pt * factor, cited(head))))),
    table.hline(stroke: 0.4pt + muted),
    ..bands.map(band => (text(weight: 600, band.title), ..band.rows.map(cell))).flatten(),
  )
}))

#let listing(item, tone: ink, names: auto) = {
  title(item.title, tone: tone)
  grid(
    columns: (names, 1fr), align: top,
    inset: (x, y) => (y: 0.37em, right: if x == 0 { 7pt } else { 0pt }), stroke: (top: 0.4pt + rule),
    ..item.rows.map(fact => (cited(fact), described(fact)).map(grid.cell.with(breakable: false))).flatten(),
  )
}

// A part's bands, in as many columns as fit.
#let by-band(lines) = layout(room => {
  let cells = lines.map(line => text(0.92em, muted, line))
  let widths = cells.map(cell => measure(cell).width + 10pt)
  let count = calc.clamp(calc.floor(room.width / calc.max(..widths)), 1, 5)
  let is-one-uneven-line = count < cells.len() and widths.sum() <= room.width
  grid(columns: if is-one-uneven-line { widths } else { (1fr,) * count }, row-gutter: 3.5pt, ..cells)
})

// In ems, so that smaller type leaves more of the line to the descriptions.
#let (names-width, figures-width) = (9.35em, 8.35em)

// A part's description takes the columns that it leaves empty.
#let part-row(part) = {
  let cell = table.cell.with(breakable: false)
  let stands = if part.rating == "" { () } else { (part.rating + mark(part, tone: danger),) }
  let others = if part.span == "" { stands } else { (part.span, stands.at(0, default: [])) }
  let columns = (cell(colspan: 3 - others.len(), described(part + (mark: ""))), ..others.map(cell))
  let bands = if part.settings.len() > 0 { (cell(colspan: 3, inset: (top: 0.5pt), by-band(part.settings)),) } else { () }
  (cell(rowspan: 1 + bands.len(), cited(part)), ..columns, ..bands, table.hline(stroke: 0.4pt + rule))
}

#let parts-list(item, names: names-width, figures: figures-width) = table(
  columns: (names, 1fr, figures, figures), stroke: none,
  inset: (x, y) => (y: 0.37em, left: 0pt, right: if x < 3 { 6pt } else { 0pt }),
  align: (x, y) => if y == 0 { bottom } else { top },
  table.header(
    text(10pt, weight: 600, item.title), ..item.head.slice(1).map(cell => text(8pt, weight: 600, cell)),
    table.hline(stroke: 0.4pt + rule),
  ),
  ..item.rows.map(part-row).flatten(),
)

#let drawn(figure, width, picture, caption) = if figure != none {
  block(below: 4pt, width: 100%, align(center, box(width: width, picture(figure)))) + block(above: 4pt, caption(figure))
}

// The list of wires goes under the plan where a tall elevation leaves room there, and otherwise under the elevation.
#let sheet(item, picture, caption, scale) = block(width: 100%, breakable: false, layout(room => {
  let gutter = 5mm
  let wide = (room.width - gutter) * scale * 104 / 166
  let narrow = room.width - gutter - wide
  let elevation = drawn(item.drawing, wide, picture, caption)
  let plan = drawn(item.plan, wide * 62 / 104, picture, caption)
  let wires = block(width: 100%, above: 11pt, listing(item.wires))
  let height(pair) = calc.max(measure(pair.first(), width: wide).height, measure(pair.last(), width: narrow).height)
  let beside = (elevation, plan + wires)
  let under = (elevation + wires, plan)
  let is-beside = item.plan == none or height(beside) <= height(under)
  grid(columns: (wide, narrow), column-gutter: gutter, align: horizon, ..if is-beside { beside } else { under })
}))

#let lowest(arrangements) = layout(room => arrangements.sorted(key: each => measure(each, width: room.width).height).first())

// For a crowded page: with the columns that take the fewest lines.
#let close-parts-list(item) = lowest(for names in (names-width, 12em) {
  for figures in (figures-width, 9.4em) { (parts-list(item, names: names, figures: figures),) }
})

// For a crowded page: the two short lists stand side by side under the drawings, or in the place of a plan if there is none.
#let close-sheet(item, picture, caption, scale) = block(width: 100%, breakable: false, layout(room => {
  let gutter = 5mm
  let wide = (room.width - gutter) * scale * 104 / 166
  let elevation = drawn(item.drawing, wide, picture, caption)
  let lists = (item.wires, item.operating).map(listing)
  if item.plan == none {
    return grid(columns: (wide, 1fr), column-gutter: gutter, align: horizon, elevation, stack(spacing: 8pt, ..lists.map(block)))
  }
  let plan = drawn(item.plan, wide * 62 / 104, picture, caption)
  grid(columns: (104fr, 62fr), column-gutter: gutter, align: bottom, elevation, plan)
  let shares = ((1fr, 1fr), (2fr, 3fr), (3fr, 2fr))
  block(above: 10pt, lowest(shares.map(columns => grid(columns: columns, column-gutter: gutter, ..lists))))
}))

// However a layout has given it.
#let margin(side) = {
  let given = if type(page.margin) == dictionary { page.margin.at(side, default: auto) } else { page.margin }
  if given == auto { 25mm } else { (given + 0% + 0pt).length }
}

#let first-page(item, picture, caption, breakable) = {
  set text(8.5pt)
  set par(leading: 0.42em)
  set block(spacing: 7pt)
  verdict(item.verdict, breakable)
  if item.steps.rows.len() > 0 {
    block(width: 100%, stroke: 1.2pt + accent, inset: (x: 9pt, top: 7pt, bottom: 3pt), radius: 2pt, listing(item.steps, tone: accent))
  }
  if item.by_band.len() > 0 { figures-by-band(item.by_band) } else { key-figures(item.key_figures) }
  block(above: 5pt, text(7.8pt, muted, item.rests_on))
  let parts(listed) = if item.parts_list.rows.len() > 0 { block(above: 11pt, listed(item.parts_list)) }
  let open(scale, size) = {
    set text(size)
    sheet(item, picture, caption, scale)
    parts(parts-list)
    block(above: 10pt, listing(item.operating, names: names-width))
  }
  let close(scale, size) = {
    set text(size)
    close-sheet(item, picture, caption, scale)
    parts(close-parts-list)
  }
  // The drawings shrink a little, then the lists, and then the lists close up, if that keeps all on one page.
  context {
    let width = page.width - margin("left") - margin("right")
    let fits(rest) = here().position().y + 9pt + measure(rest, width: width).height + margin("bottom") <= page.height
    let choices = (
      open(100%, 8.5pt), open(90%, 8.5pt), open(80%, 8.5pt), open(80%, 8pt),
      close(80%, 8pt), close(80%, 7.5pt), close(72%, 7.5pt),
    )
    let chosen = choices.find(fits)
    if chosen == none { choices.first() } else { chosen }
  }
}
