import type { HeldEntry } from "./entry.js";

/** Within a source the page's own order counts, since many calls share a millisecond. */
function isLater(entry: HeldEntry, rewound: HeldEntry): boolean {
  if (entry.source !== rewound.source || !(entry.seq || entry.kept))
    return entry.time > rewound.time;
  return (entry.seq - rewound.seq || (entry.kept ?? 0) - (rewound.kept ?? 0)) > 0;
}

/** Both lists are oldest first. It works from the end, where hidden calls mostly belong. */
export function mergeRewound(entries: HeldEntry[], rewound: HeldEntry[]): HeldEntry[] {
  const tail: HeldEntry[] = [];
  let left = entries.length;
  for (const next of [...rewound].reverse()) {
    while (left && isLater(entries[left - 1] as HeldEntry, next))
      tail.push(entries[--left] as HeldEntry);
    tail.push(next);
  }
  return entries.slice(0, left).concat(tail.reverse());
}
