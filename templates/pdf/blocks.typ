// One function for each kind of block. Only the "typst" fields are evaluated, and monoreport writes those itself.
#import "style.typ": *
#import "summary.typ" as front: first-page

// A user's text may have a word wider than the page.
#let long-run = regex("\S{32}")
#let breakable(words) = words.replace(long-run, found => found.text + "\u{200b}")

#let maths(source) = eval("$" + source + "$", scope: (cited: (anchor, body) => link(label(anchor), body)))

#let rich(content) = for node in content {
  if type(node) == str { breakable(node) } else if node.tag == "maths" { maths(node.typst) } else {
    let items = node.children.filter(child => type(child) != str)
    let plain(child) = if type(child) == str { breakable(child) } else { child.children.map(plain).join(default: "") }
    if node.tag == "ul" { list(..items.map(item => rich(item.children))) }
    else if node.tag == "ol" { enum(start: node.start, ..items.map(item => rich(item.children))) }
    else if node.tag == "table" {
      let cells = items.map(row => row.children.map(cell => rich((cell,)))).flatten()
      table(columns: calc.max(1, items.first().children.len()), stroke: (x: none, y: 0.4pt + rule), ..cells)
    }
    else if node.tag == "pre" { block(width: 100%, fill: tint, inset: 7pt, raw(plain(node).trim("\n"), block: true)) }
    else if node.tag == "code" { raw(plain(node)) }
    else if node.tag == "br" { linebreak() }
    else if node.tag == "hr" { line(length: 100%, stroke: 0.5pt + rule) }
    else {
      let body = rich(node.children)
      if node.tag == "p" { parbreak() + body + parbreak() }
      else if node.tag in ("strong", "th") { text(weight: 600, body) }
      else if node.tag == "em" { emph(body) }
      else if node.tag == "a" { link(node.href, text(accent, body)) }
      else if node.tag == "h3" { heading(level: 2, bookmarked: false, body) }
      else if node.tag == "blockquote" { block(inset: (left: 9pt, y: 3pt), stroke: (left: 2pt + rule), body) }
      else { body }
    }
  }
}

// One line if it fits; else a line for the symbols and one for the numbers; else every piece is free to wrap.
#let equation(parts, result-colour: accent) = layout(room => {
  let set-piece(source) = maths("display(" + source + ")")
  let symbol = set-piece(parts.symbol)
  let result = if parts.result == "" { none } else { text(result-colour, set-piece(parts.result)) }
  let sides = (parts.symbols, parts.numbers).filter(side => side.len() > 0)
  let whole = sides.map(side => set-piece(side.join()))
  let widths = (symbol, ..whole, result).map(piece => measure(piece).width + 3pt)
  let free = room.width - widths.first()
  // With no leading, a box takes the full height of its formula.
  let boxed(piece) = box({
    set par(leading: 0pt, hanging-indent: 0pt)
    piece
  })
  let joined(..pieces) = pieces.pos().filter(piece => piece != none).map(boxed).join(h(2.8pt, weak: true) + sym.zws)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 7pt, hanging-indent: widths.first())
  if widths.sum() <= room.width { return par(joined(symbol, ..whole, result)) }
  let lines = sides.enumerate().map(((index, side)) => {
    if widths.at(index + 1) <= free { return (whole.at(index),) }
    side.map(set-piece).map(piece => {
      let factor = free / (measure(piece).width + 4pt)
      if factor < 1 { scale(factor * 100%, reflow: true, piece) } else { piece }
    })
  })
  lines.first().insert(0, symbol)
  lines.last().push(result)
  par(lines.map(line => joined(..line)).join(linebreak()))
})

// What the chapter has at a step. It is grey throughout, so that its value is never taken for the step's.
#let note(item) = pad(left: 10pt, block(width: 100%, above: 8pt, stroke: (left: 1.5pt + rule), inset: (left: 8pt, y: 2.5pt), {
  set text(8.8pt, muted)
  set par(leading: 0.5em)
  block(below: 6pt, text(weight: 600, item.title) + [ ] + rich(item.text))
  if item.typst != none { block(above: 6pt, below: 6pt, equation(item.typst, result-colour: muted)) }
  if item.outcome.len() > 0 { block(above: 6pt, rich(item.outcome)) }
}))

// The number is placed in the margin, since a grid would lay the equation out twice.
#let step(item) = [#block(width: 100%, above: 10pt, below: 10pt, breakable: false, inset: (left: 20pt), {
  place(dx: -20pt, text(8pt, muted, baseline: 1pt, item.number))
  if item.sentence.len() > 0 { block(below: 6.5pt, text(9.5pt, rich(item.sentence))) }
  pad(left: 10pt, equation(item.typst))
  item.notes.map(note).join()
})#label(item.anchor)]

