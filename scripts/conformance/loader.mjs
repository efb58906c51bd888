// What happens when a site opens an item's first main file. Both sites open a model with the glTF loader of three.js,
// which reads only the parts that a scene reaches.

import { firstMainFile } from "./item.mjs";
import { baseOf, embeddedBuffer, isExternal, isPNG, readModel } from "./model.mjs";

// Neither site gives its loader a decoder for these.
const DRACO = "KHR_draco_mesh_compression";
const COMPRESSIONS = ["EXT_meshopt_compression", "KHR_texture_basisu"];

const listOf = (value) => (Array.isArray(value) ? value : []);

// The members of one of a model's lists that the indices name, each once.
const pick = (list, indices) => [...new Set(indices)].map((index) => list?.[index]).filter(Boolean);

// The mesh parts that the nodes of some scenes draw.
export function primitivesIn(model, scenes) {
  const nodes = new Set(pick(model.nodes, scenes.flatMap((scene) => listOf(scene?.nodes))));
  // A loop over a Set also visits what is added during the loop.
  for (const node of nodes) {
    for (const child of pick(model.nodes, listOf(node.children))) nodes.add(child);
  }
  const meshes = pick(model.meshes, [...nodes].map((node) => node.mesh));
  return meshes.flatMap((mesh) => listOf(mesh.primitives));
}

// A material names its textures under keys such as normalTexture, at any depth.
function textureIndices(part) {
  if (part === null || typeof part !== "object") return [];
  return Object.entries(part).flatMap(([key, value]) => {
    return key.endsWith("Texture") ? [value?.index] : textureIndices(value);
  });
}

// The images and the buffer views that the loader reads.
function usedParts(model) {
  const primitives = primitivesIn(model, listOf(model.scenes));
  const materials = pick(model.materials, primitives.map((primitive) => primitive.material));
  const textures = pick(model.textures, materials.flatMap(textureIndices));
  const images = pick(model.images, textures.map((texture) => texture.source));
  const accessorIndices = primitives.flatMap((part) => [part.indices, ...Object.values(part.attributes ?? {})]);
  const accessors = pick(model.accessors, accessorIndices);
  const views = pick(model.bufferViews, [...accessors, ...images].map((part) => part.bufferView));
  return { images, views };
}

// How the formats that a browser decodes begin: PNG, JPEG, GIF, WebP, BMP and AVIF. The pixels are not checked.
const PICTURE_HEADERS = [
  /^\x89PNG\r\n\x1a\n....IHDR/s,
  /^\xff\xd8\xff/,
  /^GIF8[79]a/,
  /^RIFF....WEBPVP8/s,
  /^BM/,
  /^....ftypavi[fs]/s,
];

const isPicture = (bytes) => PICTURE_HEADERS.some((header) => header.test(bytes.toString("latin1", 0, 16)));

// The loader ignores folders. It uses the first file in the ZIP whose name ends in the URI's last part.
function fileFoundBy(uri, files, loader) {
  const ending = loader.spell(uri.split("/").at(-1));
  return [...files.keys()].find((name) => name.endsWith(ending));
}

// The URIs of the files that the loader asks for when it opens these bytes.
export function usedURIs(bytes) {
  const model = readModel(bytes) ?? {};
  const { images, views } = usedParts(model);
  const buffers = pick(model.buffers, views.map((view) => view.buffer));
  return [...images, ...buffers].map((part) => part.uri).filter(isExternal);
}

// The file that the loader finds for each URI of the first model. It may find none.
export function filesFound(item, loader) {
  const uris = usedURIs(item.files.get(firstMainFile(item)));
  return new Map(uris.map((uri) => [uri, fileFoundBy(uri, item.files, loader)]));
}

// Why the loader cannot use the buffers and images of a model.
function* dataRefusals(item, model, loader) {
  const mainFile = firstMainFile(item);
  const found = filesFound(item, loader);
  const missing = [...found.keys()].filter((uri) => !found.get(uri));
  if (missing.length > 0) {
    yield { kind: "file-missing", reason: `no file is found for ${missing.join(", ")}, which ${mainFile} loads` };
    return;
  }

  function bytesAt(uri) {
    if (found.has(uri)) return item.files.get(found.get(uri));
    if (typeof uri === "string") return Buffer.from(uri.slice(uri.indexOf(",") + 1), "base64");
    return embeddedBuffer(item.files.get(mainFile));
  }

  function bytesOfView({ buffer, byteOffset = 0, byteLength }) {
    return bytesAt(model.buffers?.[buffer]?.uri).subarray(byteOffset, byteOffset + byteLength);
  }

  const { images, views } = usedParts(model);
  if (views.some((view) => bytesOfView(view).length < view.byteLength)) {
    yield { kind: "buffer-short", reason: `a buffer of ${mainFile} is too short` };
  }
  for (const image of images) {
    const bytes = image.uri ? bytesAt(image.uri) : bytesOfView(model.bufferViews?.[image.bufferView] ?? {});
    if (!isPicture(bytes)) {
      const name = found.get(image.uri) ?? "an embedded image";
      yield { kind: "texture-unreadable", reason: `${mainFile} uses ${name}, which a browser cannot decode` };
    }
  }
}

function* modelRefusals(item, loader) {
  const mainFile = firstMainFile(item);
  const model = readModel(item.files.get(mainFile));
  if (!model) {
    yield { kind: "model-unreadable", reason: `${mainFile} cannot be read` };
    return;
  }
  if (!/^2/.test(model.asset?.version)) {
    yield { kind: "model-unsupported", reason: `${mainFile} is not glTF 2` };
    return;
  }

  // The loader asks for the Draco decoder as soon as a model mentions it. Other extensions can have a fallback.
  const unsupported = [...COMPRESSIONS, ...loader.alsoUnsupported];
  const lacking = listOf(model.extensionsRequired).filter((extension) => unsupported.includes(extension));
  if (listOf(model.extensionsUsed).includes(DRACO)) lacking.push(DRACO);
  if (lacking.length > 0) {
    yield { kind: "model-unsupported", reason: `${mainFile} needs ${lacking.join(", ")}` };
    return;
  }

  if (!model.scenes?.[model.scene ?? 0]) yield { kind: "model-empty", reason: `${mainFile} has no scene` };
  yield* dataRefusals(item, model, loader);
  if (listOf(model.animations).length > 0) {
    yield { kind: "model-animated", reason: `${mainFile} is animated, which makes the item an emote` };
  }
}

// For a PNG item, every companion in the archive needs its base, whether or not the item uses it.
function* pictureRefusals(item) {
  const names = [...item.files.keys()].map((name) => name.toLowerCase());
  for (const name of names) {
    const base = baseOf(name);
    if (base && !names.includes(base)) yield { kind: "companion-alone", reason: `${name} has no ${base} to go with` };
  }
}

// Each reason why a site cannot open the first main file as a wearable. The loader says how the site differs:
// spell(name) is a file name as it asks for it, and alsoUnsupported lists extensions that only it lacks.
export function mainFileRefusals(item, loader) {
  return isPNG(firstMainFile(item)) ? pictureRefusals(item) : modelRefusals(item, loader);
}
