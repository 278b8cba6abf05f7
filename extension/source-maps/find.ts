// Finds the source map of a stack frame's file, as that file was when it ran. It runs in the
// inspected frame.
import { differsFromLoaded, isReplaced } from "./editions.js";
import { hasScriptPath, type LoadedScript, loadedScripts } from "./loaded-scripts.js";
import { allowedOrigins, originOf } from "./origins.js";
import { read, type ReadFile, type ReadOptions } from "./read.js";
import { decodeDataUrl, isEvaluated, referenceIn, referenceOfEvaluated } from "./reference.js";

const MAX_BUNDLES = 30;
/** Servers may put this line before JSON, so that no other site can run it as a script. */
const GUARD = /^\)\]\}.*\n?/;

export interface SourceMapText {
  json: string;
  /** What the map's paths are relative to. */
  url: string;
}

const inlineMap = (reference: string, url: string): SourceMapText => ({
  json: decodeDataUrl(reference).replace(GUARD, ""),
  url,
});

const referenceOf = ({ headers, text }: ReadFile): string | undefined =>
  headers.get("SourceMap") ?? headers.get("X-SourceMap") ?? referenceIn(text);

/**
 * The browser's cached copy is the one that ran, if the page asked for it as we do. A plain script
 * tag asks another origin without CORS and with cookies, and that answer is cached apart from ours.
 */
const cacheFor = (url: string, loaded: LoadedScript | undefined): ReadOptions["cache"] =>
  loaded?.wasAnswered || originOf(url) === window.origin ? "force-cache" : "no-store";

async function mapOfScript(url: string, time: number): Promise<SourceMapText | undefined> {
  const scripts = loadedScripts();
  const loaded = scripts.find((script) => script.url === url);
  // An inline script goes by its document's address, and requesting that twice can have effects.
  const isScript =
    loaded || hasScriptPath(url) || [...document.scripts].some(({ src }) => src === url);
  if (!isScript) return undefined;
  const origins = allowedOrigins(scripts);
  const options = { origins, followsRedirects: !!loaded };
  const script = await read(url, { ...options, cache: cacheFor(url, loaded) });
  const reference = script && referenceOf(script);
  if (!script || !reference) return undefined;
  if (differsFromLoaded(script, loaded ?? { time, bytes: undefined })) return undefined;
  const readNewest = async (): Promise<string | undefined> =>
    (await read(url, { ...options, cache: "no-store" }))?.text;

  if (reference.startsWith("data:")) {
    // After an edit, only a copy that differs from the server's can be the one that ran.
    const isInDoubt = isReplaced(url, loadedScripts());
    if (isInDoubt && ((await readNewest()) ?? script.text) === script.text) return undefined;
    return inlineMap(reference, script.url);
  }
  // A map in a file of its own belongs to the newest edition, so that has to be the one that ran.
  const mapUrl = new URL(reference, script.url).href;
  const map = await read(mapUrl, { origins: origins.add(originOf(script.url)), cache: "no-store" });
  if (!map || (await readNewest()) !== script.text || isReplaced(url, loadedScripts()))
    return undefined;
  return { json: map.text.replace(GUARD, ""), url: mapUrl };
}

/** Every module of a bundle is looked up in it, so it is read once. */
const bundles = new Map<string, Promise<ReadFile | undefined>>();

function readBundle(
  script: LoadedScript,
  origins: ReadonlySet<string>,
): Promise<ReadFile | undefined> {
  const { url } = script;
  const bundle = bundles.get(url) ?? read(url, { origins, cache: cacheFor(url, script) });
  bundles.set(url, bundle);
  if (bundles.size > MAX_BUNDLES) bundles.delete(bundles.keys().next().value ?? "");
  return bundle;
}

const isHotUpdate = ({ url }: { url: string }): boolean => url.includes(".hot-update.");

/** A hot update replaces a module under the same name, so `time` says which edition ran. */
async function mapOfEvaluated(name: string, time: number): Promise<SourceMapText | undefined> {
  const scripts = loadedScripts();
  const origins = allowedOrigins(scripts);
  const unlisted = [...document.scripts]
    .filter(({ src }) => src && !scripts.some(({ url }) => url === src))
    .map(({ src }) => ({ url: src, time, bytes: undefined, wasAnswered: false }));
  let hasHotUpdates = false;
  const laterEditions: string[] = [];
  for (const script of [...scripts, ...unlisted]) {
    if (script.time > time && !isHotUpdate(script)) continue;
    const bundle = await readBundle(script, origins);
    const reference = bundle && referenceOfEvaluated(bundle.text, name);
    if (bundle && reference && script.time <= time) {
      // An edit of any module changes the bundle. The hot updates since tell which modules those were.
      const isUntouched = hasHotUpdates && !laterEditions.length;
      const isRebuilt = differsFromLoaded(bundle, script) || laterEditions.includes(reference);
      return isUntouched || !isRebuilt || isHotUpdate(script)
        ? inlineMap(reference, name)
        : undefined;
    }
    hasHotUpdates ||= isHotUpdate(script);
    if (reference) laterEditions.push(reference);
  }
  return undefined;
}

/** The map of `file` as it ran at `time`. Never rejects. */
export async function findSourceMap(
  file: string,
  time: number,
): Promise<SourceMapText | undefined> {
  try {
    return await (isEvaluated(file) ? mapOfEvaluated(file, time) : mapOfScript(file, time));
  } catch {
    return undefined;
  }
}
