import type { Entry } from "./entry.js";

/** Within a source the page's own order counts, since many calls share a millisecond. */
function isLater(entry: Entry, rewound: Entry): boolean {
  if (entry.source !== rewound.source || !(entry.seq || entry.kept))
    return entry.time > rewound.time;
  return (entry.seq - rewound.seq || (entry.kept ?? 0) - (rewound.kept ?? 0)) > 0;
}

/** Both lists are oldest first. It works from the end, where hidden calls mostly belong. */
export function mergeRewound(entries: Entry[], rewound: Entry[]): Entry[] {
  const tail: Entry[] = [];
  let left = entries.length;
  for (const next of [...rewound].reverse()) {
    while (left && isLater(entries[left - 1] as Entry, next)) tail.push(entries[--left] as Entry);
    tail.push(next);
  }
  return entries.slice(0, left).concat(tail.reverse());
}
