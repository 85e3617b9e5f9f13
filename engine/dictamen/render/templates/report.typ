// Draws the data of views/blocks.py. Strings from it are only ever shown, never evaluated.
#let report = json(bytes(sys.inputs.document))
#let cover = report.cover

#let ink = rgb("#1c2430")
#let muted = rgb("#5b6572")
#let accent = rgb("#17457a")
#let hairline = 0.4pt + rgb("#c9ced6")
#let tints = (good: rgb("#e3f1e4"), warning: rgb("#fdf2d3"), bad: rgb("#f9dedb"), neutral: rgb("#eceff3"), unknown: rgb("#e9e1f5"))
#let strongs = (good: rgb("#1f6b35"), warning: rgb("#8a5a00"), bad: rgb("#a8231b"), neutral: ink, unknown: rgb("#5b3a96"))
#let mono = "DejaVu Sans Mono"

// A long run with no space may break anywhere, rather than leave its cell.
#let breakable(words) = words.replace(regex("[^\s/-]{19,}"), run => run.text.clusters().join("\u{200b}"))

// With `stacked`, a fraction within a fraction keeps its size.
#let formula(element, stacked: false) = {
  let (tag, ..parts) = element
  let inner = formula.with(stacked: stacked)
  if tag == "mrow" { parts.map(inner).join() }
  else if tag == "mfrac" { math.frac(..parts.map(inner).map(if stacked { math.display } else { it => it })) }
  else if tag == "msqrt" { math.sqrt(inner(parts.at(0))) }
  else if tag == "msup" { math.attach(inner(parts.at(0)), tr: formula(parts.at(1))) }
  else if tag == "msub" { math.attach(inner(parts.at(0)), br: formula(parts.at(1))) }
  else if tag == "fenced" { math.lr(symbol(parts.at(0)) + inner(parts.at(2)) + symbol(parts.at(1))) }
  else if tag == "mo" {
    let gap = if parts.at(0) == "·" { h(0.14em) } else { h(0.25em) }
    gap + math.class("normal", symbol(parts.at(0))) + gap
  }
  else if tag == "mi" and parts.at(0).match(regex("^[\p{Latin}α-ω][0-9′*]?$")) != none {
    let (letter, ..rest) = parts.at(0).clusters()
    math.italic(symbol(letter)) + math.class("normal", rest.join(default: ""))
  }
  else { math.class("normal", math.upright(parts.at(0))) }
}

#let inline(part) = {
  if part.is == "Maths" {
    set text(top-edge: "bounds", bottom-edge: "bounds") if part.stacked
    let size = if part.stacked { math.display } else { math.inline }
    part.pieces.map(piece => box(math.equation(size(formula(piece, stacked: part.stacked))))).join("\u{200b}")
  }
  else if part.style == "break" { linebreak() }
  else if part.style == "code" { text(font: mono, size: 0.8em, if part.text.len() > 80 { breakable(part.text) } else { part.text }) }
  else if part.style in tints {
    text(fill: strongs.at(part.style), weight: "bold", {
      text(font: mono, size: 0.9em, report.marks.at(part.style))
      "\u{a0}" + breakable(part.text)
    })
  }
  else {
    let styles = (
      plain: it => it,
      strong: strong,
      aside: text.with(fill: muted, size: 0.92em),
      sub: sub.with(typographic: false, size: 0.72em),
      sup: super.with(typographic: false, size: 0.72em),
    )
    // A unit is not parted at its stroke.
    show regex("(km|m|1|€)?/(h|s|km|día|day|año|year)\b"): box
    styles.at(part.style)(breakable(part.text))
  }
}
#let words(line) = line.map(inline).join()
#let caption(it) = text(size: 9pt, [#text(fill: accent, strong(it.number + ".")) #words(it.caption)])

#let lengthy(line) = line.map(part => part.at("text", default: "").len()).sum(default: 0) > 900

