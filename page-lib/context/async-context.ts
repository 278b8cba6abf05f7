// Which scope the running code is in. A server's `AsyncLocalStorage` carries it through `await`,
// timers and `.then`. A browser has none, so there it is a variable that the build plugin restores.
import { type Flow, flow } from "../core/state.js";
import type { RunningScope } from "../types/tree.js";

interface Storage {
  getStore(): RunningScope | undefined;
  run<T>(running: RunningScope, fn: () => T): T;
}

interface Host {
  AsyncLocalStorage?: new () => Storage;
  process?: { getBuiltinModule?(name: string): Host | undefined };
}

/** By look-up rather than by import, which a browser's bundler would try to resolve. */
function makeStorage(): Storage | undefined {
  try {
    const host = globalThis as Host;
    const Storage =
      host.AsyncLocalStorage ??
      host.process?.getBuiltinModule?.("node:async_hooks")?.AsyncLocalStorage;
    return Storage && new Storage();
  } catch {
    return undefined;
  }
}

function enterByVariable<T>(running: RunningScope, fn: () => T): T {
  const outer = flow.scope;
  flow.scope = running;
  try {
    return fn();
  } finally {
    flow.scope = outer;
  }
}

/**
 * Makes `flow.scope` read the storage. Transformed code and older copies of the library still assign
 * it, and always assign the earlier value back before they return.
 */
function enterByStorage(storage: Storage): NonNullable<Flow["enter"]> {
  let assigned = flow.scope && ({ scope: flow.scope } as Pick<Flow, "scope"> | undefined);
  Object.defineProperty(flow, "scope", {
    get: () => (assigned ? assigned.scope : storage.getStore()),
    set(scope: RunningScope | undefined) {
      assigned = scope === storage.getStore() ? undefined : { scope };
    },
  });
  return (running, fn) => {
    const outer = assigned;
    assigned = undefined;
    try {
      return storage.run(running, fn);
    } finally {
      assigned = outer;
    }
  };
}

/** Runs `fn` in a scope. The storage is made at the first one, since it slows every promise. */
export function within<T>(running: RunningScope, fn: () => T): T {
  if (!flow.enter) {
    const storage = makeStorage();
    flow.enter = storage ? enterByStorage(storage) : enterByVariable;
  }
  return flow.enter(running, fn);
}
