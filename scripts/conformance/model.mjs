// A main file, and the files that go with it. Models are read here without our Go code, so that a fault in it shows.

import path from "node:path";
import querystring from "node:querystring";

import { parseJSON } from "./archive.mjs";

export const isModel = (name) => /\.gl(b|tf)$/i.test(name);
export const isPNG = (name) => /\.png$/i.test(name);

const COMPANION_SUFFIXES = ["_mask", "_expressions", "_expressions_mask"];

// The picture that a mask or an expressions sheet belongs to, in lower case. Other files have none.
export function baseOf(name) {
  const match = name.toLowerCase().match(/^(.*)_(?:mask|expressions)\.png$/s);
  return match ? `${match[1]}.png` : undefined;
}

// Whether a site may choose this PNG as a main file.
export const isMainPicture = (name) => isPNG(name) && !baseOf(name) && !name.toLowerCase().includes("thumbnail.png");

// A GLB is a header of 12 bytes and then chunks. A chunk is its length, its type and its bytes.
const GLB_HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;

const isGLB = (bytes) => bytes.toString("latin1", 0, 4) === "glTF";

function chunkAt(bytes, offset) {
  const start = offset + CHUNK_HEADER_SIZE;
  if (start > bytes.length) return Buffer.of();
  return bytes.subarray(start, start + bytes.readUInt32LE(offset));
}

// A model's glTF document, or undefined if it cannot be read.
export function readModel(bytes) {
  try {
    return parseJSON(isGLB(bytes) ? chunkAt(bytes, GLB_HEADER_SIZE) : bytes) ?? undefined;
  } catch {
    return undefined;
  }
}

// The buffer that a GLB holds after its document. A .gltf has none.
export function embeddedBuffer(bytes) {
  if (!isGLB(bytes)) return Buffer.of();
  const document = chunkAt(bytes, GLB_HEADER_SIZE);
  return chunkAt(bytes, GLB_HEADER_SIZE + CHUNK_HEADER_SIZE + document.length);
}

export const isExternal = (uri) => typeof uri === "string" && uri !== "" && !uri.startsWith("data:");

export function externalURIs(model) {
  // glTF 1 has objects where glTF 2 has lists.
  const parts = [...Object.values(model.images ?? []), ...Object.values(model.buffers ?? [])];
  return parts.map((part) => part?.uri).filter(isExternal);
}

// The file that a model's author means by a URI. An absolute URI stays as it is, and so names no file of the item.
export function fileMeantBy(uri, mainFile) {
  if (uri.startsWith("/")) return uri;
  return path.posix.join(path.posix.dirname(mainFile), querystring.unescape(uri));
}

function companionsOf(mainFile, files) {
  const stem = mainFile.slice(0, -".png".length).toLowerCase();
  const companions = new Map();
  for (const suffix of COMPANION_SUFFIXES) {
    const companion = [...files.keys()].find((name) => name.toLowerCase() === `${stem}${suffix}.png`);
    if (companion) companions.set(suffix, companion);
  }
  return companions;
}

// The names of the files that go with a main file, by role: a model's URI, or a companion's suffix.
// A role lets two copies of an item be compared where their files have other names.
export function loadedBy(mainFile, files) {
  if (isPNG(mainFile)) return companionsOf(mainFile, files);
  const model = readModel(files.get(mainFile)) ?? {};
  return new Map(externalURIs(model).map((uri) => [uri, fileMeantBy(uri, mainFile)]));
}
