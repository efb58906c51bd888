// An item of the report: its findings, and whether its lists of fields and files tell the truth.

import assert from "node:assert/strict";

import { readSource, rooted } from "./archive.mjs";
import { shapeFolderOf } from "./item.mjs";

export const findingsOf = (reported, ...codes) => reported.findings.filter(({ code }) => codes.includes(code));

export const has = (reported, ...codes) => findingsOf(reported, ...codes).length > 0;

// --allow turns a finding into a note.
export function allows(reported, ...codes) {
  return findingsOf(reported, ...codes).some(({ severity }) => severity === "note");
}

// Each value that the report says went somewhere is there, as the platform read it.
export function compareFields(reported, documents) {
  for (const field of reported.fields) {
    const [name, keys] = (field.to ?? "").split(":");
    if (!keys) continue;
    const value = keys.split(".").reduce((parent, key) => parent?.[key], documents(name));
    assert.deepEqual(value, field.new, `${field.to} is not as reported`);
  }
}

// Whether a change in the report says that we wrote the file's bytes ourselves.
function hasNewBytes(reported, { action, from, to, reason }) {
  const redrawn = has(reported, "thumbnail-converted") && to.endsWith(".png") && !shapeFolderOf(to);
  return redrawn || action === "changed" || !from || /references match|repaired: /.test(reason);
}

// Each file has the bytes of its namesake in the source, unless the report says that we made it.
export async function compareBytes(reported, files) {
  // JSZip cannot open a source that uses a rare compression method.
  if (has(reported, "entry-recompressed")) return;
  const source = [...(await readSource(reported.source))];
  for (const [name, bytes] of files) {
    const changes = reported.files.filter(({ to }) => to === name);
    if (changes.some((change) => hasNewBytes(reported, change))) continue;
    const oldName = rooted(changes[0]?.from ?? name);
    // JSZip knows no code pages, so a name that it could not decode may be any file's.
    const namesakes = source.filter(([old]) => rooted(old).endsWith(oldName) || old.includes("\uFFFD"));
    assert(namesakes.some(([, old]) => old.equals(bytes)), `${name} is not the source's, byte for byte`);
  }
}
