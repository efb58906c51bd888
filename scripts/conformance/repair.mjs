// Holds each model that --repair changed against two real readers. Khronos's validator must find no
// new error in it, and glTF-Transform must read the same meshes, skins, materials and images as before.

import assert from "node:assert/strict";
import path from "node:path";

import { BufferUtils, Logger, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import validator from "gltf-validator";

import { locate, parseJSON, readSource, rooted, unzip } from "./archive.mjs";

const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).setLogger(new Logger(Logger.Verbosity.SILENT));

export const repairedModels = (reported) =>
  (reported.files ?? []).filter(({ to, reason }) => /\.(glb|gltf)$/i.test(to ?? "") && /repaired: /.test(reason));

// A model's bytes, and a function that returns the file which one of its URIs names.
function modelIn(files, name) {
  const byName = new Map([...files].map(([stored, bytes]) => [rooted(stored), bytes]));
  const load = (uri) => {
    const wanted = rooted(path.posix.join(path.posix.dirname(rooted(name)), decodeURIComponent(uri)));
    const inAnyCase = [...byName.keys()].find((stored) => stored.toLowerCase() === wanted.toLowerCase());
    assert(inAnyCase, `${name} loads ${uri}, which is missing`);
    return new Uint8Array(byName.get(wanted) ?? byName.get(inAnyCase));
  };
  return { bytes: files.get(name), load };
}

// How often the validator gives each code of error.
async function errorsOf({ bytes, load }) {
  const report = await validator.validateBytes(new Uint8Array(bytes), {
    externalResourceFunction: async (uri) => load(uri),
    maxIssues: 0,
  });
  const counts = new Map();
  for (const { code, severity } of report.issues.messages) {
    if (severity === 0) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return counts;
}

// glTF-Transform's own readBinary refuses a GLB that loads files, so the container is opened here.
async function read({ bytes, load }) {
  const resources = {};
  let json;
  if (bytes.toString("latin1", 0, 4) === "glTF") {
    const end = 20 + bytes.readUInt32LE(12);
    json = parseJSON(bytes.subarray(20, end));
    resources["@glb.bin"] = new Uint8Array(bytes.subarray(end + 8));
  } else {
    json = parseJSON(bytes);
  }
  for (const { uri } of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    if (uri) resources[uri] = uri.startsWith("data:") ? BufferUtils.createBufferFromDataURI(uri) : load(uri);
  }
  return (await io.readJSON({ json, resources })).getRoot();
}

// All that decides how a model looks on the avatar.
function appearanceOf(root) {
  const numbers = (accessor) => accessor?.getArray();
  const attributes = (owner) => owner.listSemantics().map((name) => [name, numbers(owner.getAttribute(name))]);
  const nodeIndex = (node) => root.listNodes().indexOf(node);
  const primitive = (p) => ({
    attributes: attributes(p), // the vertices and their weights
    indices: numbers(p.getIndices()),
    targets: p.listTargets().map(attributes),
    material: root.listMaterials().indexOf(p.getMaterial()),
  });
  return {
    meshes: root.listMeshes().map((mesh) => [mesh.getName(), mesh.listPrimitives().map(primitive)]),
    nodes: root.listNodes().map((node) => [node.getName(), node.getMatrix(), node.listChildren().map(nodeIndex)]),
    skins: root.listSkins().map((skin) => [skin.listJoints().map(nodeIndex), numbers(skin.getInverseBindMatrices())]),
    materials: root.listMaterials().map((material) => [
      material.getName(),
      material.getBaseColorFactor(),
      root.listTextures().indexOf(material.getBaseColorTexture()),
    ]),
    images: root.listTextures().map((texture) => Buffer.from(texture.getImage())),
  };
}

export async function repairsHold(reported) {
  const source = await readSource(reported.source);
  const output = await unzip((await locate(reported.output)).zip);
  for (const { from, to } of repairedModels(reported)) {
    // The report's names may leave out wrapping folders, so the shortest match is the one.
    const matches = [...source.keys()].filter((name) => rooted(name).endsWith(rooted(from)));
    const [oldName] = matches.sort((a, b) => a.length - b.length);
    const before = modelIn(source, oldName);
    const after = modelIn(output, to);

    const oldErrors = await errorsOf(before);
    for (const [code, count] of await errorsOf(after)) {
      assert(count <= (oldErrors.get(code) ?? 0), `${to} has the new error ${code}`);
    }
    const oldAppearance = appearanceOf(await read(before));
    for (const [part, values] of Object.entries(appearanceOf(await read(after)))) {
      assert.deepEqual(values, oldAppearance[part], `${to} has other ${part} than ${from}`);
    }
  }
}
