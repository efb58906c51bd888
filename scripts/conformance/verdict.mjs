// Holds a verdict of check against the importer and the upload dialog, in both directions.

import assert from "node:assert/strict";

import { locate } from "./archive.mjs";
import { refusals } from "./dialog.mjs";
import { importArchive } from "./importer.mjs";
import { readItem } from "./item.mjs";
import { findingsOf } from "./report.mjs";
import { wrongModels } from "./upload.mjs";

// Why the Builder would make no wearable of a source, if so.
async function refusalOf({ zip, isFolder }) {
  if (isFolder) return "the Builder takes no folder";
  try {
    await importArchive(zip);
  } catch (error) {
    return `the importer refuses it: ${error.message} ${error.errors ? JSON.stringify(error.errors) : ""}`;
  }
  const reasons = refusals(await readItem(zip));
  return reasons.length > 0 ? `the dialog refuses it: ${reasons.join("; ")}` : undefined;
}

export async function verdictHolds(reported) {
  const source = await locate(reported.source);
  const refusal = await refusalOf(source);
  if (reported.status === "failed") {
    const errors = reported.findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
    assert(refusal, `it imports and uploads, though we say: ${errors.join("; ")}`);
    return;
  }
  assert(!refusal, refusal);
  const wrong = wrongModels(await readItem(source.zip));
  const told = findingsOf(reported, "model-lost");
  if (wrong.length === 0) assert(told.length === 0, "we say model-lost, but each shape gets its model");
  else assert(told.some(({ severity }) => severity === "warning"), `there is no warning model-lost, but ${wrong.join("; ")}`);
}
