// An item in today's format, read without the importer, which hands back nothing of one that is too large.

import path from "node:path";

import { parseJSON, unzip } from "./archive.mjs";

export const THUMBNAIL = "thumbnail.png";
export const IMAGE = "image.png";
export const VIDEO = "video.mp4";
export const SHAPES = ["male", "female"];

const MANIFESTS = ["wearable.json", "builder.json", "scene.json", "emote.json"];

function isContent([name, bytes]) {
  const base = path.posix.basename(name);
  return bytes.length > 0 && !base.startsWith(".") && !MANIFESTS.includes(base);
}

// Its manifests, and the files that the platform keeps, in the ZIP's order.
export async function readItem(zip) {
  const entries = await unzip(zip);
  const manifest = (name) => (entries.has(name) ? parseJSON(entries.get(name)) : undefined);
  return { wearable: manifest("wearable.json"), scene: manifest("scene.json"), files: new Map([...entries].filter(isContent)) };
}

export const shapeOf = (urn) => (urn.endsWith("BaseFemale") ? "female" : "male");

// The main file that wearable.json gives each body shape.
export function mainFilesOf({ data }) {
  return new Map(data.representations.flatMap(({ bodyShapes, mainFile }) => bodyShapes.map((urn) => [shapeOf(urn), mainFile])));
}

// The body shape whose folder holds a file, if any.
export const shapeFolderOf = (name) => SHAPES.find((shape) => name.startsWith(`${shape}/`));

export const hasShapeFolders = (names) => SHAPES.every((shape) => names.some((name) => shapeFolderOf(name) === shape));
