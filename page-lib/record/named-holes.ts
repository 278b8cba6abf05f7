// Reads a call whose message is a template with named holes: `Hello, {name}`, `{total:.2f}`.
import type { Call } from "../types/call.js";
import { MAX_TEMPLATE, readCall, splitMessage } from "./arguments.js";

/** Serilog puts `@` or `$` before a name, to say how a value is copied. Here there is one way. */
const HOLE =
  /\{\{|\}\}|\{[@$]?([\p{L}_][\p{L}\d_.-]{0,98})(?::(0?)(\d{0,3})(?:\.(\d\d?))?([sdfeEgGxX]))?\}/gu;

export function readNamedHoles(values: unknown[]): Call {
  const { leading, template, leftOver } = splitMessage(values);
  if (template === undefined) return readCall(values);
  const parts: Call["parts"] = [];
  let done = 0;
  for (const match of template.slice(0, MAX_TEMPLATE).matchAll(HOLE)) {
    const [source, key, flags = "", width = "", precision, type = "s"] = match;
    parts.push(
      template.slice(done, match.index),
      key ? { source, key, flags, width, precision, type } : source.slice(1),
    );
    done = match.index + source.length;
  }
  // A message with no hole is an ordinary one, and may have placeholders.
  if (!parts.length) return readCall(values);
  return { leading, parts: [...parts, template.slice(done)], leftOver };
}
