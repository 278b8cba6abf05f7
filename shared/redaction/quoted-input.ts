// A validator's message is kept, but many quote what they refused: `…but received "hunter2"`.
import { matchAt } from "./patterns.js";
import type { Report } from "./policy.js";

/** The scanner's starts for the words before such a quotation. */
export const QUOTING_WORDS = "received actual (was was:";

const QUOTED_INPUT =
  /.{0,200}?\b(?:received|actual|was|value|got)[:` ]{1,3}(?:\\?(["'])(.{0,999}?)(?=\\?\1(?![^\s`),.;\]}"\\]))|(\d{4,}))/dy;

/** Reports the input in the message that starts at `start`, if it quotes one. */
export function findQuotedInput(text: string, start: number, report: Report): void {
  const groups = matchAt(QUOTED_INPUT, text, start)?.indices;
  const span = groups?.[2] ?? groups?.[3];
  if (span) report(...span);
}
