import type { Subscribe } from "../host/node-support.js";
import { outsideApp } from "../host/tasks.js";

/**
 * Lets any number of listeners share one subscription to `source`, which lasts only while there is
 * a listener. Node warns of a leak when an emitter has more than ten listeners for an event.
 */
export function fanOut<Event = void>(source: Subscribe<Event>): Subscribe<Event> {
  const listeners = new Set<(event: Event) => void>();
  let unsubscribe: (() => void) | undefined;
  const notify = (event: Event): void => {
    for (const listener of [...listeners]) if (listeners.has(listener)) listener(event);
  };
  return (listener) => {
    if (!listeners.size) unsubscribe = source(notify);
    listeners.add(listener);
    return () => {
      if (listeners.delete(listener) && !listeners.size) unsubscribe?.();
    };
  };
}

interface Emitter {
  on(event: string, listener: (...values: unknown[]) => void): unknown;
  removeListener(event: string, listener: (...values: unknown[]) => void): unknown;
}

/** Listens to one of Node's emitters. Returns a function that stops. */
export function listenTo(
  emitter: Emitter,
  event: string,
  listener: (...values: unknown[]) => void,
): () => void {
  outsideApp(() => emitter.on(event, listener));
  return () => void emitter.removeListener(event, listener);
}
