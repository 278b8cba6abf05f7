// Keys and logger names come back at every record, so what they mean is worked out once a policy.
import type { Policy } from "./policy.js";
import { redactText } from "./text.js";

const MAX_REMEMBERED = 5000;
const MAX_LENGTH = 100;

/** Caches `read` for each policy. Only what `isPublic` passes is kept: a key can be a secret too. */
export function perPolicy<T>(
  read: (name: string, policy: Policy) => T,
  isPublic: (result: T, name: string) => boolean,
): (name: string, policy: Policy) => T {
  const caches = new WeakMap<Policy, Map<string, T>>();
  let latest: Policy | undefined;
  let cache = new Map<string, T>();
  return (name, policy) => {
    if (policy !== latest) caches.set((latest = policy), (cache = caches.get(policy) ?? new Map()));
    const own = cache;
    let result = own.get(name);
    if (result !== undefined) return result;
    result = read(name, policy);
    if (own.size > MAX_REMEMBERED) own.clear();
    if (name.length < MAX_LENGTH && isPublic(result, name)) own.set(name, result);
    return result;
  };
}

/** The name of a logger, a level or a class, as it may be shown. */
export const redactName = perPolicy(redactText, (shown, name) => shown === name);
