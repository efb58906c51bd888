// The short migration that one would write with JSZip, on all cores: node peer.mjs IN OUT
//
// It maps the main fields and checks nothing but the CRCs. JSZip copies the deflated
// entries that do not change still compressed.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Worker, isMainThread, workerData } from "node:worker_threads";

import JSZip from "jszip";

function manifest(old, contents) {
  const { name, description = "", category, hides = [], replaces = [], tags = [] } = old;
  const models = old.main ?? [{ type: old.bodyShape, model: old.model }];
  const representations = models.map(({ type, model }) => ({ bodyShapes: [type], mainFile: model, contents }));
  return JSON.stringify({ name, description, data: { category, hides, replaces, tags, representations } }, null, 2);
}

async function migrate(source, target) {
  const zip = await JSZip.loadAsync(fs.readFileSync(source), { checkCRC32: true });
  for (const asset of zip.file(/(^|\/)asset\.json$/)) {
    const old = JSON.parse(await asset.async("string"));
    zip.remove(asset.name).file("wearable.json", manifest(old, Object.keys(zip.files)), { compression: "STORE" });
  }
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, await zip.generateAsync({ type: "nodebuffer", compression: "DEFLATE" }));
}

if (isMainThread) {
  const [from, to] = process.argv.slice(2);
  const names = fs.readdirSync(from, { recursive: true }).filter((name) => name.endsWith(".zip"));
  const taken = new Int32Array(new SharedArrayBuffer(4)); // how many names the workers have taken
  for (let i = 0; i < os.availableParallelism(); i++) {
    new Worker(new URL(import.meta.url), { workerData: { from, to, names, taken } });
  }
} else {
  const { from, to, names, taken } = workerData;
  for (let i = Atomics.add(taken, 0, 1); i < names.length; i = Atomics.add(taken, 0, 1)) {
    await migrate(path.join(from, names[i]), path.join(to, names[i]));
  }
}
