// A validator's message is kept, but many quote what they refused: `…but received "hunter2"`.
import { inOrder, matchAt } from "./patterns.js";
import type { Report } from "./policy.js";

/** The scanner's starts for the words before such a quotation. */
export const QUOTING_WORDS = "received actual (was was:";

const QUOTED_INPUT = inOrder(
  /.{0,200}?\b(?:received|actual|was|value|got)[:` ]{1,3}/dimy,
  // The input is not escaped, so a quote in the middle of a word does not end it. Left open, it runs on.
  /(?:\\?(["'])(.*?)(?=\\?\1(?![^\s`),.;\]}"\\])|$)|(\d{4,}))/,
);

/** Reports the input in the message that starts at `start`, if it quotes one. Returns its end. */
export function findQuotedInput(text: string, start: number, report: Report): number {
  const groups = matchAt(QUOTED_INPUT, text, start)?.indices;
  const span = groups?.[2] ?? groups?.[3];
  if (span) report(...span);
  return span?.[1] ?? start;
}
