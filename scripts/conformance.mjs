// Compares a JSON report of wearable-migrate with the platform: its own importer and content validator, and a model
// of each of its two upload sites.
//
//   node scripts/conformance.mjs REPORT.json [FLAG...]
//
//   The report is of       Flags              What must hold
//   convert                none               each output imports and uploads, as reported
//   convert for an entity  --entity           each output validates
//   check                  --check            current items are accepted, and failed ones are refused
//   convert --publish      --publish          the findings on size, thumbnail and models are right
//   check --publish        --publish --check  the same, for sources that are ZIPs
//   convert --repair       --repair           each repaired model reads as before
//
// Run it in the folder where the report was made, after npm ci --ignore-scripts in scripts/.

import fs from "node:fs";
import { parseArgs } from "node:util";

import { locate } from "./conformance/archive.mjs";
import { outputValidates } from "./conformance/entity.mjs";
import { outputImports } from "./conformance/importer.mjs";
import { outputUploads } from "./conformance/upload.mjs";
import { verdictHolds } from "./conformance/verdict.mjs";

const succeeded = ({ status }) => status === "converted" || status === "current";

async function outputHolds(reported) {
  await outputImports(reported);
  await outputUploads(reported);
}

async function publishingMode(flags) {
  // It is imported only here, because no other mode needs its native library.
  const { publishingAgrees } = await import("./conformance/publishing.mjs");
  const archiveOf = (reported) => locate(flags.check ? reported.source : reported.output);
  return {
    looksAt: async (reported) => succeeded(reported) && !(await archiveOf(reported)).isFolder,
    verify: async (reported) => publishingAgrees(reported, (await archiveOf(reported)).zip),
  };
}

async function repairMode() {
  // It is imported only here, because its glTF readers are slow to load.
  const { repairedModels, repairsHold } = await import("./conformance/repair.mjs");
  return { looksAt: (reported) => succeeded(reported) && repairedModels(reported).length > 0, verify: repairsHold };
}

// A mode says which items it looks at, and has a function that throws if the platform disagrees about one.
async function modeFor(flags) {
  if (flags.repair) return repairMode();
  if (flags.publish) return publishingMode(flags);
  if (flags.entity) return { looksAt: succeeded, verify: outputValidates };
  if (flags.check) {
    return { looksAt: ({ status }) => status === "current" || status === "failed", verify: verdictHolds };
  }
  return { looksAt: succeeded, verify: outputHolds };
}

const flag = { type: "boolean" };
const options = { entity: flag, check: flag, publish: flag, repair: flag };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });
const mustStandAlone = flags.entity || flags.repair;
if (positionals.length !== 1 || (mustStandAlone && Object.keys(flags).length > 1)) {
  console.error("usage: node scripts/conformance.mjs REPORT.json [--entity | --repair | [--check] [--publish]]");
  process.exit(2);
}

const { looksAt, verify } = await modeFor(flags);
const report = JSON.parse(fs.readFileSync(positionals[0], "utf8"));
let agreed = 0;
let disagreed = 0;
for (const reported of report.items) {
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