#let caption(item) = text(8.8pt)[#text(weight: 600, item.label) #h(3pt) #text(muted, rich(item.caption))]

// The columns for a table's alignments. Those that set a before beside a now line up from one table to the next.
#let column-widths(kinds) = {
  let count = kinds.len()
  let named = (
    lw: (auto, 1fr), lww: (1fr,) * 3, lwwr: (5fr, 5fr, 3fr, 2fr),
    ll: (1fr, 2fr), lll: (auto, 3fr, 2fr), llr: (auto, 1fr, auto), lrl: (auto, 27mm, 1fr),
  )
  if kinds in named { named.at(kinds) }
  else if count > 7 { (1fr,) * count }
  else if count == 2 { (1fr, auto) }
  else if kinds.starts-with("ll") { (auto,) * (count - 1) + (1fr,) }
  else { (auto,) + (1fr,) * (count - 1) }
}

#let data-table(item) = block(above: 14pt, below: 14pt, breakable: item.rows.len() > 12 or ("w" in item.align and item.rows.len() > 5), {
  block(below: 5pt, sticky: true, caption(item))
  set text(9.3pt, number-width: "tabular")
  table(
    columns: column-widths(item.align.slice(0, item.head.len())),
    align: (x, y) => if item.align.at(x) == "r" { right } else { left },
    inset: (x, y) => (y: 4pt, left: if x == 0 { 0pt } else if item.align.at(x) == "r" { 5pt } else { 10pt }, right: 0pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + muted } else { 0.4pt + rule }, top: if y == 1 { 0.6pt + muted }),
    table.header(..item.head.map(cell => text(8.8pt, weight: 600, rich(cell)))),
    ..item.rows.enumerate().map(((index, row)) => row.map(cell => {
      if item.total and index + 1 == item.rows.len() { text(weight: 600, rich(cell)) } else { rich(cell) }
    })).flatten(),
  )
})

#let signatures(item) = block(width: 100%, above: 11pt, breakable: false, stroke: 0.6pt + rule, radius: 2pt, inset: 10pt, {
  let named(words) = text(8pt, muted, rich(words))
  let on-a-line(body) = grid.cell(align: bottom, stroke: (bottom: 0.5pt + muted), inset: (top: 12pt, bottom: 4pt), text(weight: 600, body + hide[.]))
  let signer(row) = grid(
    columns: (5fr, 5fr, 3fr), column-gutter: 14pt,
    ..(row.first(), ..item.head.slice(2)).map(named), ..row.slice(1).map(rich).map(on-a-line),
  )
  stack(spacing: 11pt, ..item.rows.map(signer))
})

#let picture(item) = image(item.svg, width: 100%, alt: item.alt)

#let figures(item) = if not item.in_summary { block(above: 14pt, below: 14pt, breakable: false, if item.figures.len() == 1 {
  let only = item.figures.first()
  grid(columns: (27.8em, 1fr), column-gutter: 9mm, align: bottom, picture(only), pad(bottom: 4pt, caption(only)))
} else {
  grid(columns: (1fr, 1fr), column-gutter: 7mm, row-gutter: 7pt, ..item.figures.map(each => align(bottom, picture(each))), ..item.figures.map(caption))
}) }

#let summary(item) = first-page(item, picture, caption, breakable)

#let banner(item) = {
  set text(8.5pt)
  set par(leading: 0.42em)
  front.verdict(item, breakable)
}

#let warnings(item) = block(width: 100%, above: 8pt, fill: caution, stroke: (left: 2.5pt + second), inset: (x: 8pt, y: 6pt), {
  set par(leading: 0.45em)
  block(below: 5pt, sticky: true, text(9.5pt, second, weight: 600, item.title))
  text(8.5pt, list(..item.items.map(rich)))
})

#let glossary(item) = {
  set text(8.5pt)
  set par(leading: 0.4em)
  let rows = item.meanings.map(meaning => (maths(meaning.symbol.typst), meaning.text))
  grid(columns: (13mm, 1fr) * 2, row-gutter: 4.5pt, column-gutter: (0pt, 5mm, 0pt), ..rows.flatten())
}

#let render(item) = (
  prose: item => rich(item.content),
  heading: item => heading(level: 2, item.text),
  step: step,
  table: item => if item.to_sign { signatures(item) } else { data-table(item) },
  figures: figures,
  summary: summary,
  warnings: item => if item.banner != none { banner(item.banner) } else { warnings(item) },
  glossary: glossary,
).at(item.kind)(item)
