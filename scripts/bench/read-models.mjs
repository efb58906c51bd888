// Reads every model of a folder of ZIPs with glTF-Transform, on all cores: node read-models.mjs IN
//
// That is the parser of the curators' rule book. This script runs none of its checks,
// verifies no CRC and decodes no image, so a review built on it takes at least as long.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Worker, isMainThread, workerData } from "node:worker_threads";

import { Logger, PlatformIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import JSZip from "jszip";

// ZipIO finds a model's buffers and images in its ZIP.
class ZipIO extends PlatformIO {
  constructor(zip) {
    super();
    this.zip = zip;
    this.registerExtensions(ALL_EXTENSIONS);
    this.setLogger(new Logger(Logger.Verbosity.SILENT));
    this.setStrictResources(false); // a missing image is a finding, not a reason to stop
  }

  async readURI(name, type) {
    return this.zip.file(name).async(type === "text" ? "string" : "uint8array");
  }

  resolve(folder, uri) {
    return path.posix.join(folder, decodeURIComponent(uri));
  }

  dirname(name) {
    return path.posix.dirname(name);
  }
}

async function readModels(archive) {
  const zip = await JSZip.loadAsync(fs.readFileSync(archive));
  const io = new ZipIO(zip);
  for (const model of zip.file(/\.(glb|gltf)$/i)) {
    if (!model.name.startsWith("__MACOSX/")) await io.read(model.name);
  }
}

if (isMainThread) {
  const from = process.argv[2];
  const names = fs.readdirSync(from, { recursive: true }).filter((name) => name.endsWith(".zip"));
  const taken = new Int32Array(new SharedArrayBuffer(4)); // how many names the workers have taken
  for (let i = 0; i < os.availableParallelism(); i++) {
    new Worker(new URL(import.meta.url), { workerData: { from, names, taken } });
  }
} else {
  const { from, names, taken } = workerData;
  for (let i = Atomics.add(taken, 0, 1); i < names.length; i = Atomics.add(taken, 0, 1)) {
    await readModels(path.join(from, names[i]));
  }
}
