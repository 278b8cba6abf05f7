import { TO_PAGE } from "../../shared/protocol.js";
import { announce } from "./link.js";

const connected = new WeakSet<Worker>();

/**
 * Shows a dedicated worker's loggers in the panel, and returns the worker. The worker must import
 * the library, which takes the one message sent here before the app's listeners can see it.
 */
export function connectWorker<W extends Worker>(worker: W): W {
  if (connected.has(worker)) return worker;
  connected.add(worker);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => announce(data as string);
  addEventListener(TO_PAGE, (event) => port1.postMessage((event as CustomEvent<string>).detail));
  worker.postMessage(TO_PAGE, [port2]);
  return worker;
}
