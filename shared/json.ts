/** Undoes what a `toJSON` on a prototype, such as Prototype.js puts on arrays, made of a value. */
function asGiven(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** `JSON.stringify` for plain data, whatever the page has added to the prototypes. */
export const stringify = (plain: unknown, indent?: number): string =>
  // eslint-disable-next-line no-restricted-properties -- this is the one place
  JSON.stringify(plain, "toJSON" in Array.prototype ? asGiven : undefined, indent);
