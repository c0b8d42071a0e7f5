#let doc = json("document.json")
#let muted = rgb("#57606a")
#let red = rgb("#a50f3c")
#let rule = 0.4pt + rgb("#d0d7de")

#set document(title: doc.title)
#set text(font: "DejaVu Sans", size: 8.5pt)
#set page(paper: doc.paper, margin: (x: 0.7in, y: 0.75in), footer: context text(7pt, muted, grid(
  columns: (1fr, auto), gutter: 1em,
  box(height: 1em, clip: true, doc.title),
  [#doc.footer #h(1em) Page #counter(page).display("1 of 1", both: true)],
)))
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(12pt)
#show heading.where(level: 2): set text(10pt)
#show heading: set block(above: 1.6em, below: 0.9em)
#show math.equation: set text(10pt)

#let formula(node) = {
  let kind = node.first()
  let parts = node.slice(1)
  if kind == "symbol" {
    let (base, below) = parts
    let letter = if base.clusters().len() == 1 { $italic(#base)$ } else { $upright(#base)$ }
    if below == "" { letter } else { math.attach(letter, br: $upright(#below)$) }
  } else if kind == "number" { $upright(#parts.first())$ }
  else if kind == "operator" { math.class("binary", parts.first()) }
  else if kind == "call" { $#math.op(parts.first()) lr((#parts.slice(1).map(formula).join($,$)))$ }
  else {
    let inner = parts.map(formula)
    if kind == "row" { inner.join() }
    else if kind == "fraction" { math.frac(..inner) }
    else if kind == "power" { math.attach(inner.first(), tr: inner.last()) }
    else if kind == "sqrt" { math.sqrt(..inner) }
    else if kind == "abs" { math.abs(..inner) }
    else { $lr((#inner.first()))$ }
  }
}

// A formula wider than its column is shrunk, never clipped.
#let fitted(body) = layout(room => {
  let factor = calc.min(1, room.width / measure(body).width)
  scale(factor * 100%, reflow: true, box(width: measure(body).width + 1pt, body))
})
#let shown(body) = box(inset: (y: 1pt), {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $display(#body)$
})

// Long names may break after an underscore, and any other long word after 64 letters.
#let breakable(words) = words.replace(regex("[^\s]{13,}"), found => {
  found.text.replace(regex("_|[^_]{64}"), part => part.text + "\u{200b}")
})

#let cell(value) = {
  if type(value) == str { return breakable(value) }
  if type(value) == array { return $#formula(value)$ }
  if value.tone == "fail" { text(red, weight: "bold", value.text) } else { breakable(value.text) }
  if value.mark != "" { h(1.5pt) + super(text(muted, value.mark), typographic: false, size: 0.85em) }
}

#let caption(words) = text(7.5pt, muted, weight: "bold", words)

#grid(columns: (1fr, auto), gutter: 1em, align: horizon, text(15pt, weight: "bold", doc.title),
  if doc.logo { image("logo.png", width: 1.8in, height: 0.55in, fit: "contain") })

#for item in doc.blocks {
  if item.kind == "heading" {
    if item.new_page { pagebreak(weak: true) }
    heading(level: item.level, item.text)
  } else if item.kind == "paragraph" {
    if item.tone in ("pass", "fail") {
      let colour = if item.tone == "pass" { rgb("#1f6fae") } else { red }
      block(width: 100%, inset: 7pt, fill: colour.lighten(90%), stroke: (left: 4pt + colour),
        breakable: false, strong(item.text))
    } else if item.tone == "legend" { block(above: 0.6em, text(7.5pt, muted, item.text)) }
    else { block(sticky: true, above: 1em, text(if item.tone == "note" { muted } else { black }, item.text)) }
  } else if item.kind == "contents" {
    pagebreak(weak: true)
    set text(8pt)
    outline(title: text(12pt)[Contents], depth: 2, indent: 1em)
  } else if item.kind == "bullets" {
    block(above: 0.9em, below: 0.55em, sticky: true, strong(item.title))
    text(8pt, list(..item.items))
  } else if item.kind == "table" {
    let count = item.headings.len()
    let words = item.left == count
    set text(7.5pt)
    if item.caption != "" { block(sticky: true, below: 0.3em, caption(item.caption)) }
    block(breakable: item.rows.len() > 12, above: if item.caption == "" { 1em } else { 0.3em }, table(
      columns: if item.headings.last() == "SHA-256" { (1fr, auto) }
        else if words and item.rows.all(row => row.all(c => type(c) == str and c.len() < 42)) { (1fr,) * count }
        else if words { (auto,) * (count - 1) + (1fr,) }
        else { (auto,) * item.left + (1fr,) * (count - item.left) },
      align: (x, _) => horizon + if x < item.left { left } else { right },
      inset: (x: if words { 6pt } else { 4pt }, y: 2.4pt),
      stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { rule }),
      table.header(..item.headings.map(h => text(7pt, strong(breakable(h))))),
      ..item.rows.map(row => row.map(cell)).join(default: ()),
    ))
  } else if item.kind == "image" {
    let file = item.name + if item.name + ".svg" in doc.files { ".svg" } else { ".png" }
    block(width: 100%, breakable: false, align(center, stack(spacing: 3pt,
      image(file, width: item.width * 100%, alt: item.caption), caption(item.caption))))
  } else {
    let symbols = shown($#formula(item.symbol) = #formula(item.formula)$)
    let keyed = shown($= #formula(item.numbers)$)
    let result = box(strong[\= #item.result #item.unit])
    let numbers = [#keyed #result]
    let is-last = item.symbol.at(1) == "adequacy"
    block(breakable: false, sticky: is-last, spacing: 0pt, inset: (y: 2.6pt), stroke: (bottom: rule), grid(
      columns: (1.55in, 1fr), gutter: 6pt, align: horizon,
      text(7.5pt)[#item.name #if item.clause != "" [\ #text(muted, item.clause)]],
      layout(room => {
        if measure([#symbols #numbers]).width < room.width [#symbols #numbers]
        else if measure(numbers).width < room.width { stack(spacing: 5pt, fitted(symbols), numbers) }
        else { stack(spacing: 5pt, fitted(symbols), fitted(keyed), result) }
        if item.remark != "" { block(above: 4pt, text(7.5pt, muted, item.remark)) }
      }),
    ))
  }
}
