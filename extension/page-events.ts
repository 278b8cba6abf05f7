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
