// Which scripts this document has loaded, and when, from the browser's resource timing.

const MAX_SCRIPTS = 20_000;
const SCRIPT_PATH = /^[^?#]*\.([cm]?[jt]sx?|vue|svelte)([?#]|$)/;

export interface LoadedScript {
  url: string;
  /** Epoch milliseconds. */
  time: number;
  /** The size of its text. The browser does not always tell. */
  bytes: number | undefined;
  /** Whether the browser shows that an answer came. It hides that of another origin without CORS. */
  wasAnswered: boolean;
}

const scripts = new Map<string, LoadedScript>();
const observers = new Set<PerformanceObserver>();

export const hasScriptPath = (url: string): boolean => SCRIPT_PATH.test(url);

function note(entries: PerformanceEntryList): void {
  const timeOrigin = Date.now() - performance.now();
  for (const entry of entries as PerformanceResourceTiming[]) {
    const { name: url, initiatorType, responseEnd, decodedBodySize } = entry;
    // A preloaded module and a worker have other initiators than "script".
    const isScript =
      initiatorType === "script" || (/^(link|other)$/.test(initiatorType) && hasScriptPath(url));
    if (!isScript || scripts.has(url) || scripts.size >= MAX_SCRIPTS) continue;
    const bytes = decodedBodySize || undefined;
    scripts.set(url, {
      url,
      time: timeOrigin + responseEnd,
      bytes,
      wasAnswered: entry.responseStatus > 0,
    });
  }
}

/**
 * Notes each script as it loads, until `signal` aborts. The document's own list stops at 250
 * resources, which a development server soon passes, and the app may clear it.
 */
export function watchLoadedScripts(signal: AbortSignal): void {
  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: "resource", buffered: true });
  observers.add(observer);
  signal.addEventListener("abort", () => {
    observer.disconnect();
    observers.delete(observer);
  });
}

/** Newest first. */
export function loadedScripts(): LoadedScript[] {
  for (const observer of observers) note(observer.takeRecords());
  note(performance.getEntriesByType("resource"));
  return [...scripts.values()].sort((a, b) => b.time - a.time);
}
