// The time of day and chance, which a server framework may forbid while it prerenders a page.

/** Next.js binds a wrapper over `Date.now` and `Math.random` that fails the build when called. */
const isPoliced = typeof document === "undefined" && Date.now.name.startsWith("bound ");

/** Epoch milliseconds. A new file is stamped by the real clock, which `performance` drifts from. */
export const now = (): number =>
  isPoliced && typeof File === "function" ? new File([], "").lastModified : Date.now();

/** From 0 to 1. Good for telling runs apart, not for secrets. */
export const random = (): number =>
  isPoliced ? ((performance.timeOrigin * 1e3 + performance.now() * 1e6) / 1e9) % 1 : Math.random();
