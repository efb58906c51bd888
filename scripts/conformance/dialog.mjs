// A model of the classic Builder's single-item dialog (decentraland/builder), which is no package that we could run.
// It applies to an item that the importer has accepted. sites.mjs describes the exports.

import { IMAGE, SHAPES, THUMBNAIL, VIDEO } from "./item.mjs";
import { distinctSize, filesOfShape, firstMainFile, hasShapeFolders, mainFilesOf, without } from "./item.mjs";
import { mainFileRefusals } from "./loader.mjs";
import { isMainPicture, isModel } from "./model.mjs";

const MIB = 2 ** 20;

export const id = "builder";
export const title = "the classic Builder";

export const loader = {
  // The dialog asks for a file by URL: escapes stay, and what a URL cannot hold is escaped.
  spell: (name) => name.toWellFormed().replace(/[^\w.~%!$&'()*+,;=:@[\]-]/gu, encodeURIComponent),
  alsoUnsupported: ["EXT_texture_webp"],
};

export function savedShapes(item) {
  const uploads = without(item.files, THUMBNAIL, VIDEO);
  const names = [...uploads.keys()];
  const isSmart = names.some((name) => name.endsWith(".js"));
  const shapes = isSmart ? SHAPES : mainFilesOf(item.wearable).keys();

  const saved = new Map();
  for (const shape of shapes) {
    if (hasShapeFolders(names)) {
      const files = filesOfShape(shape, uploads);
      const mainFile = [...files.keys()].find((name) => isModel(name) || isMainPicture(name));
      saved.set(shape, { mainFile, files });
    } else {
      saved.set(shape, { mainFile: firstMainFile(item), files: uploads });
    }
  }
  return saved;
}

export function savedVideo(item) {
  return hasShapeFolders([...item.files.keys()]) ? undefined : item.files.get(VIDEO);
}

// The dialog saves the same lists whatever wearable.json says.
export function savedLists(item) {
  const showsHands = item.wearable.data.category === "upper_body";
  return { hides: [], removesDefaultHiding: showsHands ? ["hands"] : [] };
}

export function* refusals(item) {
  yield* mainFileRefusals(item, loader);

  const thumbnailSize = item.files.get(THUMBNAIL)?.length ?? 0;
  const size = distinctSize(without(item.files, THUMBNAIL, IMAGE, VIDEO).values()) + thumbnailSize;
  const limit = (item.wearable.data.category === "skin" ? 8 : 3) * MIB;
  if (size >= limit) yield { kind: "too-large", reason: `its ${size} bytes with the thumbnail are not under ${limit}` };

  for (const [shape, { mainFile }] of savedShapes(item)) {
    if (!mainFile) yield { kind: "shape-empty", reason: `${shape}/ has no main file` };
  }
}
