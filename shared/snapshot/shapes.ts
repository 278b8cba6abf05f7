// An app logs objects with the same keys again and again, so a list of keys is read only once.
import { MAX_NAME_LENGTH, onePerPolicy } from "../redaction/keys.js";
import type { Policy } from "../redaction/policy.js";
import { type Key, readKey } from "./read-key.js";

const MAX_KEYS = 128;
const MAX_KEYS_IN_ALL = 10_000;
const MAX_SHAPES_OF_A_KEY = 12;

interface Shape {
  names: string[];
  keys: Key[];
  /**
   * While this lives, V8 lays copies out as it did this. Otherwise one of over a dozen keys becomes
   * a hash table, which takes more memory and four times as long to write as JSON.
   */
  layout: object;
}

const cacheOf = onePerPolicy(() => ({ byLastName: new Map<unknown, Shape[]>(), keyCount: 0 }));

function hasNames(shape: Shape, names: string[]): boolean {
  if (shape.names.length !== names.length) return false;
  for (let at = 0; at < names.length; at++) if (shape.names[at] !== names[at]) return false;
  return true;
}

/** What `readKey` makes of each of these names, if they are those of a remembered shape. */
export function keysOfShape(names: string[], policy: Policy): Key[] | undefined {
  const shapes = cacheOf(policy).byLastName.get(names.at(-1));
  if (shapes) for (const shape of shapes) if (hasNames(shape, names)) return shape.keys;
  return undefined;
}

export function rememberShape(names: string[], policy: Policy): void {
  const mayBeHeld = (name: string): boolean =>
    name.length < MAX_NAME_LENGTH && readKey(name, policy).isPublic;
  if (names.length > MAX_KEYS || !names.every(mayBeHeld)) return;
  const keys = names.map((name) => readKey(name, policy));
  const cache = cacheOf(policy);
  if ((cache.keyCount += keys.length) > MAX_KEYS_IN_ALL) {
    cache.byLastName.clear();
    cache.keyCount = keys.length;
  }
  const last = names.at(-1);
  const layout = Object.fromEntries(names.map((name) => [name, null]));
  const earlier = cache.byLastName.get(last) ?? [];
  cache.byLastName.set(last, [...earlier.slice(1 - MAX_SHAPES_OF_A_KEY), { names, keys, layout }]);
}
