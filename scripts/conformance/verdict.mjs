// Compares a result of check with the importer and the two sites, in both directions: what we fail is refused,
// and what we accept is not.

import assert from "node:assert/strict";

import { locate } from "./archive.mjs";
import * as creators from "./creators.mjs";
import { compareFindings } from "./findings.mjs";
import { importArchive } from "./importer.mjs";
import { readItem } from "./item.mjs";
import { findingsOf } from "./report.mjs";
import { SITES, refusalsOf, wrongModels } from "./sites.mjs";

// Why the importer makes no wearable of a source, if it makes none.
async function importRefusal({ zip, isFolder }) {
  if (isFolder) return "a folder cannot be uploaded";
  try {
    await importArchive(zip);
    return undefined;
  } catch (error) {
    return `the importer refuses it: ${error.message} ${error.errors ? JSON.stringify(error.errors) : ""}`;
  }
}

function compareModels(reported, item) {
  const wrong = SITES.flatMap((site) => wrongModels(item, site));
  const told = findingsOf(reported, "model-lost");
  if (wrong.length > 0) {
    const isWarned = told.some(({ severity }) => severity === "warning");
    assert(isWarned, `there is no warning model-lost, but ${wrong.join("; ")}`);
  } else if (creators.keepsCategory(item)) {
    // The code also stands for a model that costs a facial item its category.
    assert(told.length === 0, "we say model-lost, but each shape gets its model");
  }
}

export async function verdictHolds(reported) {
  const source = await locate(reported.source);
  const refusal = await importRefusal(source);
  if (reported.status === "failed") {
    const isRefused = refusal || refusalsOf(await readItem(source.zip)).length > 0;
    const errors = reported.findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
    assert(isRefused, `it imports and uploads, though we say: ${errors.join("; ")}`);
    return;
  }

  assert(!refusal, refusal);
  const item = await readItem(source.zip);
  compareFindings(reported, item);
  compareModels(reported, item);
}
