#let doc = json("document.json")
#let muted = rgb("#57606a")
#let red = rgb("#a50f3c")
#let rule = 0.4pt + rgb("#d0d7de")
#let text-width = (if doc.paper == "a4" { 210mm } else { 8.5in }) - 1.4in

#set document(title: doc.title)
#set text(font: "DejaVu Sans", size: 8.5pt)
// The start of the words, as much as fits on one line.
#let shortened(words, room) = {
  let letters = words.clusters()
  let count = letters.len()
  while count > 1 and measure(letters.slice(0, count).join()).width > room { count = int(0.9 * count) }
  if count == letters.len() { words } else { letters.slice(0, count - 1).join() + "…" }
}
#set page(paper: doc.paper, margin: (x: 0.7in, y: 0.75in), footer: text(7pt, muted, layout(room => {
  let number = [Page #counter(page).display("1 of 1", both: true)]
  let marks = shortened(doc.footer, 1.8 * room.width)
  let width = calc.min(measure(marks).width + 1pt, 0.7 * room.width)
  grid(columns: (1fr, width, auto), gutter: 1em,
    shortened(doc.title, room.width - width - 1.1in), marks, number)
})))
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

#let shown(body) = box(inset: (y: 1pt), {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $display(#body)$
})

// The parts of a formula, each of which fits the room. A line may break between any two.
#let pieces(node, room, start: [], end: []) = {
  let (kind, ..parts) = node
  let whole = shown($#start #formula(node) #end$)
  if kind in ("symbol", "number", "operator") or measure(whole).width <= room { return (whole,) }
  let enclosed(part, open, close) = pieces(part, room, start: open, end: close)
  if kind == "row" {
    let flat(part) = if part.first() == "row" { part.slice(1).map(flat).join() } else { (part,) }
    let members = flat(node)
    for (number, part) in members.enumerate() {
      if part.first() == "operator" { start = $#start #h(0pt) #formula(part) #h(0.2em)$; continue }
      pieces(part, room, start: start, end: if number + 1 == members.len() { end } else { [] })
      start = []
    }
  } else if kind == "fraction" {
    enclosed(parts.first(), $#start \[$, $\]$) + enclosed(parts.last(), $slash thin \[$, $\] #end$)
  } else if kind == "power" {
    enclosed(parts.first(), start, $#math.attach(sym.zws, tr: formula(parts.last())) #end$)
  } else {
    let (name, members) = if kind == "call" { (parts.first(), parts.slice(1)) }
      else { (if kind == "brackets" { "" } else { kind }, parts) }
    for (number, part) in members.enumerate() {
      enclosed(part, if number == 0 { $#start #math.op(name) \($ } else { [] },
        if number + 1 == members.len() { $\) #end$ } else { $,$ })
    }
  }
}

// A word that is too long for its room may break after a sign, or else between any of its letters.
#let broken(word) = word.replace(regex("[_/.-]|[^_/.-]{6}"), part => part.text + "\u{200b}")
#let breakable(words, longest) = words.replace(regex("[^ ]{" + str(longest + 1) + ",}"), own => broken(own.text))
#let prose(words) = breakable(words, 44)

#let words-of(value) = if type(value) == str { value } else if type(value) == array { "" } else { value.text }
#let cell(value, longest: none) = {
  if type(value) == array { return $#formula(value)$ }
  let words = if longest == none { words-of(value) } else { breakable(words-of(value), longest) }
  if type(value) == str { return words }
  if value.tone == "fail" { text(red, weight: "bold", words) } else { words }
  if value.mark != "" { h(1.5pt) + super(text(muted, value.mark), typographic: false, size: 0.85em) }
}
#let head(words) = text(0.93em, strong(words))

// A column's width with nothing wrapped, with its words whole, and with long ones broken. Only its
// longest entries are measured. A number is never broken.
#let needs(heading, values, is-number) = {
  let longest(texts) = texts.dedup().sorted(key: own => -words-of(own).len()).slice(0, calc.min(texts.dedup().len(), 4))
  let widest(parts) = calc.max(0pt, ..parts.map(own => measure(own).width))
  let heading-words = longest(heading.split(" "))
  let formulas = widest(values.filter(own => type(own) == array).map(cell))
  let entries = longest(values)
  let whole = calc.max(formulas, widest(entries.map(cell)))
  let is-kept = is-number and entries.all(own => words-of(own).len() <= 18)
  let words = if is-kept { whole } else {
    widest(longest(values.map(own => words-of(own).split(" ")).join(default: ())).map(strong))
  }
  let words = calc.max(formulas, calc.min(words, whole), widest(heading-words.map(head)))
  (
    most: calc.max(whole, if is-number { words } else { measure(head(heading)).width }),
    words: words,
    least: calc.max(formulas, if is-kept { whole } else { 0pt }, calc.min(words, 6.5em.to-absolute())),
  )
}

// The widths of a table's columns. Each gets its least, then its words, then its most, and then more.
#let shares(columns, room, left) = {
  let total(key) = columns.map(own => own.at(key)).sum()
  for (low, high) in (("least", "words"), ("words", "most")) {
    if total(high) > room {
      let share = calc.max(room - total(low), 0pt) / calc.max(total(high) - total(low), 0.01pt)
      return columns.map(own => own.at(low) + share * (own.at(high) - own.at(low)))
    }
  }
  let first = if left < columns.len() { left } else { 0 }
  let more = (room - total("most")) / (columns.len() - first)
  columns.enumerate().map(((number, own)) => own.most + if number < first { 0pt } else { more })
}

#let grid-of(item, room) = {
  let count = item.headings.len()
  let inset = if item.left == count { 5pt } else if count > 9 { 2.5pt } else { 4pt }
  let room = room - count * (2 * inset + 0.2pt)
  let columns = range(count).map(x => needs(item.headings.at(x), item.rows.map(row => row.at(x)), x >= item.left))
  let factor = calc.min(1, room / calc.max(columns.map(own => own.least).sum(), 1pt))
  let widths = shares(columns, room / factor, item.left)
  let longest = widths.zip(columns).map(((width, own)) => if width + 0.01pt < own.words { 7 })
  set text(factor * 1em)
  table(
    columns: widths.map(own => factor * own + 2 * inset + 0.2pt),
    align: (x, _) => horizon + if x < item.left { left } else { right },
    inset: (x: inset, y: 2.4pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { rule }),
    table.header(..item.headings.zip(longest).map(((words, most)) => head(cell(words, longest: most)))),
    ..item.rows.map(row => row.zip(longest).map(((value, most)) => cell(value, longest: most))).join(default: ()),
  )
}

#let caption(words) = text(7.5pt, muted, weight: "bold", prose(words))

#grid(columns: (1fr, auto), gutter: 1em, align: horizon, text(15pt, weight: "bold", breakable(doc.title, 22)),
  if doc.logo { image("logo.png", width: 1.8in, height: 0.55in, fit: "contain") })

#let picture(item, share) = align(center, stack(spacing: 3pt,
  image(item.name + if item.name + ".svg" in doc.files { ".svg" } else { ".png" },
    width: share * 100%, alt: item.caption),
  caption(item.caption)))

