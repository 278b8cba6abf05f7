// The channel to the panel: events on the window, or in a worker the port from `connectWorker`.
import { TO_PAGE, TO_PANEL } from "../../shared/protocol.js";

export interface Link {
  key: string;
  send: (text: string) => void;
}

export const announce = (text: string): void =>
  void dispatchEvent(new CustomEvent(TO_PANEL, { detail: text }));

/** Calls `onOpen` once there is a channel. On a server there never is. */
export function openLink(onOpen: (link: Link) => void, receive: (text: string) => void): void {
  if (typeof document === "object" && typeof dispatchEvent === "function") {
    addEventListener(TO_PAGE, (event) => receive((event as CustomEvent<string>).detail));
    const key =
      window === window.top ? "top" : `frame ${self.name || location.host + location.pathname}`;
    onOpen({ key, send: announce });
  } else if ("DedicatedWorkerGlobalScope" in globalThis) {
    const onMessage = (event: MessageEvent): void => {
      const [port] = event.ports;
      if (event.data !== TO_PAGE || !port) return;
      event.stopImmediatePropagation();
      port.onmessage = ({ data }) => receive(data as string);
      onOpen({
        key: `worker ${self.name || location.pathname}`,
        send: (text) => port.postMessage(text),
      });
    };
    addEventListener("message", onMessage, true);
  }
}
