// Holds a JSON report of wearable-migrate against the platform: its own importer, and the rules of its upload dialog.
//
//   node scripts/conformance.mjs REPORT.json           of convert: each output imports and uploads, as reported
//   node scripts/conformance.mjs REPORT.json --entity  of convert --target entity: each output validates
//   node scripts/conformance.mjs REPORT.json --check   of check: current items are taken, failed ones are refused
//
// Run it in the folder where the report was made, after npm ci in scripts/.

import fs from "node:fs";
import { parseArgs } from "node:util";

import { outputValidates } from "./conformance/entity.mjs";
import { outputImports } from "./conformance/importer.mjs";
import { outputUploads } from "./conformance/upload.mjs";
import { verdictHolds } from "./conformance/verdict.mjs";

// A mode is the items that it looks at, and the checks that each must pass.
function modeFor({ entity, check }) {
  if (check) return { statuses: ["current", "failed"], checks: [verdictHolds] };
  return { statuses: ["converted", "current"], checks: entity ? [outputValidates] : [outputImports, outputUploads] };
}

const options = { entity: { type: "boolean" }, check: { type: "boolean" } };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });
if (positionals.length !== 1) {
  console.error("usage: node scripts/conformance.mjs REPORT.json [--entity | --check]");
  process.exit(2);
}
const { statuses, checks } = modeFor(flags);
const items = JSON.parse(fs.readFileSync(positionals[0], "utf8")).items.filter(({ status }) => statuses.includes(status));
let agreed = 0;
for (const reported of items) {
  try {
    for (const check of checks) await check(reported);
    agreed++;
  } catch (error) {
    console.log(`${reported.source}: ${error.message}`, error.errors ? JSON.stringify(error.errors) : "");
  }
}
console.log(`the platform agrees on ${agreed} of ${items.length} items`);
process.exitCode = agreed === items.length && agreed > 0 ? 0 : 1;
