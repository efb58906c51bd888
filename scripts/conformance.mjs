// Holds a JSON report of wearable-migrate against the platform: its own importer and content validator,
// and the rules of its upload dialog.
//
//   node scripts/conformance.mjs REPORT.json                    of convert: each output imports and uploads, as reported
//   node scripts/conformance.mjs REPORT.json --entity           of convert --target entity: each output validates
//   node scripts/conformance.mjs REPORT.json --check            of check: current items are taken, failed ones are refused
//   node scripts/conformance.mjs REPORT.json --publish          of convert --publish: size, thumbnail and models are checked rightly
//   node scripts/conformance.mjs REPORT.json --publish --check  of check --publish: the same, for sources that are ZIPs
//   node scripts/conformance.mjs REPORT.json --repair           of convert --repair: each repaired model reads as before
//
// Run it in the folder where the report was made, after npm ci --ignore-scripts in scripts/.

import fs from "node:fs";
import { parseArgs } from "node:util";

import { locate } from "./conformance/archive.mjs";
import { outputValidates } from "./conformance/entity.mjs";
import { outputImports } from "./conformance/importer.mjs";
import { outputUploads } from "./conformance/upload.mjs";
import { verdictHolds } from "./conformance/verdict.mjs";

async function outputHolds(reported) {
  await outputImports(reported);
  await outputUploads(reported);
}

// The items that a mode looks at, and the check that each must pass.
async function modeFor({ entity, check, publish, repair }) {
  const isTaken = ({ status }) => status === "converted" || status === "current";
  if (repair) {
    const { repairedModels, repairsHold } = await import("./conformance/repair.mjs"); // its readers are slow to load
    return { looksAt: (reported) => isTaken(reported) && repairedModels(reported).length > 0, verify: repairsHold };
  }
  if (publish) {
    const { publishingAgrees } = await import("./conformance/publishing.mjs"); // no other mode needs its native library
    const pathOf = (reported) => (check ? reported.source : reported.output);
    return {
      looksAt: async (reported) => isTaken(reported) && !(await locate(pathOf(reported))).isFolder,
      verify: async (reported) => publishingAgrees(reported, (await locate(pathOf(reported))).zip),
    };
  }
  if (check) return { looksAt: ({ status }) => status === "current" || status === "failed", verify: verdictHolds };
  return { looksAt: isTaken, verify: entity ? outputValidates : outputHolds };
}

const options = { entity: { type: "boolean" }, check: { type: "boolean" }, publish: { type: "boolean" }, repair: { type: "boolean" } };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });
if (positionals.length !== 1 || ((flags.entity || flags.repair) && Object.keys(flags).length > 1)) {
  console.error("usage: node scripts/conformance.mjs REPORT.json [--entity | --repair | [--check] [--publish]]");
  process.exit(2);
}
const { looksAt, verify } = await modeFor(flags);
let agreed = 0;
let disagreed = 0;
for (const reported of JSON.parse(fs.readFileSync(positionals[0], "utf8")).items) {
  try {
    if (!(await looksAt(reported))) continue;
    await verify(reported);
    agreed++;
  } catch (error) {
    console.log(`${reported.source}: ${error.message}`, error.errors ? JSON.stringify(error.errors) : "");
    disagreed++;
  }
}
console.log(`the platform agrees on ${agreed} of ${agreed + disagreed} items`);
process.exitCode = disagreed === 0 && agreed > 0 ? 0 : 1;
