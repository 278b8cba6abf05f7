import { defaultPolicy } from "../../../../shared/redaction/policy.js";
import type { Bag } from "../../../../shared/values.js";

/** What a reader makes of a piece of a file. It is neither checked nor redacted yet. */
export interface Draft {
  /** The name of the format, or none for a piece that fits no format. */
  format?: string;
  message: string;
  /** As the file has it. */
  time?: unknown;
  level?: number;
  levelName?: string;
  name?: string;
  extra?: Bag;
  args?: unknown[];
  error?: unknown;
  scopes?: unknown;
  location?: unknown;
  route?: unknown;
  rewound?: unknown;
  layout?: unknown;
  /** The frame or worker that an export says it came from. */
  source?: string;
  note?: "marker" | "loss";
  /** What the user should know of how it was read. */
  remark?: string;
}

/** A part of a file's text, the number of its first line, and the offset of its end. */
export interface Piece {
  text: string;
  line: number;
  end: number;
}

export type Found = [draft: Draft, piece: Piece];

/** For a reader that takes text apart, and so must see first whether one part gives another away. */
export const BUILT_IN_RULES = defaultPolicy();
