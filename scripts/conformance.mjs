// Holds a JSON report of wearable-migrate against the platform's own importer.
//
//   node scripts/conformance.mjs REPORT.json           of convert: each output imports, as reported
//   node scripts/conformance.mjs REPORT.json --entity  of convert --target entity: each output validates
//   node scripts/conformance.mjs REPORT.json --check   of check: current items import, failed ones are refused
//
// Run it in the folder where the report was made, after npm ci in scripts/.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

import builderClient from "@dcl/builder-client";
import schemas from "@dcl/schemas";
import JSZip from "jszip";

const THUMBNAIL = "thumbnail.png";

// The Builder's own steps. They throw for an archive that it refuses.
async function importArchive(zip) {
  const file = await builderClient.loadFile("item.zip", fs.readFileSync(zip));
  assert(file.wearable, "it imports with no metadata");
  const factory = new builderClient.ItemFactory().fromConfig(file.wearable, file.content, file.builder);
  if (!file.content[THUMBNAIL]) factory.withThumbnail(Buffer.from("made in the Builder"));
  return { file, ...(await factory.build()) };
}

async function readZip(zip) {
  const entries = Object.values((await JSZip.loadAsync(Buffer.isBuffer(zip) ? zip : fs.readFileSync(zip))).files).filter((entry) => !entry.dir);
  const unpack = (entry) => entry.async("nodebuffer").catch(() => Buffer.of()); // a source's ignored entries may be damaged
  return new Map(await Promise.all(entries.map(async (entry) => [entry.name, await unpack(entry)])));
}

// An item of a pack has the source PACK.zip/FOLDER.
async function readSource(source) {
  if (!fs.existsSync(source)) {
    const outer = await readSource(path.dirname(source));
    const inner = [...outer].find(([name]) => /\.zip$/i.test(name) && path.basename(name) === path.basename(source));
    return inner ? readZip(inner[1]) : outer;
  }
  if (fs.statSync(source).isFile()) return readZip(source);
  const names = fs.readdirSync(source, { recursive: true }).filter((name) => fs.statSync(path.join(source, name)).isFile());
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(source, name))]));
}

const has = (reported, ...codes) => reported.findings.some((finding) => codes.includes(finding.code));

// Each value that the report says went somewhere is there, as the importer read it.
function compareFields(reported, documents) {
  for (const field of reported.fields) {
    const [name, keys] = (field.to ?? "").split(":");
    if (!keys) continue;
    const value = keys.split(".").reduce((parent, key) => parent?.[key], documents(name));
    assert.deepEqual(value, field.new, `${field.to} is not as reported`);
  }
}

function compareMetadata(reported, { file: { wearable, builder }, item }) {
  const pick = (data) => [data.category, data.hides, data.replaces, data.tags];
  assert.equal(item.name, reported.name ?? "");
  assert.equal(item.description, wearable.description ?? "");
  assert.equal(item.rarity, wearable.rarity ?? null);
  assert.equal(item.urn, wearable.id ?? null);
  assert.equal(item.id, builder?.id ?? item.id);
  assert.equal(item.collection_id, builder?.collectionId ?? null);
  assert.deepEqual(pick(item.data), pick(wearable.data));
}

// Read here on its own, so that a fault in our glTF reader shows.
function loadedBy(name, bytes) {
  const json = bytes.toString("latin1", 0, 4) === "glTF" ? bytes.subarray(20, 20 + bytes.readUInt32LE(12)) : bytes;
  const { images = [], buffers = [] } = JSON.parse(new TextDecoder().decode(json));
  const uris = [...images, ...buffers].map(({ uri }) => uri).filter((uri) => uri && !uri.startsWith("data:"));
  const decode = (uri) => uri.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
  return uris.map((uri) => path.posix.join(path.posix.dirname(name), decode(uri)));
}