#let draw-table(it) = {
  let headed = it.columns.any(column => column.head.len() > 0)
  if it.number != "" { block(sticky: true, above: 1.4em, below: 0.6em, caption(it)) }
  set text(size: if it.columns.len() > 6 { 8.3pt } else { 9pt })
  set par(justify: false, leading: 0.5em)
  // A table of figures, a line to each row, is read as a whole.
  let figures = it.columns.slice(1).all(column => column.numeric)
  let compact = it.rows.len() <= (if figures { 20 } else { 6 }) and not it.rows.any(row => row.any(lengthy))
  let shared = it.columns.any(column => column.share > 0)
  block(below: 1.3em, breakable: not compact, sticky: not headed, table(
    columns: it.columns.map(c => if c.share > 0 { c.share * 1fr } else if shared { auto } else { 1fr }),
    align: (x, y) => (if it.columns.at(x).numeric { right } else { left }) + (if headed and y == 0 { bottom } else { top }),
    inset: (x: 4pt, y: 3.8pt),
    stroke: (x, y) => (bottom: hairline, top: if y == 0 { 0.7pt + accent }),
    fill: (x, y) => if headed and y == 0 { tints.neutral },
    ..if headed { (table.header(..it.columns.map(column => strong(words(column.head)))),) },
    // A row stays on one page, unless it is so long that it might not fit on any.
    ..it.rows.map(row => row.map(line => table.cell(
      breakable: lengthy(line),
      words(line),
    ))).join(),
  ))
}

#let draw-working(it) = block(width: 100%, above: 0.75em, below: 0.75em, breakable: true, {
  set par(justify: false)
  block(sticky: true, below: 0.65em, stroke: (top: hairline), inset: (top: 0.65em), grid(
    columns: (3fr, 2fr), column-gutter: 1em, align: (left, right),
    text(size: 9.5pt, strong(words(it.title))), text(size: 8.5pt, words(it.citation)),
  ))
  set text(size: 9.5pt)
  show "=\u{a0}": set text(font: "New Computer Modern Math")
  for (position, (lead, line)) in it.rows.enumerate() {
    let holds = position + 1 < it.rows.len() and it.rows.len() < 8
    // A floating figure must not land in the middle of a formula. Only a huge one may break.
    let huge = line.map(part => part.at("pieces", default: ()).len()).sum(default: 0) > 120 or lengthy(line)
    block(above: 0.6em, below: 0.6em, sticky: holds, breakable: huge, pad(left: 1em,
      par(hanging-indent: 2em, leading: 0.65em, if lead.len() > 0 { words(lead) + h(0.6em) } + words(line)),
    ))
  }
})

#let draw-picture(it) = context {
  let picture = image.with(bytes(it.svg), format: "svg", alt: it.title)
  let height = measure(picture()).height
  let whole = block(breakable: false, above: 1.3em, below: 1.3em, width: 100%, {
    align(center, if height > 20cm { picture(height: 20cm) } else { picture() })
    block(above: 0.7em, width: 100%, align(left, caption(it)))
  })
  // A tall one floats, rather than leave half a page blank before it.
  if height > 15cm { place(auto, float: true, whole) } else { whole }
}

#let draw(it) = {
  if it.is == "Heading" {
    // A floating figure stays in its own section.
    place.flush()
    if it.new_page { pagebreak(weak: true) }
    heading(level: it.level, [#it.number#h(0.7em)#breakable(it.text)])
  }
  else if it.is == "Paragraph" { block(sticky: it.leads, above: if it.leads { 1.2em } else { 0.9em }, below: 0.9em, par(words(it.line))) }
  else if it.is == "Bullets" { list(spacing: 0.7em, ..it.lines.map(words)) }
  else if it.is == "Callout" {
    set par(justify: false, spacing: 0.65em)
    block(
      width: 100%, inset: (x: 9pt, y: 7.5pt), above: 0.8em, below: 0.8em, breakable: it.lines.len() > 6 or it.lines.any(lengthy),
      fill: tints.at(it.tone), stroke: (left: 2.5pt + strongs.at(it.tone)),
      par(text(size: 11.5pt, strong(words(it.title)))) + it.lines.map(line => par(words(line))).join(),
    )
  }
  else if it.is == "Table" { draw-table(it) }
  else if it.is == "Picture" { draw-picture(it) }
  else if it.is == "Working" { draw-working(it) }
  else if it.is == "Signatures" {
    set text(size: 9pt)
    let label = text.with(fill: muted, size: 8pt)
    block(breakable: false, table(
      columns: it.roles.map(_ => 1fr), stroke: hairline, inset: 6pt,
      rows: (auto, auto, ..it.blanks.slice(2).map(_ => 1.1cm), 2.6cm),
      fill: (x, y) => if y == 0 { tints.neutral },
      ..it.roles.map(strong),
      ..it.names.map(name => label(it.blanks.first()) + linebreak() + breakable(name) + "\u{a0}"),
      ..it.blanks.slice(1).map(blank => it.roles.map(_ => label(blank))).join(),
    ))
  }
}

#let short(words) = {
  let letters = words.clusters()
  breakable(if letters.len() > 60 { letters.slice(0, 59).join() + "…" } else { words })
}
#let logo(width, height) = if cover != none and cover.logo != none {
  // Typst is handed only text, and an SVG can hold a PNG as text.
  let size = "width='" + str(100 * cover.logo.aspect) + "' height='100'"
  let svg = "<svg xmlns='http://www.w3.org/2000/svg' " + size + "><image " + size + " href='" + cover.logo.uri + "'/></svg>"
  image(bytes(svg), format: "svg", width: calc.min(width, height * cover.logo.aspect), alt: cover.firm)
}

