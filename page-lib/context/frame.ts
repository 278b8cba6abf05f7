// Carries a scope across the suspensions of a function that the build plugin has rewritten. Nothing
// here adds a promise or a tick, and the app's objects are read only when the engine asks, so their
// getters run as often and in the same order as without the plugin.
import { flow } from "../core/state.js";
import { DISPOSE } from "./disposable.js";
import { type Frame, FRAME_FACTORY } from "./frame-steps.js";

type Source = Record<PropertyKey, unknown>;

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** An object whose every property is worked out when it is read. */
const standIn = (read: (key: PropertyKey) => unknown): object =>
  new Proxy({}, { get: (_, key) => read(key) });

/** One run of an async function. Its scope is current exactly while its code is on the stack. */
class Run {
  #scope = flow.scope;
  #outer = this.#scope;
  #isRunning = true;

  pause(): void {
    if (this.#isRunning) flow.scope = this.#outer;
    this.#isRunning = false;
  }

  resume(): void {
    if (this.#isRunning) return;
    this.#outer = flow.scope;
    flow.scope = this.#scope;
    this.#isRunning = true;
  }

  adopt(): void {
    if (!this.#isRunning) this.#scope = flow.scope;
    this.resume();
  }
}

/** The method of `owner`, made to run in the scope and leave the run paused for the engine's await. */
function guard(run: Run, owner: unknown, key: PropertyKey, adopts = false): unknown {
  const method = (owner as Source)[key];
  if (typeof method !== "function") return method;
  return (...args: unknown[]) => {
    if (adopts) run.adopt();
    else run.resume();
    try {
      return Reflect.apply(method, owner, args);
    } finally {
      run.pause();
    }
  };
}

function guardIterator(run: Run, iterator: unknown, isDelegated: boolean): unknown {
  if (isPrimitive(iterator)) return iterator;
  return standIn((key) => {
    let method: unknown;
    try {
      method = guard(run, iterator, key, isDelegated && key !== "return");
      return method;
    } finally {
      // Over a synchronous iterator, the engine awaits even when it finds no method to call.
      if (typeof method !== "function") run.pause();
    }
  });
}

function guardIterable(run: Run, iterable: unknown, isDelegated: boolean): unknown {
  if (iterable == null) return iterable;
  return standIn((key) => {
    const open = (iterable as Source)[key];
    if (typeof open !== "function") return open;
    return () => guardIterator(run, Reflect.apply(open, iterable, []), isDelegated);
  });
}

function makeFrame(): Frame {
  const run = new Run();
  return (value, step, resource) => {
    switch (step) {
      case "pause":
        run.pause();
        return value;
      case "resume":
        run.resume();
        return value;
      case "adopt":
        run.adopt();
        return value;
      case "iterate":
      case "delegate":
        return guardIterable(run, value, step === "delegate");
      case "resource":
        return isPrimitive(value) ? value : standIn((key) => guard(run, value, key));
      case "pauser":
        return resource == null ? { [DISPOSE]: () => run.pause() } : value;
      default:
        return value;
    }
  };
}

/** Until a scope has begun there is none to carry. A locked global object refuses in silence. */
export function offerFrames(): void {
  if (FRAME_FACTORY in globalThis) return;
  Reflect.defineProperty(globalThis, FRAME_FACTORY, { value: makeFrame, configurable: true });
}
