// Holds --publish against real code, in both directions: the size and the thumbnail against the content
// validator, and each main model against glTF-Transform, which is the parser of the curators' rule book.

import assert from "node:assert/strict";

import { ImageUtils, Logger, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";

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

const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).setLogger(new Logger(Logger.Verbosity.SILENT));

const isCollider = (node) => node !== null && (/collider/i.test(node.getName()) || isCollider(node.getParentNode()));
const primitivesOf = (nodes) => nodes.flatMap((node) => node.getMesh().listPrimitives());
const distinct = (values) => [...new Set(values)].filter(Boolean);
const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);

function trianglesOf(primitive) {
  const corners = (primitive.getIndices() ?? primitive.getAttribute("POSITION"))?.getCount() ?? 0;
  const byMode = { 4: corners / 3, 5: Math.max(corners - 2, 0), 6: Math.max(corners - 2, 0) };
  return byMode[primitive.getMode()] ?? 0;
}

function countsOf(drawn) {
  const primitives = primitivesOf(drawn);
  const materials = distinct(primitives.map((p) => p.getMaterial())).filter((m) => !/skin/i.test(m.getName()));
  const slots = ["BaseColor", "Emissive", "Normal", "MetallicRoughness", "Occlusion"];
  const textures = distinct(materials.flatMap((m) => slots.map((slot) => m[`get${slot}Texture`]())));
  const triangles = Math.floor(sum(primitives.map(trianglesOf)));
  return { triangles, materials: materials.length, textures: textures.length };
}

function hasInvalidWeights(primitive) {
  const [first, second] = ["WEIGHTS_0", "WEIGHTS_1"].map((name) => primitive.getAttribute(name));
  for (let vertex = 0; vertex < (first?.getCount() ?? 0); vertex++) {
    const beyondFour = second?.getElement(vertex, []) ?? [];
    const total = sum([...first.getElement(vertex, []), ...beyondFour]);
    if (total > 1e-6 && (Math.abs(total - 1) > 0.02 || beyondFour.some((weight) => weight > 0))) return true;
  }
  return false;
}

// The library trusts the stated type of an image, so its type is first told from its bytes.
function hasRefusedSize(texture) {
  const bytes = texture.getImage();
  const type = bytes && ImageUtils.getMimeType(bytes);
  const [width, height] = (type && ImageUtils.getSize(bytes, type)) || [0, 0];
  return width !== height || width > 1024;
}

// The parser refuses a GLB with an external file, and a malformed one. Those have other findings.
async function readModel(item, name) {
  if (!name.endsWith(".glb")) return undefined;
  const document = await io.readBinary(new Uint8Array(item.files.get(name))).catch(() => undefined);
  return document?.getRoot();
}

async function compareModels(reported, item) {
  if (has(reported, "model-unmeasurable")) return;
  const codes = { "weights-invalid": false, "mesh-not-skinned": false, "texture-size-refused": false };
  let readAll = true;
  for (const { model, ...counts } of reported.metrics ?? []) {
    const root = await readModel(item, model);
    if (!root) {
      readAll = false;
      continue;
    }
    const withMesh = root.listNodes().filter((node) => node.getMesh());
    const drawn = withMesh.filter((node) => !isCollider(node));
    assert.deepEqual(counts, countsOf(drawn), `glTF-Transform counts ${model} otherwise`);
    codes["weights-invalid"] ||= primitivesOf(withMesh.filter((node) => node.getSkin())).some(hasInvalidWeights);
    codes["mesh-not-skinned"] ||= drawn.some((node) => !node.getSkin());
    codes["mesh-not-skinned"] ||= primitivesOf(drawn).some((p) => !p.getAttribute("WEIGHTS_0"));
    codes["texture-size-refused"] ||= root.listTextures().some(hasRefusedSize);
  }
  for (const [code, expected] of Object.entries(codes)) {
    if (expected || readAll) assert.equal(has(reported, code), expected, `glTF-Transform disagrees about ${code}`);
  }
}

export async function publishingAgrees(reported, zip) {
  const item = await readItem(zip);
  await compareSize(reported, item);
  await compareModels(reported, item);
  if (item.files.has(THUMBNAIL) && !has(reported, "image-unreadable")) {
    compareFinding(reported, "thumbnail-refused", await thumbnailRefusal(item));
  }
}
