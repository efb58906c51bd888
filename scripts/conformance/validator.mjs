// Asks the content server's own rules, @dcl/content-validator, about an item as the classic Builder saves it.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";

import itemRules from "@dcl/content-validator/dist/validations/items/items.js";

import { savedShapes } from "./dialog.mjs";
import { IMAGE, THUMBNAIL } from "./item.mjs";

// Every file is in the deployment, so the rules have nothing to ask of a server.
const offline = { externalCalls: {}, logs: { getLogger: () => console } };

// All the item rules together stop at the first refusal, so a bad thumbnail would hide the size.
const validateItem = itemRules.createItemsValidateFn(offline);
const validateSize = itemRules.createDeploymentMaxSizeExcludingThumbnailIsNotExceededValidateFn(offline);

// The size rule needs a thumbnail within its limit, and neither reads nor counts it.
const STAND_IN_THUMBNAIL = Buffer.from("made in the Builder");

// The rules use a hash only to tell files apart.
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

async function refusalBy(validate, { wearable }, files) {
  const content = [...files].map(([file, bytes]) => ({ file, hash: hashOf(bytes) }));
  const metadata = { thumbnail: THUMBNAIL, data: { category: wearable.data.category } };
  const { ok, errors } = await validate({
    // The rules pass over old deployments, so this one is made now.
    entity: { type: "wearable", timestamp: Date.now(), content, metadata },
    files: new Map(content.map(({ file, hash }) => [hash, files.get(file)])),
  });
  return ok ? undefined : errors.join(" ");
}

// Why the item's thumbnail is refused, if it is.
export function thumbnailRefusal(item) {
  return refusalBy(validateItem, item, new Map([[THUMBNAIL, item.files.get(THUMBNAIL)]]));
}

// Why the item is refused for its size, if it is. The image is the one that the Builder adds.
export async function sizeRefusal(item, image) {
  const files = new Map(image ? [[IMAGE, image]] : []);
  for (const [shape, saved] of savedShapes(item)) {
    for (const [name, bytes] of saved.files) files.set(`${shape}/${name}`, bytes);
  }
  const refusalWith = (thumbnail) => refusalBy(validateSize, item, files.set(THUMBNAIL, thumbnail));
  let refusal = await refusalWith(item.files.get(THUMBNAIL) ?? STAND_IN_THUMBNAIL);
  if (refusal?.startsWith("The thumbnail is too big")) refusal = await refusalWith(STAND_IN_THUMBNAIL);
  assert(!refusal || refusal.startsWith("The deployment is too big"), `the validator did not weigh it: ${refusal}`);
  return refusal;
}
