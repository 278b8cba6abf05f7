// The window events that reach the page's library, for the content script and the embedded panel.
import { TO_PAGE, TO_PANEL } from "../shared/protocol.js";

export function tellPage(text: string): void {
  window.dispatchEvent(new CustomEvent(TO_PAGE, { detail: text }));
}

/** Returns a function that listens again, which does nothing while the listener is in place. */
export function listenToPage(listener: (text: string) => void, signal?: AbortSignal): () => void {
  const onEvent = (event: Event): void => {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === "string") listener(detail);
  };
  const listen = (): void => window.addEventListener(TO_PANEL, onEvent, { signal });
  listen();
  return listen;
}

/**
 * `document.open()` removes every listener from the window, the document and its elements, and
 * shows only as a change of root element.
 */
export function onRewrite(listener: () => void, signal?: AbortSignal): void {
  let root: Element | null = document.documentElement;
  let hasHadRoot = !!root;
  const observer = new MutationObserver(() => {
    if (root === document.documentElement) return;
    root = document.documentElement;
    if (hasHadRoot) listener();
    hasHadRoot = true;
  });
  observer.observe(document, { childList: true });
  signal?.addEventListener("abort", () => observer.disconnect());
}
