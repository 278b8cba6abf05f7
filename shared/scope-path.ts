import type { ScopeRef } from "./record.js";

/** The scopes that a call was in, outermost first. */
export type ScopePath = readonly ScopeRef[] | undefined;

/**
 * Whether two calls belong to one flow of work. They must share their outermost run, or have none.
 * Within it, scopes of different names are steps of one job, and two runs of one name are two jobs.
 */
export function isSameFlow(a: ScopePath = [], b: ScopePath = []): boolean {
  if (a[0]?.id !== b[0]?.id) return false;
  const fork = a.findIndex(({ id }, depth) => id !== b[depth]?.id);
  return fork < 0 || a[fork]?.name !== b[fork]?.name;
}
