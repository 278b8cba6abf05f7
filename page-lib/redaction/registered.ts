// Finds any of the registered secrets in one pass, however many there are. At each character a hash
// of the last four says whether some secret could end there, and how long it would be.
import type { Policy, Report } from "../../shared/redaction/policy.js";

/** Shorter texts occur by chance, and hiding them would show where. */
export const MIN_SECRET_LENGTH = 4;
const FILTER_SIZE = 1 << 16;

/** Each character is shifted out of the 32 bits after four more. */
const roll = (hash: number, code: number): number => (hash << 8) | (code & 0xff);
const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 16;

function makeFinder(secrets: readonly string[]): (text: string, report: Report) => void {
  const all = new Set(secrets);
  const mayEnd = new Uint8Array(FILTER_SIZE);
  const lengths = new Map<number, Set<number>>();
  for (const secret of all) {
    let hash = 0;
    for (let at = secret.length - MIN_SECRET_LENGTH; at < secret.length; at++)
      hash = roll(hash, secret.charCodeAt(at));
    mayEnd[slotOf(hash)] = 1;
    lengths.set(hash, (lengths.get(hash) ?? new Set<number>()).add(secret.length));
  }
  return (text, report) => {
    for (let end = 1, hash = 0; end <= text.length; end++) {
      hash = roll(hash, text.charCodeAt(end - 1));
      if (!mayEnd[slotOf(hash)]) continue;
      for (const length of lengths.get(hash) ?? []) {
        if (length <= end && all.has(text.slice(end - length, end)))
          report(end - length, end, "known");
      }
    }
  };
}

/** The tables are made at the first string, since secrets tend to be registered many in a row. */
export function registeredFinder(secrets: readonly string[]): Policy["findRegistered"] {
  let find: ReturnType<typeof makeFinder> | undefined;
  return Object.assign(
    (text: string, report: Report) => (find ??= makeFinder(secrets))(text, report),
    { of: secrets },
  );
}
