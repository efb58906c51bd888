// Holds the size and thumbnail findings of --publish against the content validator, in both directions.

import assert from "node:assert/strict";

import { THUMBNAIL, readItem } from "./item.mjs";
import { findingsOf, has } from "./report.mjs";
import { sizeRefusal, thumbnailRefusal } from "./validator.mjs";

// The room that a "may tip" finding leaves for the Builder's image.png. It must equal no file of the item.
const BUILDER_IMAGE = Buffer.alloc(512 * 1024, "drawn by the Builder");

function compareFinding(reported, code, refusal) {
  if (refusal) assert(has(reported, code), `there is no ${code}, but the validator says: ${refusal}`);
  else assert(!has(reported, code), `we say ${code}, but the validator takes it`);
}

async function compareSize(reported, item) {
  const refusal = await sizeRefusal(item);
  const mayTip = findingsOf(reported, "too-large-to-publish").some(({ message }) => message.includes("may tip"));
  if (!mayTip) return compareFinding(reported, "too-large-to-publish", refusal);
  assert(!refusal, `we say that image.png may tip it over, but without one the validator says: ${refusal}`);
  assert(await sizeRefusal(item, BUILDER_IMAGE), "we say that image.png may tip it over, but the validator takes it with one of 512 KiB");
}

export async function publishingAgrees(reported, zip) {
  const item = await readItem(zip);
  await compareSize(reported, item);
  if (item.files.has(THUMBNAIL) && !has(reported, "image-unreadable")) {
    compareFinding(reported, "thumbnail-refused", await thumbnailRefusal(item));
  }
}
