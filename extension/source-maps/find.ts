// Finds the source map of a stack frame's file. It runs in the inspected frame, and since the page
// names the file, it reads only from that frame's own origin.
import { decodeDataUrl, isEvaluated, referenceIn, referenceOfEvaluated } from "./reference.js";

const MAX_CHARS = 30_000_000;
const MAX_BUNDLES = 30;
const SCRIPT_PATH = /^[^?#]*\.([cm]?[jt]sx?|vue|svelte)([?#]|$)/;
/** Servers may put this line before JSON, so that no other site can run it as a script. */
const GUARD = /^\)\]\}.*\n?/;

export interface SourceMapText {
  json: string;
  /** What the map's paths are relative to. */
  url: string;
}

async function read(url: string): Promise<{ text: string; headers: Headers } | undefined> {
  if (new URL(url).origin !== location.origin) return undefined;
  const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(10_000) });
  const text = response.ok ? await response.text() : "";
  return text && text.length < MAX_CHARS ? { text, headers: response.headers } : undefined;
}

/** The scripts that this document had loaded by `time`, newest first. */
function loadedScripts(time = Infinity): string[] {
  const origin = Date.now() - performance.now();
  const loadTimes = new Map(Array.from(document.scripts, ({ src }) => [src, 0]));
  for (const entry of performance.getEntriesByType("resource") as PerformanceResourceTiming[]) {
    if (entry.initiatorType === "script") loadTimes.set(entry.name, origin + entry.responseEnd);
  }
  return [...loadTimes]
    .filter(([url, loadTime]) => url && loadTime <= time)
    .sort(([, a], [, b]) => b - a)
    .map(([url]) => url);
}

async function follow(reference: string, base: string): Promise<SourceMapText | undefined> {
  const isInline = reference.startsWith("data:");
  const url = isInline ? base : new URL(reference, base).href;
  const json = isInline ? decodeDataUrl(reference) : (await read(url))?.text;
  return json ? { json: json.replace(GUARD, ""), url } : undefined;
}

async function mapOfScript(url: string): Promise<SourceMapText | undefined> {
  // An inline script goes by its document's address, and requesting that twice can have effects.
  if (!SCRIPT_PATH.test(url) && !loadedScripts().includes(url)) return undefined;
  const script = await read(url);
  const reference =
    script &&
    (script.headers.get("SourceMap") ??
      script.headers.get("X-SourceMap") ??
      referenceIn(script.text));
  return reference ? follow(reference, url) : undefined;
}

/** Every module of a bundle is looked up in it, so it is read once. */
const bundles = new Map<string, Promise<string>>();

function readBundle(url: string): Promise<string> {
  const text =
    bundles.get(url) ??
    read(url).then(
      (bundle) => bundle?.text ?? "",
      () => "",
    );
  bundles.set(url, text);
  if (bundles.size > MAX_BUNDLES) bundles.delete(bundles.keys().next().value ?? "");
  return text;
}

/** A hot update replaces a module under the same name, so `time` says which edition ran. */
async function mapOfEvaluated(name: string, time: number): Promise<SourceMapText | undefined> {
  for (const url of loadedScripts(time)) {
    const reference = referenceOfEvaluated(await readBundle(url), name);
    if (reference) return follow(reference, name);
  }
  return undefined;
}

/** The map of `file` as it ran at `time`. Never rejects. */
export async function findSourceMap(
  file: string,
  time: number,
): Promise<SourceMapText | undefined> {
  try {
    if (isEvaluated(file)) return await mapOfEvaluated(file, time);
    return /^https?:/.test(file) ? await mapOfScript(file) : undefined;
  } catch {
    return undefined;
  }
}
