import type { LogRecord } from "../../shared/record.js";
import { HARMLESS } from "../../shared/redaction/kinds.js";
import { defaultPolicy, type Policy } from "../../shared/redaction/policy.js";
import type { Filled } from "../../shared/snapshot/seal.js";
import { copyFields, snapshot } from "../../shared/snapshot/snapshot.js";
import { startWalk } from "../../shared/snapshot/walk.js";
import { toText } from "../../shared/values.js";
import { redactRecord } from "../core/make-record.js";
import { keepMessageParts, partsOf } from "../core/record-notes.js";
import { state } from "../core/state.js";
import { named } from "../filters/named.js";
import type { Filter } from "../types/filter.js";
import { extendPolicy, type RedactionOptions } from "./options.js";

/** The text of a placeholder's value under a stricter policy. */
function stricterText({ key, copy, text }: Filled, policy: Policy): string {
  const walk = startWalk(policy);
  const stricter =
    key === undefined
      ? snapshot(copy, walk)
      : Object.values(copyFields({ [key]: copy }, [key], walk, HARMLESS))[0];
  return toText(stricter) === toText(copy) ? text : toText(stricter);
}

/** Paths and functions know values, not text, so they are applied to what filled the placeholders. */
function stricterMessage(record: LogRecord, policy: Policy): string {
  let [done, rest] = ["", record.message];
  for (const part of partsOf(record) ?? []) {
    const text = typeof part === "string" ? part : part.text;
    const stricter = typeof part === "string" ? part : stricterText(part, policy);
    const at = rest.indexOf(text);
    // Redaction or a filter has changed that part, so where the value now stands is unknown.
    if (at < 0 && stricter !== text) return `${done}${stricter}…`;
    if (at < 0) continue;
    done += rest.slice(0, at) + stricter;
    rest = rest.slice(at + text.length);
  }
  return done + rest;
}

/** The same engine as a filter, so that one handler can be stricter than the rest. */
export function redactionFilter(options: RedactionOptions = {}): Filter {
  const extend = (base: Policy): Policy =>
    extendPolicy("redactionFilter", { ...base, enabled: true }, options);
  let base = defaultPolicy();
  let policy = extend(base);
  keepMessageParts();
  return named("redactionFilter", (record) => {
    if (base !== state.policy) policy = extend((base = state.policy));
    return redactRecord({ ...record, message: stricterMessage(record, policy) }, policy);
  });
}