// Two narrow figures in a row stand side by side.
#let is-narrow(item) = item.kind == "image" and item.width <= 0.5
#let blocks = ()
#for item in doc.blocks {
  if is-narrow(item) and blocks != () and is-narrow(blocks.last()) {
    blocks.last() = (kind: "pair", both: (blocks.last(), item))
  } else { blocks.push(item) }
}

#for item in blocks {
  if item.kind == "heading" {
    if item.new_page { pagebreak(weak: true) }
    heading(level: item.level, prose(item.text))
  } else if item.kind == "paragraph" {
    if item.tone in ("pass", "fail") {
      let colour = if item.tone == "pass" { rgb("#1f6fae") } else { red }
      block(width: 100%, inset: 7pt, fill: colour.lighten(90%), stroke: (left: 4pt + colour),
        breakable: false, strong(prose(item.text)))
    } else if item.tone == "legend" { block(above: 0.6em, text(7.5pt, muted, prose(item.text))) }
    else { block(sticky: item.text.len() < 400, above: 1em, text(if item.tone == "note" { muted } else { black }, prose(item.text))) }
  } else if item.kind == "contents" {
    pagebreak(weak: true)
    set text(8pt)
    outline(title: text(12pt)[Contents], depth: 2, indent: 1em)
  } else if item.kind == "bullets" {
    block(above: 0.9em, below: 0.55em, sticky: true, strong(item.title))
    text(8pt, list(..item.items.map(prose)))
  } else if item.kind == "table" {
    set text(7.5pt)
    let letters = item.rows.map(row => row.map(own => words-of(own).len()).sum()).sum(default: 0)
    if item.caption != "" { block(sticky: true, below: 0.3em, caption(item.caption)) }
    block(breakable: item.rows.len() > 12 or letters > 1500, above: if item.caption == "" { 1em } else { 0.3em },
      context grid-of(item, text-width))
  } else if item.kind == "image" {
    block(width: 100%, breakable: false, picture(item, item.width))
  } else if item.kind == "pair" {
    block(breakable: false, grid(columns: (1fr, 1fr), gutter: 2%, ..item.both.map(own => picture(own, 1))))
  } else {
    let result = box(strong[\= #item.result #item.unit])
    let is-last = item.symbol.at(1) == "adequacy"
    block(breakable: false, sticky: is-last, spacing: 0pt, inset: (y: 2.6pt), stroke: (bottom: rule), grid(
      columns: (1.55in, 1fr), gutter: 6pt, align: horizon,
      text(7.5pt)[#breakable(item.name, 14) #if item.clause != "" [\ #text(muted, breakable(item.clause, 14))]],
      layout(room => {
        let symbols = pieces(item.formula, room.width - 1em.to-absolute(), start: $#formula(item.symbol) = #h(0.2em)$).join([ ])
        let numbers = [#pieces(item.numbers, room.width - 1em.to-absolute(), start: $= #h(0.2em)$).join([ ]) #result]
        set par(hanging-indent: 1em, leading: 5pt, spacing: 5pt)
        if measure([#symbols #numbers]).width < room.width [#symbols #numbers] else { par(symbols); par(numbers) }
        if item.remark != "" { block(above: 4pt, text(7.5pt, muted, item.remark)) }
      }),
    ))
  }
}
