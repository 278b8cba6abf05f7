// The end of a Node process. The library's timers do not hold a process open, so whatever waits on
// one needs a last chance to act.

interface NodeProcess {
  on(event: "beforeExit", listener: () => void): unknown;
  removeListener(event: "beforeExit", listener: () => void): unknown;
}

const listeners = new Set<() => void>();

function callListeners(): void {
  for (const listener of listeners) listener();
}

/**
 * Calls `listener` whenever Node's event loop has run dry, and never in a browser. Work that the
 * listener starts keeps the process going, and the listener is called again after that work.
 * Returns a function that stops listening.
 */
export function onProcessEnd(listener: () => void): () => void {
  const { process } = globalThis as { process?: NodeProcess };
  try {
    if (!process) return () => {};
    if (!listeners.size) process.on("beforeExit", callListeners);
  } catch {
    // Edge runtimes and bundlers supply a `process` that has no events.
    return () => {};
  }
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (!listeners.size) process.removeListener("beforeExit", callListeners);
  };
}
