// Reads a file for the panel. The page names the file, so the request may do no more than the page's
// own could: it is made in the page's frame, it obeys CORS, and it carries cookies only to the
// frame's own origin.

const MAX_BYTES = 30_000_000;
const TIMEOUT_MS = 10_000;

export interface ReadFile {
  text: string;
  bytes: number;
  headers: Headers;
  /** Its address after any redirect. */
  url: string;
}

export interface ReadOptions {
  /** `force-cache` gives the copy that the browser holds, however old, and else the server's. */
  cache: "force-cache" | "no-store";
  /** The origins besides the frame's own that may be asked. */
  origins: ReadonlySet<string>;
  /** Only for an address that the page has loaded, and whose redirects it has so followed itself. */
  followsRedirects?: boolean;
}

/** Gives `undefined` if the file may not be read, or cannot be. */
export async function read(url: string, options: ReadOptions): Promise<ReadFile | undefined> {
  try {
    const { origin, protocol } = new URL(url);
    // In a `srcdoc` or `about:blank` frame, `location.origin` is not the origin of the frame.
    const isAllowed = origin === window.origin || options.origins.has(origin);
    if (!isAllowed || !/^https?:$/.test(protocol)) return undefined;
    const response = await fetch(url, {
      mode: "cors",
      credentials: "same-origin",
      cache: options.cache,
      redirect: options.followsRedirects ? "follow" : "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) return undefined;
    const body = await response.blob();
    const text = body.size < MAX_BYTES ? await body.text() : "";
    if (!text) return undefined;
    return { text, bytes: body.size, headers: response.headers, url: response.url };
  } catch {
    return undefined;
  }
}