// What a representation needs: its main file, masks, textures, and all that a script may load.
function neededBy(representation, reported, { file, newContent }) {
  const { mainFile, contents } = representation;
  const all = Object.keys(file.content).filter((name) => name !== THUMBNAIL).map((name) => `${mainFile.split("/")[0]}/${name}`);
  const companions = ["_mask", "_expressions", "_expressions_mask"].map((suffix) => mainFile.toLowerCase().replace(/\.png$/, `${suffix}.png`));
  const models = has(reported, "texture-missing", "model-unreadable") ? [] : contents.filter((name) => /\.gl(b|tf)$/i.test(name));
  return [
    mainFile,
    ...all.filter((name) => file.scene || companions.includes(name.toLowerCase())),
    ...models.flatMap((name) => loadedBy(name, newContent[name])),
  ];
}

// Each file has the bytes of its namesake in the source, unless the report says that we made it.
async function compareBytes(reported, files) {
  if (has(reported, "entry-recompressed")) return; // JSZip cannot open that source
  const source = [...(await readSource(reported.source))];
  const plain = (name) => "/" + path.posix.normalize(name.replaceAll("\\", "/")).normalize("NFC");
  for (const [name, bytes] of files) {
    const change = reported.files.find(({ to }) => to === name);
    const redrawn = change && name.endsWith(".png") && has(reported, "thumbnail-converted");
    if (redrawn || change?.action === "changed" || (change && !change.from) || /references match/.test(change?.reason)) continue;
    const namesakes = source.filter(([old]) => plain(old).endsWith(plain(change?.from ?? name)) || old.includes("\uFFFD"));
    assert(namesakes.some(([, old]) => old.equals(bytes)), `${name} is not the source's, byte for byte`);
  }
}

async function outputImports(reported) {
  const imported = await importArchive(reported.output);
  const { file, item, newContent } = imported;
  compareFields(reported, (name) => file[path.basename(name, ".json")] ?? JSON.parse(file.content[name]));
  compareMetadata(reported, imported);
  const files = new Map(file.content[THUMBNAIL] ? [[THUMBNAIL, newContent[THUMBNAIL]]] : []);
  for (const representation of item.data.representations) {
    for (const name of neededBy(representation, reported, imported)) {
      assert(representation.contents.includes(name) && newContent[name], `${name} does not reach the item`);
    }
    for (const name of representation.contents) files.set(name.replace(/^(fe)?male\//, ""), newContent[name]);
  }
  await compareBytes(reported, files);
}

async function outputValidates(reported) {
  const files = await readZip(reported.output);
  const entity = JSON.parse(files.get("wearable.json"));
  assert(schemas.Wearable.validate(entity), JSON.stringify(schemas.Wearable.validate.errors));
  compareFields(reported, (name) => JSON.parse(files.get(name)));
  const listed = [entity.thumbnail, entity.image, ...entity.data.representations.flatMap(({ contents }) => contents)].filter(Boolean);
  for (const name of listed) assert(files.has(name), `${name} is not in the archive`);
  await compareBytes(reported, listed.map((name) => [name, files.get(name)]));
}

async function verdictHolds(reported) {
  if (reported.status === "current") return importArchive(reported.source);
  const errors = reported.findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
  return assert.rejects(importArchive(reported.source), `it imports, though we say: ${errors.join("; ")}`);
}

const { values: mode, positionals } = parseArgs({ allowPositionals: true, options: { entity: { type: "boolean" }, check: { type: "boolean" } } });
if (positionals.length !== 1) {
  console.error("usage: node scripts/conformance.mjs REPORT.json [--entity | --check]");
  process.exit(2);
}
const statuses = mode.check ? ["current", "failed"] : ["converted", "current"];
const verify = mode.check ? verdictHolds : mode.entity ? outputValidates : outputImports;
const items = JSON.parse(fs.readFileSync(positionals[0], "utf8")).items.filter(({ status }) => statuses.includes(status));
let agreed = 0;
for (const reported of items) {
  try {
    await verify(reported);
    agreed++;
  } catch (error) {
    console.log(`${reported.source}: ${error.message}`, error.errors ? JSON.stringify(error.errors) : "");
  }
}
console.log(`the platform agrees on ${agreed} of ${items.length} items`);
process.exitCode = agreed === items.length && agreed > 0 ? 0 : 1;
