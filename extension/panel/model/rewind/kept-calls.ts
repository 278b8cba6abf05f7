import type { Source } from "../page/source.js";
import type { EntryPlace } from "../records/entry.js";

/** Whether the source is there to be asked for the calls that levels hid. */
export const canRewind = ({ isLive, globals }: Source): boolean =>
  isLive && globals.services.includes("rewind");

/** What the user brought back, and the records that they asked about. These outlast a reload. */
export const isPinned = ({ source, seq, kept }: EntryPlace): boolean =>
  kept ? source.rewound.get(kept) === "asked" : source.askedAbout.has(seq);
