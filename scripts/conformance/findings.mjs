// Compares the findings of an item that we accept with what the two sites do to it. convert and check share this.

import assert from "node:assert/strict";

import * as creators from "./creators.mjs";
import * as dialog from "./dialog.mjs";
import { VIDEO } from "./item.mjs";
import { allows, findingsOf, has } from "./report.mjs";
import { SITES, refusalsOf } from "./sites.mjs";

// Asserts that we report something exactly when it happens.
function compareFact(fact, happens, isTold) {
  if (happens) assert(isTold, `${fact}, and no finding says so`);
  else assert(!isTold, `a finding says that ${fact}, which is not so`);
}

// The errors that tell of each kind of refusal. An item that has one is accepted only under --allow.
const ERRORS = {
  "model-unreadable": ["model-unreadable"],
  "model-empty": ["model-unreadable"],
  "buffer-short": ["model-unreadable"],
  "model-unsupported": ["model-unsupported"],
  "model-animated": ["model-animated"],
  "texture-unreadable": ["texture-unreadable"],
  "file-missing": ["texture-missing"],
  "video-listed": ["layout-refused"],
  "scene-nested": ["layout-refused"],
  "too-large": ["too-large", "thumbnail-too-large"],
};

// These refusals are only the warning creators-refused, as the classic Builder still accepts the item.
const WARNED_KINDS = ["videos", "too-many-files", "scene-missing", "script-name", "host-blank"];

function compareRefusals(reported, item) {
  let deservesWarning = false;
  for (const { kind, text } of refusalsOf(item)) {
    // Of an archive whose script lacks a scene.json, check says that its conversion is not finished.
    if (kind === "scene-missing" && has(reported, "migration-incomplete")) continue;
    if (WARNED_KINDS.includes(kind)) {
      assert(has(reported, "creators-refused"), text);
      deservesWarning = true;
    } else {
      assert(allows(reported, ...(ERRORS[kind] ?? [])), text);
    }
  }
  compareFact("only the Creators site refuses it", deservesWarning, has(reported, "creators-refused"));
}

const sorted = (values) => [...new Set(values)].sort().join(", ");

// The lists of wearable.json that a site does not save as written.
function lostLists(site, item) {
  const { data } = item.wearable;
  const saved = site.savedLists(item);
  // The Creators site leaves out the item's own category on purpose, as hiding that does nothing.
  const isNeedless = (slot) => site === creators && slot === data.category;
  const isMissing = (slot) => !saved.hides.includes(slot) && !isNeedless(slot);

  const lost = [];
  if (data.hides.some(isMissing)) lost.push("hides");
  if (data.replaces.some(isMissing)) lost.push("replaces");

  // No site saves an override. It is not missed if the saved hides do the same.
  for (const { overrideHides, overrideReplaces } of data.representations) {
    const inForce = (override, list) => (override.length > 0 ? override : list);
    const meant = [...inForce(overrideHides, data.hides), ...inForce(overrideReplaces, data.replaces)];
    const isUnwanted = (slot) => saved.hides.includes(slot) && !meant.includes(slot);
    if (overrideHides.some(isMissing) || data.hides.some(isUnwanted)) lost.push("overrideHides");
    if (overrideReplaces.some(isMissing) || data.replaces.some(isUnwanted)) lost.push("overrideReplaces");
  }

  if (data.removesDefaultHiding && sorted(data.removesDefaultHiding) !== sorted(saved.removesDefaultHiding)) {
    lost.push("removesDefaultHiding");
  }
  return lost;
}

const LISTS = ["hides", "replaces", "overrideHides", "overrideReplaces", "removesDefaultHiding"];

const isLinked = ({ id, mapping }) => Boolean(mapping) || /^urn:decentraland:[^:]+:collections-thirdparty:/.test(id);

function compareLists(reported, item) {
  const findings = findingsOf(reported, "set-after-upload").filter(({ field }) => LISTS.includes(field));
  for (const site of SITES) {
    let lost = lostLists(site, item);
    if (site === dialog && isLinked(item.wearable)) {
      // A linked item goes through the classic Builder's bulk dialog, which saves the other lists.
      lost = lost.filter((field) => field === "removesDefaultHiding");
    }
    const told = findings.filter(({ sites }) => sites.includes(site.id)).map(({ field }) => field);
    const complaint = `${site.title} loses [${sorted(lost)}], but set-after-upload names [${sorted(told)}]`;
    assert(sorted(lost) === sorted(told), complaint);
  }
}

function compareValues(reported, item) {
  const isCut = creators.savedName(item) !== item.wearable.name;
  const isOnChecklist = findingsOf(reported, "set-after-upload").some(({ field }) => field === "name");
  compareFact("the Creators site cuts the name", isCut, isOnChecklist || has(reported, "name-too-long"));

  // A body shape is no wearable that anyone can publish, and only --publish says so.
  if (!creators.keepsCategory(item) && item.wearable.data.category !== "body_shape") {
    const isTold = has(reported, "model-kind", "model-lost");
    assert(isTold, "the Creators site drops the category, and no finding says so");
  }
}

function compareVideo(reported, item) {
  const isAskedFor = Boolean(item.scene) && !creators.savedVideo(item);
  compareFact("the Creators site asks for a video", isAskedFor, has(reported, "video-needed", "video-missing"));

  if (item.scene && item.files.has(VIDEO) && !dialog.savedVideo(item)) {
    assert(has(reported, "video-lost"), "the classic Builder drops the video, and no finding says so");
  }
}

export function compareFindings(reported, item) {
  compareRefusals(reported, item);
  compareLists(reported, item);
  compareValues(reported, item);
  compareVideo(reported, item);
}