#set document(
  title: report.kind + ": " + report.title,
  author: if cover != none and cover.author != "" { cover.author } else { () },
  date: datetime(..report.day),
)
#if report.attachment != none {
  pdf.attach(
    report.attachment.name, bytes(sys.inputs.attachment),
    relationship: "source", mime-type: "application/json", description: report.attachment.description,
  )
}
#set text(font: ("Libertinus Serif", "New Computer Modern Math", mono), size: 10pt, lang: report.lang, fill: ink, hyphenate: false)
#set par(leading: 0.58em, spacing: 0.9em)
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
#set page(
  paper: "a4",
  margin: (x: 62pt, top: if cover == none { 70pt } else { 84pt }, bottom: 66pt),
  header: context if here().page() > 1 {
    set text(size: 8.5pt, fill: muted)
    block(stroke: (bottom: hairline), inset: (bottom: 5pt), grid(
      columns: (auto, 1fr, 1fr), align: (bottom, left + bottom, right + bottom),
      if cover != none and cover.logo != none { pad(right: 1em, logo(2.4cm, 0.75cm)) },
      pad(right: 1em, if cover != none and cover.firm != "" { short(cover.firm) + linebreak() } + short(report.title)),
      if cover != none and cover.reference != "" { cover.reference + linebreak() } + report.header,
    ))
  },
  footer: context {
    set text(size: 8.5pt, fill: muted)
    grid(columns: (1fr, auto), align: bottom, text(font: mono, size: 6.3pt, report.footer), counter(page).display("1 / 1", both: true))
  },
)
#show heading: set text(fill: accent, size: 10.5pt)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading: set block(above: 1.5em, below: 0.8em)

#if cover != none {
  grid(
    columns: (auto, 1fr), column-gutter: 2em, align: (horizon, right + horizon),
    logo(6cm, 2.2cm), text(size: 12pt, strong(breakable(cover.firm))),
  )
  v(1fr)
}
#block(below: 0.9em, text(fill: accent, size: 10.5pt, tracking: 0.12em, strong(upper(report.kind))))
#block(below: 1em, text(size: 21pt, strong(breakable(report.title))))
#if cover != none and cover.subject != "" { block(above: 1.6em, below: 1.2em, text(size: 15pt, breakable(cover.subject))) }
#block(below: 1.1em, text(size: 12pt, fill: muted, report.subtitle))
#if cover != none { v(1.4fr) }
#report.front.map(draw).join()
#if cover != none { pagebreak() }

#context {
  set text(size: 9pt)
  let entries = query(heading).filter(found => found.level <= report.depth).map(found => link(found.location(), {
    h((found.level - 1) * 1em) + found.body + box(width: 1fr, inset: (x: 3pt), text(fill: muted, repeat(gap: 2pt)[.])) + str(found.location().page())
  }))
  let rows = calc.ceil(entries.len() / 2)
  block(below: 0.7em, sticky: true, text(fill: accent, strong(report.contents)))
  grid(
    columns: (1fr, 1fr), column-gutter: 2.5em, row-gutter: 0.6em,
    ..range(rows).map(row => (entries.at(row), entries.at(row + rows, default: none))).join(),
  )
}
#report.body.map(draw).join()
