// The window events that reach the page's library, for the content script and the embedded panel.
import { TO_PAGE, TO_PANEL } from "../shared/protocol.js";

export function tellPage(text: string): void {
  window.dispatchEvent(new CustomEvent(TO_PAGE, { detail: text }));
}

export function listenToPage(listener: (text: string) => void, signal?: AbortSignal): void {
  const onEvent = (event: Event): void => {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === "string") listener(detail);
  };
  window.addEventListener(TO_PANEL, onEvent, { signal });
}

const MAX_SOURCE_CHARS = 30_000_000;

/** Reads a script or its source map. The page names the URL, so it may only be the page's own. */
export async function fetchFromPage(url: string): Promise<string | undefined> {
  try {
    if (new URL(url).origin !== location.origin) return undefined;
    const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(10_000) });
    const text = response.ok ? await response.text() : undefined;
    return text && text.length < MAX_SOURCE_CHARS ? text : undefined;
  } catch {
    return undefined;
  }
}
