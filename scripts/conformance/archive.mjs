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
  const files = new Map();
  for (const entry of await entriesOf(zip)) {
    // A source may have a damaged entry that the conversion had no need of.
    const bytes = await entry.async("nodebuffer").catch(() => Buffer.of());
    files.set(entry.name, bytes);
  }
  return files;
}

// Follows a path's parts through ZIPs within ZIPs. The parts that are left name a folder.
async function descend(zip, parts) {
  if (parts.length === 0) return { zip, isFolder: false };
  const entries = await entriesOf(zip);
  for (let used = 1; used <= parts.length; used++) {
    const ending = rooted(parts.slice(0, used).join("/"));
    if (!/\.zip$/i.test(ending)) continue;
    // The path may leave out wrapping folders. All entries share those, so the shortest match is the right one.
    const matches = entries.filter(({ name }) => rooted(name).endsWith(ending));
    matches.sort((a, b) => a.name.length - b.name.length);
    if (matches.length > 0) return descend(await matches[0].async("nodebuffer"), parts.slice(used));
  }
  return { zip, isFolder: true };
}

// The innermost ZIP on a path such as repo.zip/blue.zip/red, if any, and whether the path ends in a folder.
export async function locate(location) {
  const parts = [];
  let onDisk = location;
  while (!fs.existsSync(onDisk)) {
    parts.unshift(path.basename(onDisk));
    onDisk = path.dirname(onDisk);
  }
  if (fs.statSync(onDisk).isFile()) return descend(fs.readFileSync(onDisk), parts);
  if (parts.length > 0) throw new Error(`${location} does not exist`);
  return { isFolder: true };
}

// The files that an item may be made from. In a ZIP that is all of them, as old paths may start at its root.
export async function readSource(source) {
  const { zip } = await locate(source);
  if (zip) return unzip(zip);
  const files = new Map();
  for (const name of fs.readdirSync(source, { recursive: true })) {
    const file = path.join(source, name);
    if (fs.statSync(file).isFile()) files.set(name, fs.readFileSync(file));
  }
  return files;
}

// TextDecoder drops a byte order mark, as the platform's readers do.
export const parseJSON = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
