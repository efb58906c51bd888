// Holds an output, and what the report says of it, against what the upload dialog saves.

import assert from "node:assert/strict";
import fs from "node:fs";

import { refusals, savedLists, savedShapes } from "./dialog.mjs";
import { THUMBNAIL, mainFilesOf, readItem } from "./item.mjs";
import { loadedBy } from "./model.mjs";
import { allows, findingsOf, has } from "./report.mjs";

// Whoever allows one of these has been told that the dialog may refuse the item.
const REFUSAL_CODES = ["texture-missing", "model-unreadable", "model-unsupported", "model-animated", "too-large", "thumbnail-too-large"];

const LINKED_URN = /^urn:decentraland:[^:]+:collections-thirdparty:/;

const sameBytes = (a, b) => Boolean(a && b && a.equals(b));

// Each way in which a body shape would wear something other than what wearable.json gives it.
export function wrongModels(item) {
  const shapes = savedShapes(item);
  return [...mainFilesOf(item.wearable)].flatMap(([shape, mainFile]) => {
    const saved = shapes.get(shape);
    if (!sameBytes(item.files.get(mainFile), saved.files.get(saved.mainFile))) {
      return [`the ${shape} shape gets ${saved.mainFile ?? "nothing"} in place of ${mainFile}`];
    }
    const [given, got] = [loadedBy(mainFile, item.files), loadedBy(saved.mainFile, saved.files)];
    const lost = [...given].filter(([role, name]) => item.files.has(name) && !sameBytes(item.files.get(name), saved.files.get(got.get(role))));
    const gained = [...got].filter(([role]) => !given.has(role));
    return [
      ...lost.map(([, name]) => `the ${shape} shape does not get ${name}`),
      ...gained.map(([, name]) => `the ${shape} shape gets ${name}, which is not its own`),
    ];
  });
}

// The paths that scene.json or the script spells out, each with the files of the output that may stand there.
// The script is never rewritten, so it knows a moved file by its old path.
function pathsExpected(reported, { scene, files }) {
  const script = files.get(scene.main)?.toString() ?? "";
  const isQuoted = (name) => [..."\"'`"].some((quote) => script.includes(quote + name + quote));
  const isExpected = (name) => name === scene.main || name === scene.menuBarIcon || isQuoted(name);
  const moves = reported.files.filter(({ from, to }) => from && files.has(to));
  const paths = new Set([scene.main, ...files.keys(), ...moves.map(({ from }) => from)].filter(isExpected));
  paths.delete(THUMBNAIL); // the dialog saves it for the item, and for no shape
  return [...paths].map((path) => [path, [path, ...moves.filter(({ from }) => from === path).map(({ to }) => to)]]);
}

function compareScriptPaths(reported, item) {
  const expected = pathsExpected(reported, item);
  for (const [shape, saved] of savedShapes(item)) {
    for (const [path, names] of expected) {
      const isThere = names.some((name) => sameBytes(item.files.get(name), saved.files.get(path)));
      assert(isThere, `after the dialog, the ${shape} shape lacks ${path}, which scene.json or the script names`);
    }
  }
}

const listed = (values) => [...new Set(values)].sort().join(", ");

function forgottenFields(item) {
  const { id, data } = item.wearable;
  if (LINKED_URN.test(id)) return []; // its collection has the bulk dialog
  const isForgotten = ([field, saved]) => [data, ...data.representations].some((owner) => owner[field] && listed(owner[field]) !== listed(saved));
  return Object.entries(savedLists(item)).filter(isForgotten).map(([field]) => field);
}

export async function outputUploads(reported) {
  const item = await readItem(fs.readFileSync(reported.output));
  const reasons = refusals(item);
  assert(reasons.length === 0 || allows(reported, ...REFUSAL_CODES), `the dialog refuses it: ${reasons.join("; ")}`);
  const wrong = wrongModels(item);
  assert(wrong.length === 0, `after the dialog, ${wrong.join("; ")}`);
  if (item.scene && !has(reported, "script-path-lost")) compareScriptPaths(reported, item);
  const forgotten = listed(forgottenFields(item));
  const told = listed(findingsOf(reported, "set-after-upload").map(({ field }) => field ?? "no field"));
  assert(forgotten === told, `the dialog forgets [${forgotten}], but set-after-upload names [${told}]`);
}
