// The page around the diff. What it shows is all in the address, as in
// #file=Main.text&line=12&rule=inherited, so links and the Back button work.

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main"), find = byId("find"), ruleFilter = byId("rule");
const editsByRule = JSON.parse(byId("edits-by-rule").textContent);
const reasons = new Map([...ruleFilter.options].map((option) => [option.value, option.dataset.reason]));
const files = [...byId("tree").querySelectorAll("a")].map((link) => ({ ...link.dataset, link, byRule: editsByRule[link.dataset.id] }));
const sidelines = { supplied: "supplied by lisaport", unconverted: "not converted" };

let file = null, diff = null, view = "summary", whole = false;

const address = () => new URLSearchParams(location.hash.slice(1));

function go(parts) {
  if (ruleFilter.value && !("rule" in parts)) parts.rule = ruleFilter.value;
  history.pushState(null, "", `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`);
  show();
}

function show() {
  const at = address(), named = files.find((f) => f.path === at.get("file"));
  ruleFilter.value = reasons.has(at.get("rule")) ? at.get("rule") : "";
  filterTree();
  view = named ? "changes" : ["changes", "renames", "classes"].find((name) => name === at.get("view")) ?? "summary";
  file = named ?? (view === "changes" ? file ?? listed()[0] : file);
  if (!file && view === "changes") view = "summary";
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.ariaCurrent = tab.dataset.view === view ? "page" : null;
    byId(tab.dataset.view).hidden = tab.dataset.view !== view;
  }
  for (const f of files) f.link.ariaCurrent = f === file && view === "changes" ? "page" : null;
  main.scrollTop = 0;
  if (document.activeElement !== ruleFilter) main.focus();
  if (view !== "changes") return byId(at.get("at"))?.scrollIntoView();
  showFile();
  if (at.has("line") || at.has("new")) point(at.has("line") ? diff.rowAt("old", at.get("line")) : diff.rowAt("new", at.get("new")));
}

function explain(rule) {
  const tag = element("a", "tag", rule);
  tag.href = `#${new URLSearchParams({ file: file.path, rule })}`;
  tag.title = "Show only this rule";
  return element("span", "", tag, reasons.get(rule));
}

function showFile() {
  const listing = JSON.parse(byId(`file-${file.id}`).textContent), single = file.kind !== "converted";
  diff = new Diff(byId("diff"), listing, { single, whole: whole || file.kind === "supplied", rule: ruleFilter.value, explain });
  byId("file-name").replaceChildren(file.path, element("span", "", sidelines[file.kind] ?? `→ ${file.newPath.split("/").at(-1)}`));
  byId("position").textContent = single ? "" : counted(diff.changes.length, "change");
  for (let folder = file.link; (folder = folder.parentNode.closest("details")); ) folder.open = true;
  file.link.scrollIntoView({ block: "nearest" });
}

function point(row, wholeChange) {
  diff.point(row, wholeChange);
  if (wholeChange) byId("position").textContent = `${diff.changes.indexOf(row) + 1} of ${counted(diff.changes.length, "change")}`;
}

function filterTree() {
  const rule = ruleFilter.value, wanted = find.value.toLowerCase();
  for (const f of files) {
    const edits = rule ? f.byRule[rule] ?? 0 : Number(f.edits);
    f.link.hidden = (rule && !edits) || !`${f.path}\n${f.newPath}`.toLowerCase().includes(wanted);
    f.link.lastChild.textContent = f.kind === "supplied" ? "new" : edits ? edits.toLocaleString("en") : "";
  }
  for (const folder of byId("tree").querySelectorAll("details")) folder.hidden = !folder.querySelector("a:not([hidden])");
  ruleFilter.classList.toggle("active", rule !== "");
}

const listed = () => files.filter((f) => !f.link.hidden);

// openNext opens the nearest listed file in a direction that passes a test.
function openNext(forward, suits = () => true) {
  const at = view === "changes" ? Number(file.id) : -1, candidates = listed().filter(suits);
  const next = forward ? candidates.find((f) => f.id > at) : candidates.findLast((f) => f.id < at);
  if (next) go({ file: next.path });
  return next;
}

// step moves to the next of a kind of stop, in another file if this has no more.
function step(kind, forward) {
  let row = view === "changes" && diff.step(diff[kind], forward);
  while (!row && openNext(forward, (f) => (kind === "hands" ? f.hand : f.edits) > 0)) row = diff[kind].at(forward ? 0 : -1);
  if (row) point(row, kind === "changes");
}

function toggleWhole() {
  if (view !== "changes") return;
  const at = diff.current?.index;
  byId("unfold").ariaPressed = whole = !whole;
  showFile();
  if (at !== undefined) point(diff.rows[at], diff.changes.includes(diff.rows[at]));
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
}

const actions = new Map(Object.entries({
  j: () => step("changes", true),
  k: () => step("changes", false),
  n: () => openNext(true),
  p: () => openNext(false),
  h: () => step("hands", true),
  e: toggleWhole,
  "/": () => find.select(),
  f: () => ruleFilter.focus(),
  s: () => go({ view: "summary" }),
  r: () => go({ view: "renames" }),
  c: () => go({ view: "classes" }),
  t: toggleTheme,
  "?": () => byId("keys").showModal(),
}));

for (const [id, key] of Object.entries({ next: "j", previous: "k", unfold: "e", theme: "t", "show-keys": "?" })) byId(id).onclick = actions.get(key);

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || byId("keys").open) return;
  if (event.target === find || event.target === ruleFilter) {
    if (event.key === "Enter" && event.target === find && listed().length) go({ file: listed()[0].path });
    else if (event.key === "Escape") main.focus();
  } else if (actions.has(event.key)) {
    event.preventDefault();
    actions.get(event.key)();
  }
});

find.oninput = filterTree;
ruleFilter.onchange = () => {
  filterTree();
  const stays = view === "changes" && !file.link.hidden;
  go({ file: (stays ? file : listed()[0])?.path, rule: ruleFilter.value });
};
byId("tree").onclick = (event) => { // unlike other links, these keep the filter
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go({ file: link.dataset.path });
};
addEventListener("hashchange", show);
show();
