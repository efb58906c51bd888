// Compares an output with the platform's own importer, @dcl/builder-client.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

import builderClient from "@dcl/builder-client";

import { THUMBNAIL, hasShapeFolders, isVideo, readItem, shapeFolderOf, shapeOf } from "./item.mjs";
import { usedURIs } from "./loader.mjs";
import { isModel, loadedBy, readModel } from "./model.mjs";
import { allows, compareBytes, compareFields, has } from "./report.mjs";

// The Builder's own steps. They throw for an archive that it refuses.
export async function importArchive(zip) {
  const file = await builderClient.loadFile("item.zip", zip);
  assert(file.wearable, "it imports with no metadata");
  const factory = new builderClient.ItemFactory().fromConfig(file.wearable, file.content, file.builder);
  if (!file.content[THUMBNAIL]) factory.withThumbnail(Buffer.from("made in the Builder"));
  return { file, ...(await factory.build()) };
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

// The importer puts the shape's folder before every name, even one that has it: male/male/hat.glb.
const archiveName = (builtName) => builtName.slice(builtName.indexOf("/") + 1);

// A script may load any file, except those of the other shape. The thumbnail and the video are for the sites.
function openToScript(shape, files) {
  const names = [...files.keys()].filter((name) => name !== THUMBNAIL && !isVideo(name));
  return hasShapeFolders(names) ? names.filter((name) => (shapeFolderOf(name) ?? shape) === shape) : names;
}

// The files that a built representation needs, by their names in the archive.
function neededBy(representation, reported, file) {
  const files = new Map(Object.entries(file.content));
  const mainFile = archiveName(representation.mainFile);
  const models = representation.contents.map(archiveName).filter(isModel);
  const needed = [mainFile];
  for (const name of new Set([mainFile, ...models])) {
    const isUnreadable = isModel(name) && !readModel(files.get(name));
    assert(!isUnreadable || has(reported, "model-unreadable"), `${name} cannot be read`);
    for (const [uri, loaded] of loadedBy(name, files)) {
      const mayBeAbsent = has(reported, "texture-missing") || !usedURIs(files.get(name)).includes(uri);
      if (files.has(loaded) || !mayBeAbsent) needed.push(loaded);
    }
  }
  if (file.scene) needed.push(...openToScript(shapeOf(representation.bodyShapes[0]), files));
  return needed;
}

export async function outputImports(reported) {
  const zip = fs.readFileSync(reported.output);
  let imported;
  try {
    imported = await importArchive(zip);
  } catch (error) {
    const isTooBig = error instanceof builderClient.FileTooBigError;
    if (!isTooBig || !allows(reported, "too-large", "thumbnail-too-large")) throw error;
    const { files } = await readItem(zip);
    return compareBytes(reported, files);
  }

  const { file, item, newContent } = imported;
  compareFields(reported, (name) => file[path.basename(name, ".json")] ?? JSON.parse(file.content[name]));
  compareMetadata(reported, imported);

  const builtFiles = new Map();
  if (file.content[THUMBNAIL]) builtFiles.set(THUMBNAIL, newContent[THUMBNAIL]);
  for (const representation of item.data.representations) {
    const shape = shapeOf(representation.bodyShapes[0]);
    for (const name of neededBy(representation, reported, file)) {
      const builtName = `${shape}/${name}`;
      const arrives = representation.contents.includes(builtName) && newContent[builtName];
      assert(arrives, `${name} does not reach the ${shape} item`);
    }
    for (const name of representation.contents) builtFiles.set(archiveName(name), newContent[name]);
  }
  await compareBytes(reported, builtFiles);
}
