"use strict";

const PAGE = 200;
const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const allTexts = data.flatMap((packed) => packed.t || []);
const texts = (ids) => ids.map((id) => allTexts[id]);
const rows = (list) => (list || []).map(texts);
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const items = data.sort((a, b) => a.u - b.u).map((packed) => {
  const [source, output, status, label, name, dialect, readiness] = texts(packed.h);
  const findings = rows(packed.n).map(([severity, code, message, fix]) => ({ severity, code, message, fix }));
  const attention = findings.some((finding) => finding.severity !== "note");
  return { packed, source, output, status, label, name, dialect, readiness, findings, attention, words: fold(name + " " + source) };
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

function drawPicture(number) {
  const picture = element(number ? "img" : "span", "thumbnail");
  if (number) pictures.then((all) => Object.assign(picture, { src: all[number], alt: "" }));
  return picture;
}

const drawName = (name, path) => element("span", "", element("span", "name", name), element("span", "path", path));

function drawModel([name, ...cells], named) {
  const model = element("span", "model", named && element("code", "", name));
  for (let i = 0; i < cells.length; i += 2) {
    const [measure, excess] = cells.slice(i, i + 2);
    model.append(" ", excess ? element("strong", "over", measure + " ▲ " + excess) : element("span", "", measure));
  }
  return model;
}

function drawReadiness({ readiness, packed }) {
  const models = rows(packed.m).map((model, _, all) => drawModel(model, all.length > 1));
  const counts = models.length ? models : element("span", "model", "no model is measured");
  return element("span", "readiness", badge(readiness, readiness.replace("-", " ")), element("span", "", counts));
}

function drawItem(item) {
  const urgent = item.findings.filter((finding) => isUrgent(item, finding)).map(drawFinding);
  if (item.packed.m || (item.readiness && item.status !== "failed")) urgent.unshift(drawReadiness(item));
  const node = element("details", "item", element("summary", "",
    drawPicture(item.packed.p),
    drawName(item.name || item.source.split(/[\\/]/).pop(), item.source),
    badge(item.label, item.status),
    urgent.length && element("span", "urgent", urgent)));
  node.addEventListener("toggle", () => node.append(drawBody(item)), { once: true });
  return node;
}

// pager returns a function that fills a list with entries, a page at a time.
function pager(list, more, draw) {
  let entries = [];
  function showMore() {
    const next = entries.slice(list.childElementCount, list.childElementCount + PAGE).map(draw);
    list.append(...next);
    more.hidden = list.childElementCount >= entries.length;
    more.textContent = "Show more (" + (entries.length - list.childElementCount) + " left)";
    return next[0];
  }
  more.addEventListener("click", () => showMore().querySelector("summary, input").focus());
  return (all) => {
    entries = all;
    list.replaceChildren();
    showMore();
  };
}

function searchFor(query) {
  const words = fold(query).split(/\s+/);
  return (entry) => words.every((word) => entry.words.includes(word));
}

const showItems = pager($("items"), $("more"), drawItem);

function filter() {
  const status = $("status").value;
  const code = $("code").value;
  const matches = items.filter(searchFor($("search").value)).filter((item) =>
    (!status || item.status === status || item.readiness === status || (status === "attention" && item.attention)) &&
    (!code || item.findings.some((finding) => finding.code === code)));
  showItems(matches);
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
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target.type !== "search" && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    $("search").focus();
  }
});
filter();
