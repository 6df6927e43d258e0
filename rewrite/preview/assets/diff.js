"use strict";
// One file's diff. Its listing (see listing.go) becomes rows, the rows become
// blocks (a change, some context, a fold), and only blocks that show become
// elements. Text goes in through append and textContent, never as markup.

const contextLines = 3, longChange = 10;
const rowsPerBlock = 100; // the browser lays out only the blocks in sight
const keywords = new Set(document.body.dataset.keywords.split(" "));

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// Colouring goes line by line. All that a line needs to know of those above
// it is the comment that it starts in, if any.
const tokenPattern = /\{\$?|\(\*\$?|'[^']*'?|\$[\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?|[a-z_%][\w%]*/gi;

// colour returns the comment left open, and reports each stretch with a colour.
function colour(text, open, report) {
  for (let at = 0, start = 0; ; ) {
    if (open) {
      const closer = open[0] === "{" ? "}" : "*)", end = text.indexOf(closer, at);
      at = end < 0 ? text.length : end + closer.length;
      report?.(start, at, open.endsWith("$") ? "directive" : "comment");
      if (end < 0) return open;
      open = "";
    }
    tokenPattern.lastIndex = at;
    const token = tokenPattern.exec(text);
    if (!token) return "";
    [start, at] = [token.index, tokenPattern.lastIndex];
    if ("{(".includes(token[0][0])) open = token[0];
    else if (!report) continue;
    else if (/^['$\d]/.test(token[0])) report(start, at, "literal");
    else if (keywords.has(token[0].toLowerCase())) report(start, at, "keyword");
    else if (/^object$/i.test(token[0]) && /=\s*$/.test(text.slice(Math.max(0, start - 9), start))) report(start, at, "keyword"); // else a Clascal name
  }
}

// rowsOf returns every line of both sides: {old, new, changed, rules, notes},
// where a side is {line, text, words, open} or undefined.
function rowsOf(listing) {
  const lines = listing.text.split("\n"), rows = [];
  const sides = { old: { rows: [], open: "" }, new: { rows: [], open: "" } };
  const put = (row, name, text, words = []) => {
    const side = sides[name];
    row[name] = { line: side.rows.push(row), text, words, open: side.open };
    side.open = colour(text, side.open);
  };
  const keepUntil = (name, line) => {
    while (sides[name].rows.length + 1 < line) {
      const row = { rules: [], notes: [] }, text = lines[sides.old.rows.length];
      put(row, "old", text);
      put(row, "new", text);
      rows.push(row);
    }
  };
  for (const change of listing.rows ?? []) {
    keepUntil(change.old ? "old" : "new", change.old ?? change.new);
    const row = { changed: true, rules: change.rules ?? [], notes: [] };
    if (change.old) put(row, "old", lines[change.old - 1], change.removed);
    if (change.new) put(row, "new", change.text ?? "", change.added);
    rows.push(row);
  }
  keepUntil("old", lines.length + 1);
  const rowAt = (name, line) => sides[name].rows[line - 1] ?? rows.at(-1);
  for (const note of listing.notes ?? []) rowAt(note.inNew ? "new" : "old", note.line).notes.push(note);
  return { rows, rowAt };
}

// groupChanges gives each run of changed rows one change, with all their rules.
// A long run is cut where its rules change, so that the reasons stay in sight.
function groupChanges(rows) {
  let change = null, length = 0;
  rows.forEach((row, i) => {
    if (!row.changed) return void (change = null);
    if (!change || (length >= longChange && row.rules.length && `${row.rules}` !== `${rows[i - 1].rules}`)) [change, length] = [{ rules: [] }, 0];
    change.rules.push(...row.rules.filter((rule) => !change.rules.includes(rule)));
    row.change = change;
    length++;
  });
}

function sideElement(side, kind) {
  if (!side) return element("div", "side none");
  const made = element("div", `side ${kind}`), { text } = side, indent = text.search(/[^ ]|$/);
  const words = side.words.map((offset) => Math.max(offset, indent)); // a marked indent would outshout the words
  made.dataset.line = side.line;
  made.style.setProperty("--indent", `${Math.min(indent + 2, 24)}ch`); // of its wrapped part
  let at = 0, edge = 0; // at an odd edge we are inside a changed word
  const writeTo = (end, className) => {
    while (at < end) {
      while (words[edge] <= at) edge++;
      const stop = Math.min(end, words[edge] ?? end), classes = edge % 2 ? `${className} word` : className;
      made.append(classes ? element("span", classes, text.slice(at, stop)) : text.slice(at, stop));
      at = stop;
    }
  };
  colour(text, side.open, (start, end, className) => {
    writeTo(start, "");
    writeTo(end, className);
  });
  writeTo(text.length, "");
  return made;
}

// A Diff shows a listing in a container, and knows the stops for the keyboard.
class Diff {
  // options: single (one column), whole (no folds), rule (to filter by), explain(rule) (its element)
  constructor(container, listing, options) {
    Object.assign(this, options, rowsOf(listing), { container, changes: [], hands: [] });
    groupChanges(this.rows);
    this.chooseRows();
    container.classList.toggle("single", this.single);
    container.replaceChildren(this.blocks(this.rows));
  }

  matches(row) {
    return row.change && (!this.rule || row.change.rules.includes(this.rule));
  }

  chooseRows() {
    const { rows } = this, showAround = (i) => {
      for (const row of rows.slice(Math.max(0, i - contextLines), i + contextLines + 1)) row.shown = true;
    };
    rows.forEach((row, i) => {
      row.index = i;
      if (this.matches(row) && this.changes.at(-1)?.change !== row.change) this.changes.push(row);
      if (row.notes.some((note) => note.hand)) this.hands.push(row);
      if (this.whole || this.matches(row) || (!this.rule && row.notes.some((note) => note.severity !== "note"))) showAround(i);
    });
  }

  blocks(rows) {
    const made = document.createDocumentFragment();
    for (let start = 0, end; start < rows.length; start = end) {
      const first = rows[start];
      const joins = (row) => (first.shown ? row.shown && row.change === first.change && end - start < rowsPerBlock : !row.shown);
      for (end = start + 1; end < rows.length && joins(rows[end]); ) end++;
      const some = rows.slice(start, end);
      if (first.shown) made.append(this.block(some));
      else made.append(some.length > contextLines ? this.fold(some) : this.unfolded(some));
    }
    return made;
  }

  block(rows) {
    const { change } = rows[0], made = element("div", change ? "change" : "");
    made.style.setProperty("--rows", rows.length + (change ? 1 : 0));
    for (const row of rows) {
      row.element = element("div", "row", sideElement(row.old, row.changed ? "removed" : ""));
      if (!this.single) row.element.append(sideElement(row.new, row.changed ? "added" : ""));
      made.append(row.element);
      for (const note of row.notes) made.append(element("div", `remark ${note.severity}`, element("span", "tag", note.code), note.message));
    }
    if (change?.rules.length) made.append(element("div", "why", ...change.rules.map(this.explain)));
    return made;
  }

  unfolded(rows) {
    for (const row of rows) row.shown = true;
    return this.blocks(rows);
  }

  fold(rows) {
    const others = rows.some((row) => row.changed);
    const made = element("button", "fold", `⋯ ${others ? `${counted(rows.length, "line")}, with edits by other rules` : counted(rows.length, "unchanged line")}`);
    const heading = rows.findLast((row) => row.old && !row.old.open && /^\s*(procedure|function|methods)\s/i.test(row.old.text));
    if (heading && rows.at(-1) !== this.rows.at(-1)) made.append(element("code", "", heading.old.text.trim()));
    const open = () => made.replaceWith(this.unfolded(rows));
    for (const row of rows) row.unfold = open;
    made.onclick = () => {
      open();
      rows[0].element.tabIndex = -1; // the keyboard carries on from here
      rows[0].element.focus({ preventScroll: true });
    };
    return made;
  }

  // point marks a row, or its whole change, and brings it into view.
  point(row, wholeChange) {
    if (!row.element) row.unfold();
    this.current = row;
    this.container.querySelector(".current")?.classList.remove("current");
    (wholeChange ? row.element.parentNode : row.element).classList.add("current");
    const reveal = () => row.element.scrollIntoView({ block: "center" });
    reveal();
    requestAnimationFrame(() => requestAnimationFrame(() => this.current === row && reveal())); // its neighbours now have their true heights
  }

  // step returns the stop after or before the current row.
  step(stops, forward) {
    const at = this.current?.index ?? -1;
    return forward ? stops.find((row) => row.index > at) : stops.findLast((row) => row.index < at);
  }
}
