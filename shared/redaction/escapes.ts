// Reads through one layer of URL, JSON or HTML escaping. Each escape stands for one character.
import { eachMatch } from "./patterns.js";

const ESCAPE = /%([\da-f]{2})|\\u([\da-f]{4})|\\(["'\\/nrt])|&(quot|amp);|\+/gi;
const HAS_ESCAPE = /%[\da-f]{2}|\\["'\\/nrtu]|&quot;|=[\w-]{1,40}\+/i;
const UNESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t", quot: '"', amp: "&" };

export function unescapeOnce(text: string): string {
  if (!HAS_ESCAPE.test(text)) return text;
  return text.replace(ESCAPE, (_whole, byte = "", unit = "", char = "", entity = "") =>
    byte || unit
      ? String.fromCharCode(parseInt(byte || unit, 16))
      : (UNESCAPED[(char || entity).toLowerCase()] ?? (char || " ")),
  );
}

/** Maps a position in the unescaped reading of `text` back to `text`. */
export function positionsIn(text: string): (at: number) => number {
  const offsets: number[] = [];
  let next = 0;
  eachMatch(text, ESCAPE, ({ index }, end) => {
    while (next <= index) offsets.push(next++);
    next = end;
  });
  return (at) => offsets[at] ?? next + at - offsets.length;
}
