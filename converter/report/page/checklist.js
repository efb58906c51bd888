"use strict";

// Ticks outlast a reload. A tick's key holds its values, so a task that changes is to do again.
const tickPrefix = "wearable-migrate " + location.pathname + " ";

// A browser may deny a local file its storage, and then ticks last as long as the tab.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const tasks = JSON.parse($("task-data").textContent).map(({ site, name, path, settings, picture }) => {
  const key = tickPrefix + JSON.stringify([site, name, path, settings]);
  const done = Boolean(withStorage((storage) => storage.getItem(key)));
  return { site, name, path, settings, key, done, picture, words: fold(name + " " + path) };
});

// A person uploads to one site, so the list shows one site's tasks at a time.
function tasksOfSite() {
  return tasks.filter((task) => task.site === $("task-site").value);
}

function tick(task, done) {
  task.done = done;
  withStorage((storage) => (done ? storage.setItem(task.key, "done") : storage.removeItem(task.key)));
}

function showProgress() {
  const all = tasksOfSite();
  const done = all.filter((task) => task.done).length;
  $("progress").textContent = done + " of " + all.length + " done on " + $("task-site").value;
  $("untick").disabled = !done;
}

function drawTask(task) {
  const box = Object.assign(element("input"), { type: "checkbox", checked: task.done });
  box.addEventListener("change", () => {
    tick(task, box.checked);
    showProgress();
  });
  const settings = task.settings.flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)]);
  return element("li", "task",
    element("label", "", box, drawPicture(task.picture), drawName(task.name, task.path)),
    element("dl", "", settings));
}

const showTasks = pager($("tasks"), $("more-tasks"), drawTask);

function filterTasks() {
  const found = tasksOfSite()
    .filter(searchFor($("task-search").value))
    .filter((task) => !(task.done && $("hide-done").checked));
  showTasks(found);
  $("no-task").hidden = found.length > 0;
}

$("checklist").addEventListener("toggle", filterTasks, { once: true });
$("task-site").addEventListener("change", () => {
  showProgress();
  filterTasks();
});
$("task-search").addEventListener("input", filterTasks);
$("hide-done").addEventListener("change", filterTasks);
$("untick").addEventListener("click", () => {
  if (!confirm("Clear every tick of this list?")) return;
  for (const task of tasksOfSite()) tick(task, false);
  showProgress();
  filterTasks();
});
showProgress();
