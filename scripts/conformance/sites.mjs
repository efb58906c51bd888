// The two upload sites. The model of each exports:
//
//   id, title          its name in a finding's sites, and in a sentence
//   loader             how it opens a model; see loader.mjs
//   refusals(item)     each { kind, reason } for which it saves no wearable
//   savedShapes(item)  a Map from each body shape that it saves to { mainFile, files }
//   savedLists(item)   the hides and removesDefaultHiding that it saves
//   savedVideo(item)   the bytes of the video that it saves, if any

import * as creators from "./creators.mjs";
import * as dialog from "./dialog.mjs";
import { mainFilesOf, sameBytes } from "./item.mjs";
import { loadedBy } from "./model.mjs";

export const SITES = [dialog, creators];

// The refusals of both sites. Each has the site's name in its text.
export function refusalsOf(item) {
  return SITES.flatMap((site) => {
    return [...site.refusals(item)].map(({ kind, reason }) => ({ kind, text: `${site.title} refuses it: ${reason}` }));
  });
}

// How what a site saves for a body shape differs from the main file that wearable.json gives it.
function* differences(item, mainFile, saved) {
  if (!sameBytes(item.files.get(mainFile), saved.files.get(saved.mainFile))) {
    yield `gets ${saved.mainFile ?? "nothing"} in place of ${mainFile}`;
    return;
  }
  const given = loadedBy(mainFile, item.files);
  const got = loadedBy(saved.mainFile, saved.files);
  for (const [role, name] of given) {
    const arrives = sameBytes(item.files.get(name), saved.files.get(got.get(role)));
    if (item.files.has(name) && !arrives) yield `does not get ${name}`;
  }
  for (const [role, name] of got) {
    if (!given.has(role)) yield `gets ${name}, which is not its own`;
  }
}

// Each way in which a body shape would wear something other than what wearable.json gives it.
export function wrongModels(item, site) {
  const given = mainFilesOf(item.wearable);
  const wrong = [];
  for (const [shape, saved] of site.savedShapes(item)) {
    // A smart wearable is saved for both shapes. One that wearable.json leaves out should wear the other's model.
    const mainFile = given.get(shape) ?? [...given.values()][0];
    for (const difference of differences(item, mainFile, saved)) {
      wrong.push(`on ${site.title}, the ${shape} shape ${difference}`);
    }
  }
  if (site === creators) {
    for (const name of creators.usersOfImage(item)) wrong.push(`${site.title} replaces the image.png of ${name}`);
  }
  return wrong;
}
