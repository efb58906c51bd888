// An item in today's format. It is read without the importer, which returns nothing for an item that is too large.

import path from "node:path";

import { parseJSON, unzip } from "./archive.mjs";

export const THUMBNAIL = "thumbnail.png";
export const IMAGE = "image.png";
export const VIDEO = "video.mp4";
export const SCENE = "scene.json";
export const SHAPES = ["male", "female"];

const MANIFESTS = ["wearable.json", "builder.json", SCENE, "emote.json"];

// The platform passes over dot files and the manifests' names, in any folder.
export function isContentName(name) {
  const base = path.posix.basename(name);
  return !base.startsWith(".") && !MANIFESTS.includes(base);
}

// Returns the manifests, the name of every entry, and the files that the platform keeps, in the ZIP's order.
export async function readItem(zip) {
  const entries = await unzip(zip);
  const manifest = (name) => (entries.has(name) ? parseJSON(entries.get(name)) : undefined);
  const kept = [...entries].filter(([name, bytes]) => isContentName(name) && bytes.length > 0);
  return {
    wearable: manifest("wearable.json"),
    scene: manifest(SCENE),
    entryNames: [...entries.keys()],
    files: new Map(kept),
  };
}

export const isVideo = (name) => /\.mp4$/i.test(name);

export const shapeOf = (urn) => (urn.endsWith("BaseFemale") ? "female" : "male");

// The main file that wearable.json gives each body shape.
export function mainFilesOf(wearable) {
  const mainFiles = new Map();
  for (const { bodyShapes, mainFile } of wearable.data.representations) {
    for (const urn of bodyShapes) mainFiles.set(shapeOf(urn), mainFile);
  }
  return mainFiles;
}

// The only main file that a site opens before it saves the item.
export const firstMainFile = (item) => item.wearable.data.representations[0].mainFile;

// The body shape whose folder holds a file, if any.
export const shapeFolderOf = (name) => SHAPES.find((shape) => name.startsWith(`${shape}/`));

export const hasShapeFolders = (names) => SHAPES.every((shape) => names.some((name) => shapeFolderOf(name) === shape));

// The files that both sites give a body shape when an archive has male/ and female/. The shape's own files come
// first, without their folder. A file from outside the two folders replaces an own file of the same name.
export function filesOfShape(shape, files) {
  const result = new Map();
  for (const [name, bytes] of files) {
    if (shapeFolderOf(name) === shape) result.set(name.slice(`${shape}/`.length), bytes);
  }
  for (const [name, bytes] of files) {
    if (!shapeFolderOf(name)) result.set(name, bytes);
  }
  return result;
}

// A copy of the files without those of the given names.
export const without = (files, ...names) => new Map([...files].filter(([name]) => !names.includes(name)));

export const sameBytes = (a, b) => a !== undefined && b !== undefined && a.equals(b);

export const totalSize = (buffers) => [...buffers].reduce((sum, bytes) => sum + bytes.length, 0);

// The platform stores files by their hash, so equal files count once.
export function distinctSize(buffers) {
  const distinct = [];
  for (const bytes of buffers) {
    if (!distinct.some((seen) => seen.equals(bytes))) distinct.push(bytes);
  }
  return totalSize(distinct);
}
