// Compares an output of --target entity with the platform's own schema, @dcl/schemas.

import assert from "node:assert/strict";
import fs from "node:fs";

import schemas from "@dcl/schemas";

import { unzip } from "./archive.mjs";
import { compareBytes, compareFields } from "./report.mjs";

export async function outputValidates(reported) {
  const files = await unzip(fs.readFileSync(reported.output));
  const entity = JSON.parse(files.get("wearable.json"));
  assert(schemas.Wearable.validate(entity), JSON.stringify(schemas.Wearable.validate.errors));
  compareFields(reported, (name) => JSON.parse(files.get(name)));

  const contents = entity.data.representations.flatMap((representation) => representation.contents);
  const listed = [entity.thumbnail, entity.image, ...contents].filter(Boolean);
  for (const name of listed) assert(files.has(name), `${name} is not in the archive`);
  await compareBytes(reported, listed.map((name) => [name, files.get(name)]));
}
