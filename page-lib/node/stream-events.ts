// What becomes of a writable stream. All handlers on one stream share its listeners.
import type { Subscribe } from "../host/node-support.js";
import { fanOut, listenTo } from "./fan-out.js";

export type Writable = import("node:stream").Writable;

export interface StreamEvents {
  /** While this has a listener, an error of the stream does not end the process. */
  onError: Subscribe<unknown>;
  onClose: Subscribe;
  onDrain: Subscribe;
  /** The owner has called `end()`, and the stream takes writes until the listener returns. */
  onEnding: Subscribe;
}

/** A stream has no event for this, so `end` is wrapped until the returned function is called. */
function beforeEnd(stream: Writable, listener: () => void): () => void {
  const { end } = stream;
  const wasOwn = Object.hasOwn(stream, "end");
  function wrapper(this: Writable, ...values: unknown[]): unknown {
    listener();
    return Reflect.apply(end, this, values);
  }
  Reflect.set(stream, "end", wrapper);
  return () => {
    // Under a later wrapper of someone else's, ours stays in place.
    if (stream.end !== wrapper) return;
    if (wasOwn) stream.end = end;
    else Reflect.deleteProperty(stream, "end");
  };
}

const known = new WeakMap<Writable, StreamEvents>();

export function eventsOf(stream: Writable): StreamEvents {
  const events = known.get(stream) ?? {
    onError: fanOut<unknown>((notify) => listenTo(stream, "error", notify)),
    onClose: fanOut((notify) => listenTo(stream, "close", () => notify())),
    onDrain: fanOut((notify) => listenTo(stream, "drain", () => notify())),
    onEnding: fanOut((notify) => beforeEnd(stream, notify)),
  };
  known.set(stream, events);
  return events;
}
