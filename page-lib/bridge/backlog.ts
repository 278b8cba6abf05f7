// Which entries wait for a panel when there is no room for all.
import { ERROR, WARNING } from "../../shared/levels.js";

export interface BacklogItem {
  level: number;
  bytes: number;
}

/**
 * Each tier takes the newest entries of its level or above, until all that are kept fill its part of
 * the room. So errors outlive warnings and both outlive chatter, yet the latest chatter has a place.
 */
const TIERS = [
  { level: ERROR, part: 0.5 },
  { level: WARNING, part: 0.75 },
  { level: 0, part: 1 },
];

export function chooseBacklog<T extends BacklogItem>(
  entries: T[],
  count: number,
  bytes: number,
): T[] {
  const isKept = new Uint8Array(entries.length);
  let keptCount = 0;
  let keptBytes = 0;
  for (const { level, part } of TIERS) {
    for (let at = entries.length - 1; at >= 0 && keptCount < count * part; at--) {
      const entry = entries[at] as T;
      if (isKept[at] || entry.level < level || keptBytes + entry.bytes > bytes * part) continue;
      isKept[at] = 1;
      keptCount++;
      keptBytes += entry.bytes;
    }
  }
  return entries.filter((_, at) => isKept[at]);
}
