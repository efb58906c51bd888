"use strict";

const PAGE = 200;
const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const texts = (ids) => ids.map((id) => data.texts[id]);
const rows = (list) => (list || []).map(texts);
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const items = data.items.map((packed) => {
  const [source, output, status, label, name, dialect] = texts(packed.h);
  const findings = rows(packed.n).map(([severity, code, message, fix]) => ({ severity, code, message, fix }));
  const attention = findings.some((finding) => finding.severity !== "note");
  return { packed, source, output, status, label, name, dialect, findings, attention, words: fold(name + " " + source) };
});

// Children are appended as nodes or as text, and never parsed as markup.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children.flat()) {
    if (child) node.append(child);
  }
  return node;
}

const badge = (kind, text) => element("span", "badge " + kind, text || kind);

function drawFinding({ severity, code, message, fix }) {
  const advice = fix && element("span", "fix", "Fix: " + fix);
  return element("span", "finding", badge(severity), element("span", "", element("code", "", code), " ", message, advice));
}

function drawManifests(heading, manifests) {
  const figures = rows(manifests).map(([name, ...lines]) =>
    element("figure", "", element("figcaption", "", name), element("pre", "", lines.join("\n"))));
  return element("div", "", element("h3", "", heading), figures.length ? figures : element("p", "quiet", "None."));
}

function drawFields(fields) {
  const row = (tag, cells) => element("tr", "", cells.map((cell) => element(tag, "", cell)));
  return element("table", "", row("th", ["From", "To", "Value"]), fields.map(([from, to, before, after, by]) => {
    const value = before && after && before !== after ? before + " → " + after : after || before;
    return row("td", [from || "(new)", to || "(dropped)", value + (by ? " (set by " + by + ")" : "")]);
  }));
}

const isUrgent = (item, finding) => finding.severity !== "note" || item.status === "skipped";

function drawBody(item) {
  const { packed } = item;
  const section = (heading, content) => (content.length ? [element("h3", "", heading), ...content] : []);
  const facts = [item.dialect && "Dialect: " + item.dialect, item.output && "Output: " + item.output].filter(Boolean);
  const files = rows(packed.f).map(([action, what]) => element("div", "file", badge(action), element("code", "", what)));
  return element("div", "body",
    element("p", "quiet", facts.join(" · ")),
    section("Notes", item.findings.filter((finding) => !isUrgent(item, finding)).map(drawFinding)),
    section("Files", files),
    (packed.b || packed.a) && element("div", "sides", drawManifests("Old", packed.b), packed.a && drawManifests("New", packed.a)),
    section("Fields", packed.v ? [drawFields(rows(packed.v))] : []));
}

// The page works before its pictures are read, and then they are filled in.
const pictures = new Promise((resolve) => {
  document.addEventListener("DOMContentLoaded", () => resolve(JSON.parse($("pictures").textContent)));
});

function drawItem(item) {
  const picture = element(item.packed.p ? "img" : "span", "thumbnail");
  if (item.packed.p) pictures.then((all) => Object.assign(picture, { src: all[item.packed.p], alt: "" }));
  const urgent = item.findings.filter((finding) => isUrgent(item, finding)).map(drawFinding);
  const node = element("details", "item", element("summary", "",
    picture,
    element("span", "", element("span", "name", item.name || item.source.split(/[\\/]/).pop()), element("span", "path", item.source)),
    badge(item.label, item.status),
    urgent.length && element("span", "urgent", urgent)));
  node.addEventListener("toggle", () => node.append(drawBody(item)), { once: true });
  return node;
}

let matches = [];

function showMore() {
  const list = $("items");
  const next = matches.slice(list.childElementCount, list.childElementCount + PAGE).map(drawItem);
  list.append(...next);
  $("more").hidden = list.childElementCount >= matches.length;
  $("more").textContent = "Show more (" + (matches.length - list.childElementCount) + " left)";
  return next[0];
}

function filter() {
  const status = $("status").value;
  const code = $("code").value;
  const words = fold($("search").value).split(/\s+/);
  matches = items.filter((item) =>
    (!status || item.status === status || (status === "attention" && item.attention)) &&
    (!code || item.findings.some((finding) => finding.code === code)) &&
    words.every((word) => item.words.includes(word)));
  $("items").replaceChildren();
  showMore();
  $("shown").textContent = matches.length ? matches.length + " of " + items.length : "No item matches";
  for (const button of document.querySelectorAll("button[aria-pressed]")) {
    button.setAttribute("aria-pressed", button.dataset.status === status || button.dataset.code === code);
  }
}

for (const name of ["status", "code"]) {
  $(name).addEventListener("change", filter);
  for (const button of document.querySelectorAll("button[data-" + name + "]")) {
    button.addEventListener("click", () => {
      const value = $(name).value === button.dataset[name] ? "" : button.dataset[name];
      $("status").value = $("code").value = "";
      $(name).value = value;
      filter();
      $("shown").scrollIntoView({ block: "nearest" });
    });
  }
}
$("search").addEventListener("input", filter);
$("more").addEventListener("click", () => showMore().firstChild.focus());
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== $("search") && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    $("search").focus();
  }
});
filter();
