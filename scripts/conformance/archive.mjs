// Reads the ZIPs and folders that a report names.

import fs from "node:fs";
import path from "node:path";

import JSZip from "jszip";

// A name in one spelling, with a slash in front so that endsWith matches whole parts.
export const rooted = (name) => path.posix.join("/", name.replaceAll("\\", "/")).normalize("NFC");

async function entriesOf(zip) {
  return Object.values((await JSZip.loadAsync(zip)).files).filter((entry) => !entry.dir);
}

// The files of a ZIP by name, in the ZIP's order.
export async function unzip(zip) {
  const unpack = (entry) => entry.async("nodebuffer").catch(() => Buffer.of()); // a source's ignored entries may be damaged
  return new Map(await Promise.all((await entriesOf(zip)).map(async (entry) => [entry.name, await unpack(entry)])));
}

// Follows a path's parts through ZIPs within ZIPs. The parts that are left name a folder.
async function descend(zip, parts) {
  const entries = parts.length > 0 ? await entriesOf(zip) : [];
  for (let taken = 1; taken <= parts.length; taken++) {
    const ending = rooted(parts.slice(0, taken).join("/"));
    if (!/\.zip$/i.test(ending)) continue;
    // The path may leave out wrapping folders. All entries share those, so the shortest match is the one.
    const [inner] = entries.filter(({ name }) => rooted(name).endsWith(ending)).sort((a, b) => a.name.length - b.name.length);
    if (inner) return descend(await inner.async("nodebuffer"), parts.slice(taken));
  }
  return { zip, isFolder: parts.length > 0 };
}

// The innermost ZIP on a path such as repo.zip/blue.zip/red, if any, and whether the path ends in a folder.
export async function locate(location) {
  const parts = [];
  let onDisk = location;
  for (; !fs.existsSync(onDisk); onDisk = path.dirname(onDisk)) parts.unshift(path.basename(onDisk));
  if (fs.statSync(onDisk).isFile()) return descend(fs.readFileSync(onDisk), parts);
  if (parts.length > 0) throw new Error(`${location} does not exist`);
  return { isFolder: true };
}

// The files that an item may be made from. In a ZIP that is all of them, as old paths may start at its root.
export async function readSource(source) {
  const { zip } = await locate(source);
  if (zip) return unzip(zip);
  const names = fs.readdirSync(source, { recursive: true }).filter((name) => fs.statSync(path.join(source, name)).isFile());
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(source, name))]));
}

// TextDecoder drops a byte order mark, as the platform's readers do.
export const parseJSON = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
