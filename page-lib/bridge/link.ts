// The channel to the panel: events on the window, or in a worker the port from `connectWorker`.
import { TO_PAGE, TO_PANEL } from "../../shared/protocol.js";
import { listen, outsideApp } from "../host/tasks.js";

export interface Link {
  key: string;
  /** Returns false if it is certain that no content script heard it. */
  send: (text: string) => boolean | void;
}

const hasWindow = (): boolean =>
  typeof document === "object" && typeof dispatchEvent === "function";

/** On a server, and in a shared or service worker, no panel can ever come. */
export const canLink = (): boolean => hasWindow() || "DedicatedWorkerGlobalScope" in globalThis;

/** An extension's content script shares its window, and so these events, with somebody's page. */
export function isInForeignPage(): boolean {
  const { chrome, browser = chrome } = globalThis as Partial<
    Record<"chrome" | "browser", { runtime?: { id?: string } }>
  >;
  return !!browser?.runtime?.id && hasWindow() && !location.protocol.endsWith("extension:");
}

/** Returns whether the extension's content script heard it, which cancels the event to say so. */
export const announce = (text: string): boolean =>
  !dispatchEvent(new CustomEvent(TO_PANEL, { detail: text, cancelable: true }));

/** Calls `onOpen` now, and again after `document.open()`, which removes the window's listeners. */
export function listenToPanel(receive: (text: string) => void, onOpen?: () => void): void {
  const onCommand = ({ detail }: CustomEvent<string>): void => receive(detail);
  let root = document.documentElement;
  let stop = listen(TO_PAGE, onCommand);
  const onChange = (): void => {
    if (root === (root = document.documentElement)) return;
    stop();
    stop = listen(TO_PAGE, onCommand);
    onOpen?.();
  };
  if (root) outsideApp(() => new MutationObserver(onChange).observe(document, { childList: true }));
  onOpen?.();
}

/** Calls `onOpen` whenever there is a new channel. */
export function openLink(onOpen: (link: Link) => void, receive: (text: string) => void): void {
  if (hasWindow()) {
    const key =
      window === window.top ? "top" : `frame ${self.name || location.host + location.pathname}`;
    return listenToPanel(receive, () => onOpen({ key, send: announce }));
  }
  listen("message", (event: MessageEvent) => {
    const [port] = event.ports;
    if (event.data !== TO_PAGE || !port) return;
    event.stopImmediatePropagation();
    port.onmessage = ({ data }) => receive(data as string);
    onOpen({
      key: `worker ${self.name || location.pathname}`,
      send: (text) => port.postMessage(text),
    });
  });
}
