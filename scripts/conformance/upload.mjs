// Compares an output of convert, and what the report says of it, with what the two sites save.

import assert from "node:assert/strict";
import fs from "node:fs";

import * as creators from "./creators.mjs";
import { compareFindings } from "./findings.mjs";
import { IMAGE, THUMBNAIL, firstMainFile, isVideo, readItem, sameBytes } from "./item.mjs";
import { filesFound } from "./loader.mjs";
import { baseOf, fileMeantBy } from "./model.mjs";
import { has } from "./report.mjs";
import { SITES, wrongModels } from "./sites.mjs";

// The paths that scene.json or the script spells out, each with the files of the output that may stand there.
// The script is never rewritten, so it knows a moved file by its old path.
function pathsExpected(reported, { scene, files }) {
  const script = files.get(scene.main)?.toString() ?? "";
  const isQuoted = (name) => ['"', "'", "`"].some((quote) => script.includes(quote + name + quote));
  const moves = reported.files.filter(({ from, to }) => from && files.has(to));

  const expected = new Map();
  for (const path of [scene.main, ...files.keys(), ...moves.map(({ from }) => from)]) {
    // A site saves these for the item, and for no body shape.
    if (path === THUMBNAIL || isVideo(path)) continue;
    // No archive can keep image.png from the Creators site, so a warning must do. Its companions move with it.
    if ((path === IMAGE || baseOf(path) === IMAGE) && has(reported, "file-displaced", "file-missing")) continue;
    if (path === scene.main || path === scene.menuBarIcon || isQuoted(path)) {
      const newNames = moves.filter(({ from }) => from === path).map(({ to }) => to);
      expected.set(path, [path, ...newNames]);
    }
  }
  return expected;
}

function compareScriptPaths(reported, item, site) {
  const expected = pathsExpected(reported, item);
  for (const [shape, saved] of site.savedShapes(item)) {
    for (const [path, names] of expected) {
      const isThere = names.some((name) => sameBytes(item.files.get(name), saved.files.get(path)));
      assert(isThere, `on ${site.title}, the ${shape} shape lacks ${path}, which scene.json or the script names`);
    }
  }
}

// A site may load a model with the wrong file and not refuse it, so the files that it finds are compared too.
function compareFilesFound(item, site) {
  const mainFile = firstMainFile(item);
  for (const [uri, found] of filesFound(item, site.loader)) {
    const meant = fileMeantBy(uri, mainFile);
    if (!found || !item.files.has(meant)) continue;
    const isRight = sameBytes(item.files.get(found), item.files.get(meant));
    assert(isRight, `on ${site.title}, ${mainFile} loads ${found} in place of ${meant}`);
  }
}

function compareModels(reported, item, site) {
  // A conversion keeps a model that a facial item's script may need, and warns that the Creators site then goes wrong.
  const isWarned = item.scene && !creators.keepsCategory(item) && has(reported, "model-lost");
  if (site === creators && isWarned) return;
  const wrong = wrongModels(item, site);
  assert(wrong.length === 0, wrong.join("; "));
}

export async function outputUploads(reported) {
  const item = await readItem(fs.readFileSync(reported.output));
  compareFindings(reported, item);
  for (const site of SITES) {
    compareModels(reported, item, site);
    compareFilesFound(item, site);
    if (item.scene && !has(reported, "script-path-lost")) compareScriptPaths(reported, item, site);
  }
}
