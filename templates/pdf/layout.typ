// The page, the title block and the order of things.
#import "style.typ": *
#import "blocks.typ": breakable, render

#let side-margin = 20mm

#let title-block(doc) = block(below: 11pt, {
  text(8.5pt, accent, weight: 600, tracking: 0.09em, upper(doc.kicker))
  block(above: 7pt, below: 8pt, par(leading: 0.4em, text(if doc.title.len() > 90 { 15pt } else { 21pt }, weight: 600, breakable(doc.title))))
  text(11pt, muted, doc.subtitle)
  if doc.byline.len() > 0 {
    block(above: 7pt, text(9pt, doc.byline.map(fact => box[#text(muted, fact.name) #h(2pt) #breakable(fact.value)]).join(h(14pt, weak: true) + sym.zws)))
  }
})

#let contents-list(doc) = block(above: 16pt, breakable: false, {
  let entry(section) = (
    text(accent, str(section.number)),
    context link(label(section.anchor), {
      section.title + h(3pt) + box(width: 1fr, text(muted, repeat(gap: 2pt)[.])) + h(3pt)
      text(muted, str(locate(label(section.anchor)).page()))
    }),
  )
  set text(9pt)
  set par(leading: 0.55em)
  text(8.5pt, accent, weight: 600, tracking: 0.09em, upper(doc.labels.contents))
  let columns = doc.sections.chunks(calc.ceil(doc.sections.len() / 3))
  block(above: 8pt, grid(columns: (1fr,) * 3, column-gutter: 22pt, ..columns.map(part => grid(
    columns: (15pt, 1fr), row-gutter: 0.55em, ..part.map(entry).flatten(),
  ))))
})

#let running-head(doc) = context if here().page() > 1 {
  let sections = query(heading.where(level: 1))
  let first-here = sections.find(each => each.location().page() == here().page() and each.location().position().y < 32mm)
  let current = if first-here != none { first-here } else { sections.filter(each => each.location().page() < here().page()).at(-1, default: none) }
  let letters = doc.title.clusters()
  set text(8.5pt, muted)
  if letters.len() > 64 { letters.slice(0, 62).join() + "…" } else { doc.title }
  h(1fr)
  if current != none { current.body }
}

// A section's opening words stay with what they introduce.
#let set-blocks(blocks) = blocks.enumerate().map(((index, item)) => {
  let opening = index == 0 and item.kind == "prose" and blocks.len() > 1
  if opening { block(sticky: true, breakable: false, render(item)) } else { render(item) }
})

#let is-to-sign(section) = section.blocks.any(item => item.kind == "table" and item.to_sign)

// A user's notes are one block, however long they are.
#let by-paragraph(item) = {
  let is-paragraph(node) = type(node) != str and node.tag == "p"
  if item.kind != "prose" or not item.content.any(is-paragraph) { return (item,) }
  item.content.filter(node => type(node) != str or node.trim() != "").map(node => item + (content: (node,)))
}

// Nobody should sign a page that has nothing else on it, so as much of this section's end as takes a third of a page goes with the signatures.
#let leading-to-signatures(blocks) = context {
  let pieces = set-blocks(blocks)
  let is-short(start) = measure(pieces.slice(start).join(), width: page.width - 2 * side-margin).height <= page.height / 3
  let start = pieces.len() - 1
  while start > 0 and is-short(start - 1) { start -= 1 }
  pieces.slice(0, start).join()
  set block(sticky: true)
  for (item, piece) in blocks.zip(pieces).slice(start) {
    if item.kind == "prose" { block(breakable: not is-short(start), piece) } else { piece }
  }
}

#let report(doc, contents: true) = {
  set document(title: doc.title, author: if doc.author == "" { () } else { doc.author }, description: doc.subtitle, date: none)
  set text(if doc.compact { 9.3pt } else { 10pt }, ink, font: text-font, lang: doc.language)
  set par(leading: 0.6em, spacing: 0.95em)
  set page(
    paper: doc.paper,
    margin: (x: side-margin, top: 22mm, bottom: 20mm),
    background: context if here().page() == 1 { place(top, rect(width: 100%, height: 5mm, fill: accent)) },
    header: running-head(doc),
    footer: context text(8.5pt, muted)[#doc.labels.made #h(1fr) #counter(page).display("1 / 1", both: true)],
  )
  show math.equation: set text(font: maths-font)
  show raw: set text(font: code-font)
  set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { str(numbers.pos().first()) })
  show heading.where(level: 1): it => block(
    width: 100%, above: if doc.compact { 16pt } else { 22pt }, below: 10pt, sticky: true, inset: (bottom: 6pt), stroke: (bottom: 0.8pt + ink),
    text(13.5pt, weight: 600)[#text(accent, counter(heading).display()) #h(5pt) #it.body],
  )
  show heading.where(level: 2): it => block(above: 16pt, below: 8pt, sticky: true, text(11pt, weight: 600, it.body))

  // The first page has no running head to leave room for.
  v(-8mm)
  title-block(doc)
  for (section, next) in doc.sections.zip(doc.sections.slice(1) + (none,)) {
    let title = [#heading(level: 1, section.title)#label(section.anchor)]
    let is-first-page = section.number == 1 and section.blocks.any(item => item.kind == "summary")
    // A compact report has too few pages to need one.
    let has-contents = contents and not doc.compact and section.number == 1 and doc.sections.len() > 2
    let blocks = section.blocks.slice(section.lead)
    section.blocks.slice(0, section.lead).map(render).join()
    if has-contents and not is-first-page { contents-list(doc) }
    // The verdict stands in place of the summary's heading.
    if is-first-page { place(hide(title)) } else { title }
    let is-before-signatures = next != none and is-to-sign(next) and not is-first-page and blocks.len() > 0
    if is-before-signatures { leading-to-signatures(blocks.map(by-paragraph).flatten()) } else { set-blocks(blocks).join() }
    if has-contents and is-first-page { contents-list(doc) }
  }
}
