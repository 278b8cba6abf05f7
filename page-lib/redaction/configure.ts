import { stringify } from "../../shared/json.js";
import { defaultPolicy, type Policy, revisePolicy } from "../../shared/redaction/policy.js";
import type { Filter } from "../core/filter.js";
import { state } from "../core/state.js";
import { named } from "../filters/named.js";
import { redactRecord } from "../record/create.js";
import { extendPolicy, type RedactionOptions } from "./options.js";

/** Shorter texts occur by chance, and hiding them would show where. */
const MIN_SECRET_LENGTH = 4;

/** Adds to the redaction of every record. Calls accumulate until `reset()`. */
export function configureRedaction(options: RedactionOptions): void {
  state.policy = extendPolicy("configureRedaction", state.policy, options);
}

/** Hides `text` wherever it shows up, also URL-encoded or JSON-escaped. */
export function registerSecret(text: string): void {
  if (typeof text !== "string" || text.length < MIN_SECRET_LENGTH) {
    throw new TypeError(
      `registerSecret takes a string of ${MIN_SECRET_LENGTH} characters or more.`,
    );
  }
  const formEncoded = new URLSearchParams({ v: text }).toString().slice(2);
  const spellings = [
    text,
    formEncoded,
    formEncoded.replaceAll("+", "%20"),
    stringify(text).slice(1, -1),
  ];
  const registered = [...new Set([...state.policy.registered, ...spellings])];
  state.policy = revisePolicy(state.policy, { registered });
}

/** The same engine as a filter, so that one handler can be stricter than the rest. */
export function redactionFilter(options: RedactionOptions = {}): Filter {
  const extend = (base: Policy): Policy =>
    extendPolicy("redactionFilter", { ...base, enabled: true }, options);
  let base = defaultPolicy();
  let policy = extend(base);
  return named("redactionFilter", (record) => {
    if (base !== state.policy) policy = extend((base = state.policy));
    return redactRecord(record, policy);
  });
}
