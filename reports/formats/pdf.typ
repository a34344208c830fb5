// The pages of a report. Everything arrives as JSON and is shown as a string, never evaluated.
#let data = json(bytes(sys.inputs.data))
#let (ink, muted, line: hairline, accent, wash) = (
  data.colours.pairs().map(((name, colour)) => (name, rgb(colour))).to-dict()
)
#let tone(name) = data.tones.at(name).map(rgb)
#let (status-ink, status-wash) = tone(data.status.tone)

#set document(title: data.title, description: data.stamp, keywords: data.status.title)
#set text(font: data.font, size: 9.5pt, fill: ink, lang: "en", region: "gb", overhang: false)
#set par(leading: 0.62em, spacing: 1em, linebreaks: "simple")
#set block(spacing: 10pt)
#set list(marker: text(accent, "•"), spacing: 0.8em, body-indent: 0.7em)
#set page(
  paper: "a4",
  margin: (x: data.margin * 1pt, top: 62pt, bottom: 58pt),
  header: context if counter(page).get().first() > 1 {
    set text(7.5pt, muted)
    data.running_title
    h(1fr)
    text(status-ink, weight: "bold", upper(data.status.title))
  },
  footer: context {
    set text(7.5pt, muted)
    data.stamp
    h(1fr)
    [Page #counter(page).display()]
    if data.is_whole [ of #counter(page).final().first()]
  },
)
#counter(page).update(data.first_page)

#show heading: it => block(
  sticky: true,
  above: (24pt, 18pt).at(it.level - 1, default: 18pt),
  below: (11pt, 9pt).at(it.level - 1, default: 8pt),
  text((15pt, 12pt).at(it.level - 1, default: 10.5pt), accent, it.body),
)

#let aside(words) = text(8pt, muted, words)
#let caption(label, title, words) = {
  set par(leading: 0.55em)
  text(8.5pt, weight: "bold", text(accent, label) + title)
  if words != "" { linebreak() + aside(words) }
}

// It may not fit on a page, where a block that cannot break would lose its end.
#let is-long(words) = words.len() + 100 * words.matches("\n").len() > 1500

#let notice(it) = {
  let (colour, fill) = tone(it.tone)
  let breakable = is-long(it.lines.join("\n", default: ""))
  block(width: 100%, fill: fill, stroke: (left: 2.5pt + colour), inset: 9pt, breakable: breakable, {
    set par(spacing: 0.75em)
    block(sticky: true, below: 0.75em, text(colour, weight: "bold", it.title))
    for line in it.lines { par(line) }
  })
}

#let key-figures(it) = grid(
  columns: (1fr,) * it.figures.len(),
  column-gutter: 7pt,
  inset: 10pt,
  ..it.figures.map(figure => {
    let (colour, fill) = tone(figure.tone)
    let size = if figure.value.clusters().len() > 11 { 13pt } else { 20pt }
    grid.cell(fill: fill, breakable: false, stack(
      spacing: 8pt,
      aside(figure.label),
      text(size, colour, weight: "bold", box(height: 14pt) + figure.value),
      text(8pt, figure.note),
    ))
  }),
)

#let facts(it) = grid(
  columns: (27%, 73%),
  inset: (y: 4.5pt, right: 8pt),
  stroke: (bottom: 0.4pt + hairline),
  ..for (name, value) in it.pairs {
    let cell = grid.cell.with(breakable: is-long(name + value))
    (cell(text(8.5pt, muted, name)), cell(text(8.5pt, value)))
  },
)

#let table-part(it) = {
  let (rows, padding) = (it.rows, data.table_padding * 1pt)
  for at in it.tall_rows { rows.at(at) = rows.at(at).map(table.cell.with(breakable: true)) }
  block(above: 13pt, below: 12pt, breakable: not it.is_short, {
    block(sticky: true, below: 5pt, caption("Table " + str(it.number) + ". ", it.title, it.explanation))
    set text(data.table_size * 1pt)
    set par(leading: 0.5em)
    set table.cell(breakable: false)
    table(
      columns: it.widths.map(width => width * 1pt),
      rows: if it.is_form { (auto, data.form_row * 1pt) } else { auto },
      align: it.figures.map(is-figure => if is-figure { right } else { left }),
      inset: it.gaps.map(gap => (left: padding + gap * 1pt, right: padding, y: 3.5pt)),
      stroke: (rest: none, bottom: 0.4pt + hairline),
      table.header(..it.header.map(title => table.cell(
        align: bottom,
        fill: wash,
        stroke: (top: 0.6pt + muted, bottom: 0.4pt + muted),
        strong(title),
      ))),
      ..rows.flatten(),
    )
  })
}

#let step(it) = block(above: 11pt, {
  block(sticky: it.outcome != "", caption("", it.title, it.explanation))
  if it.outcome != "" { block(above: 5pt, text(8.5pt, it.outcome)) }
})

#let chart(it) = block(above: 14pt, below: 14pt, breakable: false, {
  image(bytes(it.svg), format: "svg", alt: it.title, width: it.width * 1pt)
  block(above: 6pt, caption("Figure " + str(it.number) + ". ", it.title, it.caption))
})

#let section(it) = {
  if it.new_page { pagebreak(weak: true) }
  let words = if it.number == "" { it.title } else { it.number + "\u{2002}" + it.title }
  heading(level: it.level, outlined: it.number != "", bookmarked: true, words)
}

#let shows = (
  Paragraph: it => par(if it.quiet { aside(it.text) } else { it.text }),
  Bullets: it => list(..it.items),
  Notice: notice,
  Facts: facts,
  KeyFigures: key-figures,
  Heading: section,
  Step: step,
  Grid: table-part,
  Figure: chart,
)
#let show-all(items) = for item in items { shows.at(item.kind)(item) }

// Sets the body smaller, at the same width, until it fits on the page.
#let on-one-page(body) = layout(room => {
  let at(zoom) = block(width: room.width / zoom, body)
  let zoom = (1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7).find(zoom => (
    measure(at(zoom)).height * zoom <= room.height
  ))
  if zoom in (none, 1) { body } else {
    let whole = box(height: room.height / zoom, at(zoom))
    place(top + left, scale(zoom * 100%, origin: top + left, reflow: true, whole))
  }
})

#let contents(entries) = {
  heading(outlined: false, bookmarked: true, "Contents")
  context {
    let here = query(heading.where(outlined: true))
    for (index, entry) in entries.enumerate() {
      let target = if data.is_whole { here.at(index).location() }
      let page = if data.is_whole { target.page() } else { entry.page }
      let is-top = entry.level == 1
      let row = grid(
        columns: (if is-top { 20pt } else { 48pt }, 1fr, 28pt),
        pad(left: if is-top { 0pt } else { 20pt }, entry.number),
        entry.title + " " + box(width: 1fr, repeat(text(hairline, "."), gap: 2pt)),
        align(right + bottom, str(page)),
      )
      set text(weight: if is-top { "bold" } else { "regular" })
      block(above: if is-top { 11pt } else { 6.5pt }, below: 0pt, {
        if data.is_whole { link(target, row) } else { row }
      })
    }
  }
}

#if data.front != none {
  on-one-page({
    block(below: 10pt, text(8.5pt, accent, weight: "bold", tracking: 0.6pt, upper(data.genre)))
    block(below: 14pt, text(19pt, weight: "bold", par(leading: 0.45em, data.front.title)))
    notice(data.status)
    show-all(data.front.summary)
  })
  if data.front.contents != () {
    pagebreak()
    contents(data.front.contents)
    pagebreak(weak: true)
  }
}
#show-all(data.items)
