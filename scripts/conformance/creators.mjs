// A model of what the Creators site makes of an archive. It was read from decentraland/creators-website (itemFiles.ts,
// models.ts and itemFactory.ts in src/lib, and the dialog AddItemsModal), and not compared with the running site.
//
// It applies to an item that the importer has accepted, and so leaves out the rules that the two share, such as the
// manifests' schemas. It draws no picture and decodes no video. sites.mjs describes the exports.

import path from "node:path";

import { IMAGE, SCENE, SHAPES, THUMBNAIL } from "./item.mjs";
import { distinctSize, filesOfShape, firstMainFile, hasShapeFolders } from "./item.mjs";
import { isContentName, isVideo, mainFilesOf, totalSize, without } from "./item.mjs";
import { mainFileRefusals, primitivesIn } from "./loader.mjs";
import { isMainPicture, isModel, loadedBy, readModel } from "./model.mjs";

const MIB = 2 ** 20;
const MAX_FILES = 500;
const MAX_NAME_LENGTH = 32;
const FACIAL_CATEGORIES = ["eyes", "eyebrows", "mouth"];

export const id = "creators";
export const title = "the Creators site";

export const loader = { spell: (name) => name, alsoUnsupported: [] };

const isScript = (name) => /\.js$/i.test(name);

const videosOf = (item) => [...item.files.keys()].filter(isVideo);

// The site sets videos aside before it reads wearable.json, and draws an image.png of its own.
const uploadsOf = (item) => without(item.files, THUMBNAIL, IMAGE, ...videosOf(item));

export function savedShapes(item) {
  const uploads = uploadsOf(item);
  const shapes = item.scene ? SHAPES : mainFilesOf(item.wearable).keys();

  const saved = new Map();
  for (const shape of shapes) {
    if (hasShapeFolders([...uploads.keys()])) {
      // Any model wins over a picture, even a model from outside the shape's folder.
      const files = filesOfShape(shape, uploads);
      const names = [...files.keys()];
      saved.set(shape, { mainFile: names.find(isModel) ?? names.find(isMainPicture), files });
    } else {
      saved.set(shape, { mainFile: firstMainFile(item), files: uploads });
    }
  }
  return saved;
}

// The main files and listed models that need the archive's own image.png, and so get the site's picture.
export function usersOfImage(item) {
  if (!item.files.has(IMAGE)) return [];
  const { representations } = item.wearable.data;
  const models = representations.flatMap(({ contents }) => contents).filter(isModel);
  const users = models.filter((name) => [...loadedBy(name, item.files).values()].includes(IMAGE));
  if (representations.some(({ mainFile }) => mainFile === IMAGE)) users.push(IMAGE);
  return users;
}

// The video may have any name, but only a smart wearable keeps it.
export function savedVideo(item) {
  return item.scene ? item.files.get(videosOf(item)[0]) : undefined;
}

// The site offers the facial categories only for an archive with no model, and the others only for one with a model.
// It ignores a category that it does not offer.
export function keepsCategory(item) {
  const { category } = item.wearable.data;
  const hasModel = [...item.files.keys()].some(isModel);
  if (category === "body_shape") return false;
  return FACIAL_CATEGORIES.includes(category) ? !hasModel : hasModel;
}

export const savedName = (item) => item.wearable.name.slice(0, MAX_NAME_LENGTH);

// The site merges replaces into hides. No item hides its own category, and a skin hides nothing more.
export function savedLists(item) {
  const { category, hides, replaces } = item.wearable.data;
  const merged = category === "skin" ? [] : [...hides, ...replaces].filter((slot) => slot !== category);
  const showsHands = category === "upper_body" || merged.includes("upper_body");
  return { hides: merged, removesDefaultHiding: showsHands ? ["hands"] : [] };
}

// With no scene.json at the root, the site mistakes one in a folder for the item's, and likewise a pair in
// male/ and female/. It ignores any other number of them.
function misplacedScene(item) {
  if (item.entryNames.includes(SCENE)) return undefined;
  const nested = item.entryNames.filter((name) => path.posix.basename(name) === SCENE);
  if (nested.length === 1) return nested[0];
  if (nested.length !== 2) return undefined;

  const [first, second] = nested.map((name) => path.posix.parse(path.posix.dirname(name)));
  const isPair = first.dir === second.dir && SHAPES.includes(first.base) && SHAPES.includes(second.base);
  return isPair ? nested[0] : undefined;
}

function* scriptRefusals(item) {
  const { scene } = item;
  if (!scene) {
    const misplaced = misplacedScene(item);
    if (misplaced) yield { kind: "scene-nested", reason: `${misplaced} is not at the root` };
    const script = [...item.files.keys()].find(isScript);
    if (script) yield { kind: "scene-missing", reason: `${script} is a script, and there is no ${SCENE}` };
    return;
  }

  if (!isScript(scene.main)) yield { kind: "script-name", reason: `the script ${scene.main} does not end in .js` };
  if (scene.requiredPermissions?.includes("ALLOW_MEDIA_HOSTNAMES")) {
    const hosts = scene.allowedMediaHostnames ?? [];
    if (hosts.length === 0 || hosts.some((host) => host.trim() === "")) {
      yield { kind: "host-blank", reason: "allowedMediaHostnames is empty, or has a blank host" };
    }
  }
}

function* videoRefusals(item) {
  const videos = videosOf(item);
  if (videos.length > 1) yield { kind: "videos", reason: `it has more than one video: ${videos.join(", ")}` };

  const listed = item.wearable.data.representations.flatMap(({ contents }) => contents).find(isVideo);
  if (listed) yield { kind: "video-listed", reason: `contents lists ${listed}, which the site then finds missing` };
}

function* sizeRefusals(item) {
  const count = item.entryNames.filter(isContentName).length;
  if (count > MAX_FILES) yield { kind: "too-many-files", reason: `it has ${count} files` };

  // The site weighs an item twice. On opening it, copies count each time. On saving it, they count once, but the
  // thumbnail counts too. So does the site's image.png, whose size we cannot know.
  const sizeOnOpening = totalSize(without(item.files, THUMBNAIL, ...videosOf(item)).values());
  const sizeOnSaving = distinctSize(without(item.files, IMAGE, ...videosOf(item)).values());
  const size = Math.max(sizeOnOpening, sizeOnSaving);
  const limit = (item.wearable.data.category === "skin" ? 9 : 3) * MIB;
  if (size > limit) yield { kind: "too-large", reason: `its ${size} bytes are over ${limit}` };
}

function* meshRefusals(item) {
  const mainFile = firstMainFile(item);
  const model = isModel(mainFile) ? readModel(item.files.get(mainFile)) : undefined;
  const shownScene = model?.scenes?.[model.scene ?? 0];
  if (shownScene && primitivesIn(model, [shownScene]).length === 0) {
    yield { kind: "model-empty", reason: `the scene of ${mainFile} has no mesh` };
  }
}

export function* refusals(item) {
  yield* scriptRefusals(item);
  yield* videoRefusals(item);
  yield* sizeRefusals(item);
  yield* mainFileRefusals(item, loader);
  yield* meshRefusals(item);
  for (const [shape, { mainFile }] of savedShapes(item)) {
    if (!mainFile) yield { kind: "shape-empty", reason: `${shape}/ has no main file` };
  }
}
