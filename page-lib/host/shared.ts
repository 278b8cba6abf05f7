/**
 * The one object of this name that all copies of the library use. An older copy's object gains what
 * it lacks. Where the global object takes no new property, each copy keeps its own.
 */
export function shared<T extends object>(name: string, fresh: T): T {
  const key = Symbol.for(name);
  const existing = (globalThis as Record<symbol, T>)[key];
  if (!existing) Reflect.set(globalThis, key, fresh);
  else for (const field in fresh) if (!(field in existing)) existing[field] = fresh[field];
  return existing ?? fresh;
}
