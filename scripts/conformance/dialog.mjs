// The rules of the web Builder's single-item upload dialog, which is no package that we could run.
// They apply to an item that the importer has taken.

import { IMAGE, SHAPES, THUMBNAIL, VIDEO, hasShapeFolders, mainFilesOf, shapeFolderOf } from "./item.mjs";
import { baseOf, externalURIs, isModel, isPNG, readModel } from "./model.mjs";

const MIB = 2 ** 20;

const firstMainFile = ({ wearable }) => wearable.data.representations[0].mainFile;

const canBeMainFile = (name) => isModel(name) || (isPNG(name) && !baseOf(name) && !name.toLowerCase().includes(THUMBNAIL));

// A shape's own files come first, without their folder. A file from outside replaces its namesake.
function fromShapeFolder(shape, uploads) {
  const files = new Map();
  for (const [name, bytes] of uploads) if (shapeFolderOf(name) === shape) files.set(name.slice(`${shape}/`.length), bytes);
  for (const [name, bytes] of uploads) if (!shapeFolderOf(name)) files.set(name, bytes);
  return { mainFile: [...files.keys()].find(canBeMainFile), files };
}

// What the dialog saves for each body shape: { mainFile, files }.
export function savedShapes(item) {
  const uploads = new Map([...item.files].filter(([name]) => name !== THUMBNAIL && name !== VIDEO));
  const names = [...uploads.keys()];
  const shapes = names.some((name) => name.endsWith(".js")) ? SHAPES : [...mainFilesOf(item.wearable).keys()];
  const saved = (shape) => (hasShapeFolders(names) ? fromShapeFolder(shape, uploads) : { mainFile: firstMainFile(item), files: uploads });
  return new Map(shapes.map((shape) => [shape, saved(shape)]));
}

// The lists that the dialog saves, whatever wearable.json says.
export function savedLists({ wearable }) {
  const removesDefaultHiding = wearable.data.category === "upper_body" ? ["hands"] : [];
  return { hides: [], replaces: [], overrideHides: [], overrideReplaces: [], removesDefaultHiding };
}

function* pictureRefusals(names) {
  const present = new Set(names.map((name) => name.toLowerCase()));
  for (const name of names) {
    if (baseOf(name) && !present.has(baseOf(name))) yield `${name} has no ${baseOf(name)} to go with`;
  }
}

// A URI's last part as a browser asks for it: escapes stay, and what a URL cannot hold is escaped.
const requestedName = (uri) => uri.split("/").at(-1).toWellFormed().replace(/[^\w.~%!$&'()*+,;=:@[\]-]/gu, encodeURIComponent);

function* modelRefusals(mainFile, files) {
  const model = readModel(files.get(mainFile));
  if (!model) return yield `${mainFile} cannot be read`;
  if (!/^2/.test(model.asset?.version)) yield `${mainFile} is not glTF 2`;
  if ([model.extensionsUsed].flat().includes("KHR_draco_mesh_compression")) yield `${mainFile} needs Draco`;
  for (const ending of externalURIs(model).map(requestedName)) {
    if (![...files.keys()].some((name) => name.endsWith(ending))) yield `no file's name ends in ${ending}, which ${mainFile} loads`;
  }
  if (model.animations?.length > 0) yield `${mainFile} is animated, which makes the item an emote`;
}

function* sizeRefusals({ wearable, files }) {
  const distinct = [];
  for (const [name, bytes] of files) {
    if (![THUMBNAIL, IMAGE, VIDEO].includes(name) && !distinct.some((seen) => seen.equals(bytes))) distinct.push(bytes);
  }
  const size = distinct.reduce((sum, bytes) => sum + bytes.length, files.get(THUMBNAIL)?.length ?? 0);
  const limit = (wearable.data.category === "skin" ? 8 : 3) * MIB;
  if (size >= limit) yield `its ${size} bytes with the thumbnail are not under ${limit}`;
}

// Each reason why the dialog would save no wearable. It opens the first main file only.
export function refusals(item) {
  const mainFile = firstMainFile(item);
  const bareShapes = [...savedShapes(item)].filter(([, saved]) => !saved.mainFile);
  return [
    ...(isPNG(mainFile) ? pictureRefusals([...item.files.keys()]) : modelRefusals(mainFile, item.files)),
    ...sizeRefusals(item),
    ...bareShapes.map(([shape]) => `${shape}/ has no main file`),
  ];
}
