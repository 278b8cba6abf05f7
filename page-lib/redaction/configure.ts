import { stringify } from "../../shared/json.js";
import { changePolicy, state } from "../core/state.js";
import { extendPolicy, type RedactionOptions } from "./options.js";
import { MIN_SECRET_LENGTH, registeredFinder } from "./registered.js";

/** Adds to the redaction of every record. Calls accumulate until `reset()`. */
export function configureRedaction(options: RedactionOptions): void {
  changePolicy(extendPolicy("configureRedaction", state.policy, options));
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
  changePolicy({ registered, findRegistered: registeredFinder(registered) });
}
