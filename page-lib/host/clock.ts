// Clocks and chance, which the app, its tests or its framework may have replaced.

/** Next.js binds a wrapper over `Date.now` and `Math.random` that fails the build when called. */
const isWrappedByNextJs = typeof document === "undefined" && Date.now.name.startsWith("bound ");

/** Epoch milliseconds. A new file is stamped by the real clock, which `performance` drifts from. */
export const now = (): number =>
  isWrappedByNextJs && typeof File === "function" ? new File([], "").lastModified : Date.now();

/** From 0 to 1. Good for telling runs apart, not for secrets. */
export const random = (): number =>
  isWrappedByNextJs ? (performance.timeOrigin / 1e6 + performance.now() / 1e3) % 1 : Math.random();

let lastReading = 0;
let elapsed = 0;

/** Milliseconds for measuring a wait. It never goes back, even when fake timers replace the clock. */
export function monotonic(): number {
  const reading = performance.now();
  elapsed += Math.max(0, reading - lastReading);
  lastReading = reading;
  return elapsed;
}
