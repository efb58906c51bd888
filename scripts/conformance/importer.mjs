// Holds an output against the platform's own importer, @dcl/builder-client.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

import builderClient from "@dcl/builder-client";

import { THUMBNAIL, hasShapeFolders, readItem, shapeFolderOf, shapeOf } from "./item.mjs";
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

// A script may load any file, except those of the other shape.
function openToScript(shape, files) {
  const names = [...files.keys()].filter((name) => name !== THUMBNAIL);
  return hasShapeFolders(names) ? names.filter((name) => (shapeFolderOf(name) ?? shape) === shape) : names;
}

// What a built representation needs, by the archive's names: its main file, companions, textures and a script's files.
function neededBy(representation, reported, file) {
  const files = new Map(Object.entries(file.content));
  const mainFile = archiveName(representation.mainFile);
  const models = representation.contents.map(archiveName).filter(isModel);
  for (const name of models) assert(readModel(files.get(name)) || has(reported, "model-unreadable"), `${name} cannot be read`);
  const loaders = [mainFile, ...models].filter((name) => !(isModel(name) && has(reported, "texture-missing")));
  return [
    mainFile,
    ...loaders.flatMap((name) => [...loadedBy(name, files).values()]),
    ...(file.scene ? openToScript(shapeOf(representation.bodyShapes[0]), files) : []),
  ];
}

export async function outputImports(reported) {
  const zip = fs.readFileSync(reported.output);
  let imported;
  try {
    imported = await importArchive(zip);
  } catch (error) {
    if (!(error instanceof builderClient.FileTooBigError && allows(reported, "too-large", "thumbnail-too-large"))) throw error;
    return compareBytes(reported, (await readItem(zip)).files);
  }
  const { file, item, newContent } = imported;
  compareFields(reported, (name) => file[path.basename(name, ".json")] ?? JSON.parse(file.content[name]));
  compareMetadata(reported, imported);
  const files = new Map(file.content[THUMBNAIL] ? [[THUMBNAIL, newContent[THUMBNAIL]]] : []);
  for (const representation of item.data.representations) {
    const shape = shapeOf(representation.bodyShapes[0]);
    for (const name of neededBy(representation, reported, file)) {
      const builtName = `${shape}/${name}`;
      assert(representation.contents.includes(builtName) && newContent[builtName], `${name} does not reach the ${shape} item`);
    }
    for (const name of representation.contents) files.set(archiveName(name), newContent[name]);
  }
  await compareBytes(reported, files);
}
