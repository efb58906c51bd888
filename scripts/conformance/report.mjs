// An item of the report: its findings, and whether its lists of fields and files tell the truth.

import assert from "node:assert/strict";

import { readSource, rooted } from "./archive.mjs";
import { shapeFolderOf } from "./item.mjs";

export const findingsOf = (reported, ...codes) => reported.findings.filter(({ code }) => codes.includes(code));

export const has = (reported, ...codes) => findingsOf(reported, ...codes).length > 0;

// --allow turns a finding into a note.
export const allows = (reported, ...codes) => findingsOf(reported, ...codes).some(({ severity }) => severity === "note");

// Each value that the report says went somewhere is there, as the platform read it.
export function compareFields(reported, documents) {
  for (const field of reported.fields) {
    const [name, keys] = (field.to ?? "").split(":");
    if (!keys) continue;
    const value = keys.split(".").reduce((parent, key) => parent?.[key], documents(name));
    assert.deepEqual(value, field.new, `${field.to} is not as reported`);
  }
}

function hasNewBytes(reported, { action, from, to, reason }) {
  const redrawn = has(reported, "thumbnail-converted") && to.endsWith(".png") && !shapeFolderOf(to);
  return redrawn || action === "changed" || !from || /references match|repaired: /.test(reason);
}

// Each file has the bytes of its namesake in the source, unless the report says that we made it.
export async function compareBytes(reported, files) {
  if (has(reported, "entry-recompressed")) return; // JSZip cannot open that source
  const source = [...(await readSource(reported.source))];
  for (const [name, bytes] of files) {
    const changes = reported.files.filter(({ to }) => to === name);
    if (changes.some((change) => hasNewBytes(reported, change))) continue;
    const oldName = rooted(changes[0]?.from ?? name);
    const namesakes = source.filter(([old]) => rooted(old).endsWith(oldName) || old.includes("\uFFFD")); // JSZip reads no code page
    assert(namesakes.some(([, old]) => old.equals(bytes)), `${name} is not the source's, byte for byte`);
  }
}
