// Formatting can change the text by which a secret is known: `Bearer %40s` pads it away from its
// label, and in `password%3d…` a placeholder eats the `=`.
import { marker } from "../../shared/redaction/policy.js";
import { secretsIn } from "../../shared/redaction/text.js";
import type { Filled } from "../../shared/snapshot/seal.js";
import type { Walk } from "../../shared/snapshot/walk.js";
import { toText } from "../../shared/values.js";

type Part = string | Filled;

const join = (parts: Part[], read: (filled: Filled) => string): string =>
  parts.map((part) => (typeof part === "string" ? part : read(part))).join("");

/** Hides the values that are part of a secret when they are written plainly. */
function hideInPlainReading(parts: Part[], { policy }: Walk): void {
  const spans =
    secretsIn(
      join(parts, ({ copy }) => toText(copy)),
      policy,
    ) ?? [];
  let at = 0;
  for (const part of parts) {
    const start = at;
    at += (typeof part === "string" ? part : toText(part.copy)).length;
    const span = spans.find(([from, to]) => from < at && to > start);
    if (span && typeof part !== "string") part.copy = part.text = marker(span[2]);
  }
}

/** Notes as hidden what is secret in the template when its placeholders are read as URL escapes. */
function noteInEscapedReading(parts: Part[], walk: Walk): void {
  const template = join(parts, ({ source }) => source);
  const pieces = (secretsIn(template, walk.policy) ?? []).flatMap(([start, end]) =>
    template.slice(start, end).split(/%[-+#\d.]*[a-z]/i),
  );
  walk.found = walk.found.concat(pieces.filter(({ length }) => length > 2));
}

/** The parts as one text, in which nothing is left that was a secret before it was formatted. */
export function protectFromFormatting(parts: Part[], walk: Walk): string {
  const filled = parts.filter((part) => typeof part !== "string");
  if (filled.some(({ copy, text }) => !(copy instanceof Object) && text !== String(copy)))
    hideInPlainReading(parts, walk);
  if (filled.some(({ source }) => /^%[\da-f]{2}/i.test(source))) noteInEscapedReading(parts, walk);
  return join(parts, ({ text }) => text);
}
