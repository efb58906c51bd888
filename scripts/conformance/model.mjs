// What a main file brings with it. Models are read here on their own, so that a fault in our glTF reader shows.

import path from "node:path";
import querystring from "node:querystring";

import { parseJSON } from "./archive.mjs";

export const isModel = (name) => /\.gl(b|tf)$/i.test(name);
export const isPNG = (name) => /\.png$/i.test(name);

const COMPANION_SUFFIXES = ["_mask", "_expressions", "_expressions_mask"];

// The picture that a mask or an expressions sheet belongs to, in lower case. Other files have none.
export function baseOf(name) {
  return name.toLowerCase().match(/^(.*)_(?:mask|expressions)\.png$/s)?.[1].concat(".png");
}

// A model's glTF document, or undefined if it cannot be read.
export function readModel(bytes) {
  try {
    const isBinary = bytes.toString("latin1", 0, 4) === "glTF";
    return parseJSON(isBinary ? bytes.subarray(20, 20 + bytes.readUInt32LE(12)) : bytes) ?? undefined;
  } catch {
    return undefined;
  }
}

export function externalURIs(model) {
  const parts = [model.images, model.buffers].flatMap((list) => Object.values(list ?? [])); // glTF 1 has objects for lists
  return parts.map((part) => part?.uri).filter((uri) => typeof uri === "string" && uri && !uri.startsWith("data:"));
}

// The names of the files that go with a main file, by role: a model's URI, or a companion's suffix.
// A role lets two copies of an item be compared where their files have other names.
export function loadedBy(mainFile, files) {
  if (isPNG(mainFile)) {
    const stem = mainFile.slice(0, -".png".length).toLowerCase();
    const named = (suffix) => [...files.keys()].find((name) => name.toLowerCase() === `${stem}${suffix}.png`);
    return new Map(COMPANION_SUFFIXES.filter(named).map((suffix) => [suffix, named(suffix)]));
  }
  const uris = externalURIs(readModel(files.get(mainFile)) ?? {});
  return new Map(uris.map((uri) => [uri, path.posix.join(path.posix.dirname(mainFile), querystring.unescape(uri))]));
}
