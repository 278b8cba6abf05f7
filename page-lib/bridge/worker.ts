import { TO_PAGE } from "../../shared/protocol.js";
import { outsideApp } from "../host/tasks.js";
import { announce, listenToPanel } from "./link.js";

/** A `Worker`, spelt out so that the types need no DOM. */
interface MessageTarget {
  postMessage(message: string, transfer: never[]): void;
}

const CHECK = '{"type":"check"';
const DEVTOOLS_CLOSED = '{"type":"watch"}';

const connected = new WeakSet<MessageTarget>();

/**
 * Shows a dedicated worker's loggers in the panel, and returns the worker. The worker must import
 * the library, which takes the one message sent here before the app's listeners can see it.
 */
export function connectWorker<W extends MessageTarget>(worker: W): W {
  if (connected.has(worker)) return worker;
  connected.add(worker);
  const { port1, port2 } = new MessageChannel();
  function forward({ data }: MessageEvent<string>): void {
    // A worker cannot see whether its check was heard, so it is told when DevTools has gone.
    if (!announce(data) && data.startsWith(CHECK)) port1.postMessage(DEVTOOLS_CLOSED);
  }
  outsideApp(() => (port1.onmessage = forward));
  listenToPanel((text) => port1.postMessage(text));
  worker.postMessage(TO_PAGE, [port2 as never]);
  return worker;
}
